import { assertEquals, assertRejects } from "@std/assert";
import * as fs from "node:fs";
import { join } from "node:path";
import { config, pathOf } from "../../scripts/_project.ts";
import { tool } from "../../scripts/_tools.ts";
import { listApi } from "../../scripts/api.ts";
import { libraryFiles } from "./source.ts";
import { assertRunsOnNode, emptyProject, install, run } from "./support.ts";

const project = emptyProject();
const tarball = join(project, `ochre-std-${config.version}.tgz`);
const installed = join(project, "node_modules", config.name);
await run(["npm", "pack", "--pack-destination", project], pathOf(""));
await install(project, tarball);

const onNode = (code) =>
  run(["node", "--input-type=module", "--eval", code], project);

Deno.test("The tarball holds only what users need", () => {
  const files = fs.globSync("**", { cwd: installed })
    .filter((path) => fs.statSync(join(installed, path)).isFile());
  const built = libraryFiles.flatMap((path) =>
    [".js", ".d.ts"].map((end) => join("dist", path.replace(/\.ts$/, end)))
  );
  assertEquals(
    new Set(files),
    new Set([...built, "LICENSE", "README.md", "package.json"]),
  );
});

Deno.test("The tarball passes publint", () =>
  run([tool("publint"), "--strict", tarball], project));

Deno.test("The tarball passes Are The Types Wrong", () =>
  run(
    [tool("@arethetypeswrong/cli", "attw"), "--profile=esm-only", tarball],
    project,
  ));

Deno.test("Installed from the tarball, the package runs on Node", () =>
  assertRunsOnNode(project));

Deno.test("Each subpath exports the same names on Node as on Deno", async () => {
  const specifiers = Object.keys(config.exports)
    .map((subpath) => config.name + subpath.slice(1));
  const printed = await onNode(`
    const all = await Promise.all(${
    JSON.stringify(specifiers)
  }.map((it) => import(it)));
    console.log(JSON.stringify(all.map(Object.keys)));`);
  const modules = await Promise.all(specifiers.map((it) => import(it)));
  assertEquals(JSON.parse(printed), modules.map(Object.keys));
});

Deno.test("A private file cannot be imported", () =>
  assertRejects(
    () => onNode('import "@ochre/std/dist/_check.js"'),
    Error,
    "ERR_PACKAGE_PATH_NOT_EXPORTED",
  ));

const PROJECTS = {
  "a browser's types": {
    module: "preserve",
    lib: ["es2022", "dom"],
    types: [],
  },
  "Node's types": {
    module: "nodenext",
    lib: ["es2022"],
    types: ["node"],
    typeRoots: [pathOf("node_modules/@types")],
  },
};

for (const [name, options] of Object.entries(PROJECTS)) {
  Deno.test(`The declarations compile under tsc --strict with only ${name}`, () => {
    fs.copyFileSync(
      new URL("./fixtures/typed_user.ts", import.meta.url),
      join(project, "user.ts"),
    );
    const compilerOptions = {
      ...options,
      target: "es2022",
      strict: true,
      noEmit: true,
      // TypeScript's own files are skipped, but not the package's.
      skipLibCheck: false,
      skipDefaultLibCheck: true,
    };
    fs.writeFileSync(
      join(project, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: ["user.ts"] }),
    );
    return run(["node", pathOf("node_modules/typescript/bin/tsc")], project);
  });
}

Deno.test("api.txt lists the public API (if not: deno task api)", () => {
  assertEquals(
    listApi(join(installed, "dist")).split("\n"),
    fs.readFileSync(pathOf("api.txt"), "utf8").split(/\r?\n/),
  );
});
