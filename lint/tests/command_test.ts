// The command, from its source, on Deno projects that link to this checkout.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import process from "node:process";
import { pathOf, readJson } from "../../scripts/_project.ts";
import { main } from "../_command/main.ts";
import {
  assertCannotCheck,
  assertFinds,
  assertFindsCases,
  CASES,
  dropping,
  project,
  run,
  succeed,
} from "./support.ts";

const links = [pathOf("")];
const small = { compilerOptions: { lib: ["es5"] } };

/** Runs the command in this process, where the compiler is already warm. */
function lint(args, cwd) {
  const { log, error } = console;
  const output = { stdout: "", stderr: "" };
  console.log = (text) => output.stdout += `${text}\n`;
  console.error = (text) => output.stderr += `${text}\n`;
  process.chdir(cwd);
  try {
    return { code: main(args), ...output };
  } finally {
    process.chdir(pathOf(""));
    Object.assign(console, { log, error });
  }
}

Deno.test("Each rule finds its cases and no more, and --json lists them", () => {
  const dir = project({ "deno.json": { links }, "cases.ts": CASES });
  const { code, stdout, stderr } = lint(["--json"], dir);
  assert.equal(code, 1, stderr);
  const findings = JSON.parse(stdout);
  assertFindsCases(findings);
  assert.deepEqual(
    Object.keys(findings[0]),
    ["path", "line", "column", "rule", "message"],
  );
});

Deno.test("A workspace is checked by each member's import map, however files are saved", () => {
  const windows = "\ufeff" + dropping().replaceAll("\n", "\r\n");
  const dir = project({
    "deno.jsonc": `// a comment
      ${
      JSON.stringify({ workspace: ["app", "kit"], links, exclude: ["**/out"] })
    }`,
    "app/deno.json": { imports: { "std/": pathOf("") } },
    "app/alias.ts": dropping("std/result.ts"),
    "app/bom.ts": windows,
    "app/utf16.ts": Buffer.from(windows, "utf16le"),
    "app/plain.js": dropping("jsr:@ochre/std/result"),
    "app/member.tsx": 'import { save } from "@me/kit";\nsave(<p />);',
    "app/globals.ts": `import { Err } from "@ochre/std/result";
await Deno.readTextFile("a").then((text) => Err(text));`,
    "app/out/bundle.js": dropping(),
    "app/.cache/old.ts": dropping(),
    "kit/deno.json": { name: "@me/kit", exports: "./mod.ts" },
    "kit/mod.ts": `import { Ok } from "@ochre/std/result";
      export const save = (it: unknown) => Ok(it);`,
  });
  const files = [
    "alias.ts",
    "bom.ts",
    "globals.ts",
    "member.tsx",
    "plain.js",
    "utf16.ts",
  ];
  assertFinds(lint([], dir), files.map((it) => `app/${it}:2:1`));
});

Deno.test("The manual's example prints what the manual says", async () => {
  const manual = readFileSync(pathOf("lint/README.md"), "utf8");
  const block = (language) =>
    new RegExp("```" + language + "\n([^]*?)```").exec(manual)[1];
  const dir = project({
    "deno.json": { links, exclude: ["save.ts"] },
    "save.ts": block("ts"),
    "other.ts": dropping(),
  });
  const command = [process.execPath, "run", "-A", pathOf("lint/cli.ts")];
  // A file that is named is checked even if it is excluded, and no other is.
  assert.deepEqual(await run([...command, "save.ts"], dir), {
    code: 1,
    stdout: block("text"),
    stderr: "1 finding in 1 file\n",
  });
});

Deno.test("Another import that is broken is a warning", () => {
  const dir = project({
    "deno.json": { links },
    "main.ts": `import { Ok } from "@ochre/std/result";
      import { x } from "./generated.ts";
      import logo from "./logo.svg";
      void Ok([x, logo]);`,
    "logo.svg": "<svg/>",
  });
  const outcome = lint([], dir);
  assertFinds(outcome, []);
  assert.match(outcome.stderr, /^Warning: main.ts:2:25: .*generated.ts/);
  assert.doesNotMatch(outcome.stderr, /logo/);
});

Deno.test("What a tsconfig.json takes in by an import or from a hidden folder is checked", () => {
  const dir = project({
    "tsconfig.json": { ...small, files: ["main.ts", ".ci/deploy.ts"] },
    "node_modules/@ochre/std/package.json": { name: "@ochre/std" },
    "node_modules/@ochre/std/result.d.ts":
      `interface ResultMethods { isOk(): boolean }
      export function Err(error: string): ResultMethods;`,
    "main.ts": 'import "./imported";\nimport "./built";',
    "imported.ts": dropping(),
    ".ci/deploy.ts": dropping(),
    "built.js": dropping(),
    "unused.ts": dropping(),
  });
  assertFinds(lint([], dir), [".ci/deploy.ts:2:1", "imported.ts:2:1"]);
  assertFinds(lint(["main.ts"], dir), []);
});

Deno.test("It follows references, and without strictNullChecks allows a test for null", () => {
  const dir = project({
    "node_modules/typescript/package.json": {
      name: "typescript",
      version: "5.4.5",
    },
    "node_modules/typescript/index.d.ts": "",
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    "tsconfig.app.json": {
      compilerOptions: {
        // `strict` is off in the project's TypeScript, but on in the newest.
        lib: ["es2022"],
        module: "preserve",
        paths: { "~/*": ["./src/*"], "@ochre/std/*": [pathOf("*.ts")] },
      },
      include: ["src"],
    },
    "src/deps.ts": 'export * from "@ochre/std/result";',
    "src/main.ts": dropping("~/deps.js") + `if (Err("1")) {}
      import type { Result } from "@ochre/std/result";
      export const isSet = (it: Result<1, 2> = null) => !!it;`,
  });
  assertFinds(lint([], dir), [
    "src/main.ts:2:1",
    "src/main.ts:3:5",
  ]);
});

const UNCHECKABLE = {
  "Ochre was copied without its manifest": [
    {
      "tsconfig.json": small,
      "copy.ts": readFileSync(pathOf("_internal/result/methods.ts"), "utf8"),
    },
    /copy.ts is a copy of Ochre/,
  ],
  "Ochre is not in the import map": [
    { "deno.json": {}, "main.ts": dropping() },
    /main.ts:1:21: found no types for "@ochre\/std\/result"/,
  ],
  "a file that is not being checked has a broken import of Ochre": [
    {
      "deno.json": { links, exclude: ["deps.ts"] },
      "deps.ts": 'export * from "@ochre/std/nothing";',
      "main.ts": dropping("./deps.ts") + 'import "@ochre/std/result";',
    },
    /deps.ts:1:15/,
  ],
  "an alias leads nowhere, and Ochre is not found": [
    {
      "deno.json": { imports: { std: "../gone/mod.ts" } },
      "main.ts": dropping("std"),
    },
    /may be behind this import/,
  ],
  "an alias leads to a file that Ochre does not have": [
    {
      "deno.json": { imports: { "std/": pathOf("") } },
      "main.ts": dropping("std/nothing.ts") + 'import "std/result.ts";',
    },
    /main.ts:1:21: found no types for "std\/nothing.ts"/,
  ],
  "a declaration stands in for Ochre": [
    {
      "tsconfig.json": small,
      "any.d.ts": 'declare module "@ochre/std/*";',
      "main.ts": dropping(),
    },
    /found no types for "@ochre\/std\/result"/,
  ],
  "a file has a syntax error": [
    { "tsconfig.json": small, "main.ts": "\nconst = 1;" },
    /main.ts:2:7/,
  ],
  "deno.json is broken": [{ "deno.json": "{ a", "main.ts": "" }, /deno.json/],
  "tsconfig.json extends a missing file": [
    { "tsconfig.json": { extends: "./base.json" }, "main.ts": "" },
    /base.json/,
  ],
  "there is no source file": [{ "notes.txt": "" }, /no TypeScript/],
  "a path is missing": [{}, /no such file or folder: src/, ["src"]],
  "an option is unknown": [{}, /--fix[^]*Usage/, ["--fix"]],
};

for (const [name, [files, reason, args = []]] of Object.entries(UNCHECKABLE)) {
  Deno.test(`It exits with 2 if ${name}`, () =>
    assertCannotCheck(lint(args, project(files)), reason));
}

Deno.test("deno publish accepts the package, at the version for npm", async () => {
  const publish = [process.execPath, "publish", "--dry-run", "--allow-dirty"];
  assert.doesNotMatch(
    await succeed(publish, pathOf("lint")),
    /lint\/(tests|dist)/,
  );
  assert.equal(
    readJson("lint/deno.json").version,
    readJson("lint/package.json").version,
  );
});
