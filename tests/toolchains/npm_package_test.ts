import { assertEquals, assertMatch } from "@std/assert";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathOf } from "../../scripts/_project.ts";
import { installed, tool } from "../../scripts/_tools.ts";
import {
  compile,
  emptyProject,
  installTarball,
  run,
} from "../packaging/support.ts";

// As `npm init` leaves it: CommonJS, with no configuration for any tool.
const project = emptyProject();
writeFileSync(join(project, "package.json"), "{}");
await installTarball(project);
cpSync(pathOf("tests/toolchains/fixtures"), project, { recursive: true });

const user = readFileSync(
  pathOf("tests/packaging/fixtures/typed_user.ts"),
  "utf8",
);
writeFileSync(join(project, "user.mts"), user);
for (const name of ["user.ts", "user.cts"]) {
  // CommonJS has no top-level await.
  writeFileSync(
    join(project, name),
    user.replace(/^export .* = await .*/m, ""),
  );
}

Deno.test("Jest loads the package with its defaults", async () => {
  const output = await run([tool("jest"), "--no-cache", "jest.test"], project);
  assertMatch(output, /^Tests: +(\d+) passed, \1 total/m);
});

Deno.test("Vitest 3 and chai 5 show how any two values differ", async () => {
  const output = await run(
    [tool("vitest"), "run", "--globals", "--no-cache", "vitest.test"],
    project,
  );
  assertMatch(output, /Tests +(\d+) passed \(\1\)/);
});

Deno.test("Deno runs the package from node_modules", async () => {
  const code = 'import { Str } from "@ochre/std"; ' +
    'console.log(Str.toSnakeCase("fromNpm"));';
  writeFileSync(join(project, "on_deno.mts"), code);
  assertEquals(
    await run(
      [process.execPath, "run", "-q", "--check", "on_deno.mts"],
      project,
    ),
    "from_npm\n",
  );
});

const lib = ["es2022", "dom"];
const oldest = join(installed("typescript"), "typescript");

Deno.test("The oldest TypeScript compiles ES modules and .cts files together", () =>
  compile(
    project,
    ["user.mts", "user.cts"],
    { module: "node16", lib },
    oldest,
  ));

Deno.test("The oldest TypeScript compiles with module: commonjs", () =>
  compile(project, ["user.ts"], { module: "commonjs", lib }, oldest));

Deno.test("A current TypeScript compiles with module: commonjs", () =>
  compile(project, ["user.ts", "user.cts"], { module: "commonjs", lib }));

Deno.test("A library can export any of our values under declaration: true", async () => {
  const names = Object.keys(await import("../../mod.ts"));
  writeFileSync(
    join(project, "library.mts"),
    `import * as ochre from "@ochre/std";
    ${names.map((name) => `export const my${name} = ochre.${name};`).join("")}
    export const timed = ochre.AsyncResult.timeout(() => ochre.Ok(1), 1);
    export class Gone extends ochre.errorClass("Gone")<{ id: string }> {}`,
  );
  const options = { module: "nodenext", lib, declaration: true };
  await compile(project, ["library.mts"], options);
});
