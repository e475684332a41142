import { assertEquals, assertRejects } from "@std/assert";
import * as fs from "node:fs";
import { join } from "node:path";
import { config, pathOf } from "../../scripts/_project.ts";
import { tool } from "../../scripts/_tools.ts";
import { listApi } from "../../scripts/api.ts";
import { libraryFiles } from "./source.ts";
import {
  assertRunsOnNode,
  compile,
  emptyProject,
  installTarball,
  run,
} from "./support.ts";

const project = emptyProject();
const tarball = await installTarball(project);
const installed = join(project, "node_modules", config.name);

const onNode = (code) =>
  run(["node", "--input-type=module", "--eval", code], project);

Deno.test("The tarball holds only what users need", () => {
  const files = fs.globSync("**", { cwd: installed })
    .filter((path) => fs.statSync(join(installed, path)).isFile());
  const isCode = (path) => /^dist.*\.(c?js|d\.ts)$/.test(path);
  const declarations = libraryFiles
    .map((path) => join("dist", path.replace(/\.ts$/, ".d.cts")));
  const texts = ["LICENSE", "README.md", join("dist", "LICENSES.txt")];
  assertEquals(
    new Set(files.filter((path) => !isCode(path))),
    new Set([...declarations, ...texts, "package.json"]),
  );
});

Deno.test("The tarball passes publint", () =>
  run([tool("publint"), "--strict", tarball], project));

Deno.test("The tarball passes Are The Types Wrong", () =>
  run(
    [tool("@arethetypeswrong/cli", "attw"), tarball],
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

Deno.test("Every subpath, imported or required, has the root's own classes", async () => {
  const printed = await onNode(`
    import * as root from "@ochre/std";
    import { createRequire } from "node:module";
    const require = createRequire(process.cwd() + "/");
    const { exports } = require("@ochre/std/package.json");
    const same = new Set();
    for (const subpath in exports) {
      if (subpath.endsWith(".json")) continue;
      const name = "@ochre/std" + subpath.slice(1);
      for (const module of [await import(name), require(name)]) {
        for (const key in module) same.add(module[key] === root[key]);
      }
    }
    console.log(...same);`);
  assertEquals(printed, "true\n");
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
  },
  "Node's types": {
    module: "nodenext",
    lib: ["es2022"],
    types: ["node"],
  },
};

for (const [name, options] of Object.entries(PROJECTS)) {
  Deno.test(`The declarations compile under tsc --strict with only ${name}`, () => {
    fs.copyFileSync(
      new URL("./fixtures/typed_user.ts", import.meta.url),
      join(project, "user.ts"),
    );
    return compile(project, ["user.ts"], options);
  });
}

Deno.test("api.txt lists the public API (if not: deno task api)", () => {
  assertEquals(
    listApi(join(installed, "dist")).split("\n"),
    fs.readFileSync(pathOf("api.txt"), "utf8").split(/\r?\n/),
  );
});
