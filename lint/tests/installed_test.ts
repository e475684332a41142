// The command and the plugin, installed from the tarball outside the checkout.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { config, pathOf, scratchFolder } from "../../scripts/_project.ts";
import { serveRegistry } from "./registry.ts";
import {
  assertCannotCheck,
  assertFinds,
  assertFindsCases,
  CASES,
  dropping,
  libraryFiles,
  project,
  run,
  succeed,
} from "./support.ts";

async function pack(dir, flags = []) {
  const destination = scratchFolder();
  await succeed(
    ["npm", "pack", ...flags, "--pack-destination", destination],
    dir,
  );
  return join(destination, fs.readdirSync(destination)[0]);
}

/** Whether the library's dist/ is up to date, as it is by this step of CI. */
function isBuilt() {
  const timeOf = (path) =>
    fs.statSync(pathOf(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // The build writes this last.
  const built = timeOf("dist/LICENSES.txt");
  return [
    ...libraryFiles(),
    "deno.json",
    "package.json",
    "scripts/build_npm.mjs",
  ]
    .every((path) => timeOf(path) < built);
}

const [std, lint] = await Promise.all([
  pack(pathOf(""), isBuilt() ? ["--ignore-scripts"] : []),
  pack(pathOf("lint")),
]);
const manual = fs.readFileSync(pathOf("lint/README.md"), "utf8");
const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  types: [],
  module: "nodenext",
  skipLibCheck: true,
};

const app = project({
  "package.json": {
    type: "module",
    dependencies: {
      "@ochre/lint": `file:${lint}`,
      "@ochre/std": `file:${std}`,
      "eslint": "10.17.0",
      // The oldest that it works with. From its source it runs on the newest.
      "typescript": "5.4.5",
      "typescript-eslint": "8.76.0",
    },
  },
  "tsconfig.json": { compilerOptions, include: ["src"] },
  "eslint.config.js": /```js\n([^]*?)```/.exec(manual)[1],
  "src/cases.ts": CASES,
  "dist/built.js": dropping(),
});
await succeed(
  ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"],
  app,
);

const bin = (name) => join(app, "node_modules/.bin", name);
const lintOnNode = (args, cwd, env) =>
  run([bin("ochre-lint"), ...args], cwd, env);

/** A project that finds the packages of `app`, and that `app` does not see. */
const nested = (files) => project(files, fs.mkdtempSync(join(app, ".nested-")));

/** Starts a test at once, beside the others: each waits for a process. */
function test(name, body) {
  const done = body();
  done.catch(() => {});
  Deno.test(name, { sanitizeOps: false, sanitizeResources: false }, () => done);
}

test("The cases compile, so none is left alone for being `any`", () =>
  succeed([bin("tsc"), "--noEmit"], app));

test("The command finds the cases in a Node project", async () => {
  const { code, stdout, stderr } = await lintOnNode(["--json"], app);
  assert.equal(code, 1, stderr);
  assertFindsCases(JSON.parse(stdout));
});

test("ESLint, set up as in the manual, finds the cases and a broken import", async () => {
  const broken = nested({
    "tsconfig.json": { compilerOptions },
    "broken.ts": dropping("@ochre/std/nothing"),
  });
  const { code, stdout, stderr } = await run(
    [bin("eslint"), "--format=json", "src", broken],
    app,
  );
  assert.equal(code, 1, stderr);
  const findingsIn = (name) =>
    JSON.parse(stdout).find(({ filePath }) => filePath.endsWith(name)).messages
      .map((it) => ({ ...it, rule: it.ruleId.replace("ochre/", "") }));
  assertFindsCases(findingsIn("cases.ts"));
  assert.deepEqual(
    findingsIn("broken.ts").map((
      it,
    ) => [it.rule, it.line, it.column, it.endColumn]),
    [["unresolved-import", 1, 21, 41]],
  );
});

test("ESLint without type information fails, and says what to set", async () => {
  const dir = nested({
    "eslint.config.js": `import ochre from "@ochre/lint/eslint";
      export default [ochre.configs.recommended];`,
    "main.ts": dropping(),
  });
  const { code, stderr } = await run([bin("eslint")], dir);
  assert.equal(code, 2);
  assert.match(stderr, /no type information.*projectService/);
});

test("Ochre is known by its package's name, in any layout", async () => {
  // The manifests that JSR's npm registry and dnt write, and a stranger's.
  const names = { jsr: "@jsr/ochre__std", dnt: "@ochre/std", fork: "other" };
  const dir = nested({ "tsconfig.json": { compilerOptions } });
  for (const [folder, name] of Object.entries(names)) {
    const root = `node_modules/${folder}`;
    const dist = join(app, "node_modules/@ochre/std/dist");
    fs.cpSync(dist, join(dir, root, "esm"), { recursive: true });
    project({
      [`${root}/package.json`]: { name, exports: "./esm/result.js" },
      [`${root}/esm/package.json`]: { type: "module" },
      [`${folder}.ts`]: dropping(folder),
    }, dir);
  }
  assertFinds(await lintOnNode([], dir), ["dnt.ts:2:1", "jsr.ts:2:1"]);
});

test("On Deno it checks a Deno project that has node_modules", async () => {
  const dir = project({
    "deno.json": { nodeModulesDir: "manual" },
    "package.json": { dependencies: { "@ochre/std": config.version } },
    "main.ts": dropping(),
  });
  fs.symlinkSync(join(app, "node_modules"), join(dir, "node_modules"));
  const command = [process.execPath, "run", "-A", "npm:@ochre/lint"];
  assertFinds(await run(command, dir), ["main.ts:2:1"]);
});

test("It follows jsr: imports, from the cache and from a vendor folder", async () => {
  await using registry = serveRegistry();
  for (const vendor of [false, true]) {
    const dir = project({
      "deno.json": {
        vendor,
        imports: { std: `jsr:@ochre/std@^${config.version}` },
      },
      "main.ts": dropping("std/result"),
    });
    // The folder is there beforehand, and is not the project's to mend.
    if (vendor) {
      await run([process.execPath, "cache", "main.ts"], dir, registry.env);
      assert(fs.existsSync(join(dir, "vendor")));
    }
    assertFinds(await lintOnNode([], dir, registry.env), ["main.ts:2:1"]);
  }
  const dir = project({
    "deno.json": { imports: { std: "jsr:@ochre/std@99" } },
    "main.ts": dropping("std") + 'import "jsr:@ochre/std/result";',
  });
  assertCannotCheck(await lintOnNode([], dir, registry.env), /@ochre\/std/);
});

test("It follows npm: imports through Deno's cache, also from another package", async () => {
  const { name, version } = config;
  const kit = { name: "kit", version, dependencies: { [name]: version } };
  const tarball = await pack(project({
    "package.json": { ...kit, type: "module" },
    "index.js": "",
    "index.d.ts": `export { Err } from "${name}/result";`,
  }));
  await using registry = serveRegistry([{ name, version, tarball: std }, {
    ...kit,
    tarball,
  }]);
  const dir = project({
    "deno.json": {},
    "direct.ts": dropping(`npm:${name}@${version}/result`),
    "indirect.ts": dropping("npm:kit"),
  });
  assertFinds(await lintOnNode([], dir, registry.env), [
    "direct.ts:2:1",
    "indirect.ts:2:1",
  ]);
});
