// JSR's package.json has no `sideEffects`, so a bundler drops only what it can
// see to do nothing. These tests bundle a copy of the source without ours.
import { assert, assertEquals } from "@std/assert";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { pathOf } from "../../scripts/_project.ts";
import { libraryFiles } from "../packaging/source.ts";
import { emptyProject, run } from "../packaging/support.ts";

const project = emptyProject();
for (const path of libraryFiles) cpSync(pathOf(path), join(project, path));
symlinkSync(pathOf("node_modules"), join(project, "node_modules"), "junction");

async function bundle(code, ...flags) {
  writeFileSync(join(project, "user.js"), code);
  const esbuild = pathOf("node_modules/.bin/esbuild");
  const usual = ["--bundle", "--format=esm", "--outfile=out.js"];
  await run([esbuild, "user.js", ...usual, ...flags], project);
  return readFileSync(join(project, "out.js"), "utf8");
}

Deno.test("A bundle that uses nothing holds nothing", async () => {
  const code = await bundle('import "./mod.ts";', "--metafile=meta.json");
  const { outputs } = JSON.parse(readFileSync(join(project, "meta.json")));
  const kept = Object.entries(outputs["out.js"].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path);
  assertEquals(kept, [], `These stay in every bundle:\n${kept.join("\n")}`);
  assertEquals(code, "");
});

Deno.test("A bundle of Ok(1).map(f) is at most 3 kB, and prints itself", async () => {
  const code = await bundle(
    'import { Ok } from "./mod.ts"; console.log(Ok(1).map((x) => x + 1));',
    "--minify",
  );
  const { length } = gzipSync(code);
  assert(length <= 3000, `It is ${length} bytes`);
  assertEquals(await run(["node", "out.js"], project), "Ok(2)\n");
});
