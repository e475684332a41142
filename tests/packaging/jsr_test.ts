import { assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { config, pathOf } from "../../scripts/_project.ts";
import { runScript } from "../support/runtime.ts";
import { importsOf, libraryFiles } from "./source.ts";
import { emptyProject, run } from "./support.ts";

Deno.test("deno publish accepts the package, with only the files users need", async () => {
  const output = await run(
    [process.execPath, "publish", "--dry-run", "--allow-dirty"],
    pathOf(""),
  );
  const published = [...output.matchAll(/^ +(file:\S+) \(/gm)].map(([, url]) =>
    relative(pathOf(""), fileURLToPath(url)).replaceAll("\\", "/")
  );
  const needed = new Set(["mod.ts"]);
  for (const file of needed) {
    for (const path of importsOf(file)) {
      if (libraryFiles.includes(path)) needed.add(path);
    }
  }
  assertEquals(
    new Set(published),
    new Set([...needed, "deno.json", "LICENSE", "README.md"]),
  );
});

Deno.test("The subpaths are the files and folders without an underscore", () => {
  const rooms = libraryFiles.filter((path) => !path.startsWith("_"))
    .map((path) => `./${path.replace(/\/.*/, "/mod.ts")}`);
  assertEquals(new Set(Object.values(config.exports)), new Set(rooms));
});

Deno.test("The root exports what the subpaths export, and no more", async () => {
  const [root, ...subpaths] = await Promise.all(
    Object.keys(config.exports).map((it) => import(config.name + it.slice(1))),
  );
  assertEquals({ ...root }, Object.assign({}, ...subpaths));
});

Deno.test("Importing the library needs no permission", async () => {
  const script = new URL("../../mod.ts", import.meta.url);
  // Deno logs each request, also one whose refusal the library would swallow.
  const log = join(emptyProject(), "requests.jsonl");
  const env = { DENO_AUDIT_PERMISSIONS: log };
  assertEquals(await runScript(script, [], { denoFlags: [], env }), {
    code: 0,
    stdout: "",
    stderr: "",
  });
  assertEquals(readFileSync(log, "utf8"), "");
});
