import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { assertEquals, assertMatch } from "@std/assert";
import * as ochre from "@ochre/std/fs";
import { runScript } from "../support/runtime.ts";
import { assertFails, isLinux, survey, withTree } from "./support.ts";

const overwrite = true;

/** Has `call` killed at its `nth` use of `fatal`, and gives a way to retry it. */
async function killed(call, fatal, nth = 1) {
  const fixture = new URL("fixtures/die_midway.ts", import.meta.url);
  const { code, stderr } = await runScript(fixture, [
    JSON.stringify(call),
    fatal,
    `${nth}`,
  ]);
  assertEquals([code === 0, stderr], [false, ""]);
  const [type, path, method, ...args] = call;
  return () => new ochre[type](path)[method](...args);
}

/** Deletes what the guide calls safe to delete, and gives all that is left. */
function swept(root) {
  for (const path of fs.readdirSync(root, { recursive: true })) {
    if (/\.ochre-\w+\.tmp$/.test(path)) {
      fs.rmSync(`${root}/${path}`, { recursive: true, force: true });
    }
  }
  return survey(root);
}

/** Runs the cases side by side, because each takes a process. */
function test(name, tree, cases, ignore = false) {
  const fn = async () =>
    void await Promise.all(cases.map((body) => withTree(tree, body)));
  Deno.test({ name, ignore, fn });
}

const trees = { "d/a": "new a", "d/b": "new b", "e/old": "old" };
const replaced = { "e/a": "new a", "e/b": "new b" };

test("A killed Dir.copy() leaves no cut file, and can be retried", trees, [
  async (root) => {
    const retry = await killed(
      ["Dir", `${root}/d`, "copy", `${root}/f`],
      "copyFile",
      2,
    );
    assertEquals(swept(root), trees);
    await retry().unwrap();
    assertEquals(survey(`${root}/f`), survey(`${root}/d`));
  },
  async (root) => {
    const retry = await killed(["Dir", `${root}/d`, "copy", `${root}/e`, {
      overwrite,
    }], "copyFile");
    assertEquals(swept(root), trees);
    await retry().unwrap();
    assertEquals(survey(root), { ...trees, ...replaced });
  },
]);

test("A killed rename() loses nothing, and can be retried", trees, [
  async (root) => {
    const retry = await killed([
      "File",
      `${root}/e/old`,
      "rename",
      `${root}/moved`,
    ], "rename");
    assertEquals([swept(root)["e/old"], survey(root).moved], ["old", "old"]);
    // The note that it left is no leave to remove a file's only name.
    assertFails(
      await new ochre.File(`${root}/e/old`).rename(`${root}/d/../e/old`),
      "InvalidInput",
    );
    await retry().unwrap();
    assertEquals(survey(root), {
      "d/a": "new a",
      "d/b": "new b",
      "e/": "",
      moved: "old",
    });
  },
  async (root) => {
    const retry = await killed(
      ["Dir", `${root}/d`, "rename", `${root}/e`, { overwrite }],
      "rename",
      3,
    );
    const [aside] = Object.keys(swept(root)).filter((path) =>
      path.endsWith("/old")
    );
    assertMatch(aside, /^\.ochre-e-\w+\.old\/old$/);
    await retry().unwrap();
    assertEquals(survey(root), replaced);
  },
]);

const OTHER_DEVICE = "/dev/shm";
const { dev } = fs.statSync(tmpdir());
const hasOneDevice =
  (fs.statSync(OTHER_DEVICE, { throwIfNoEntry: false })?.dev ?? dev) === dev;
const across = (body) => (root) =>
  withTree({}, (far) => body(root, far), OTHER_DEVICE);

test("A rename() that is killed between devices can be retried", {
  "d/a": "a",
  "d/b": "b",
}, [
  across(async (root, far) => {
    const retry = await killed(
      ["Dir", `${root}/d`, "rename", `${far}/d`],
      "rename",
      3,
    );
    assertEquals(survey(`${root}/d`), survey(`${far}/d`));
    // An original that has changed since is not given up for its copy.
    const { mtime } = fs.statSync(`${root}/d/a`);
    fs.utimesSync(`${root}/d/a`, mtime, new Date(Date.now() + 1000));
    assertFails(await retry(), "AlreadyExists");
    fs.utimesSync(`${root}/d/a`, mtime, mtime);
    await retry().unwrap();
    assertEquals([survey(root), survey(far)], [{}, { "d/a": "a", "d/b": "b" }]);
  }),
  across(async (root, far) => {
    await killed(["Dir", `${root}/d`, "rename", `${far}/d`], "unlink", 2);
    assertEquals([fs.existsSync(`${root}/d`), survey(far)], [false, {
      "d/a": "a",
      "d/b": "b",
    }]);
  }),
], hasOneDevice);

test("A rename() between devices removes only what it has copied", {
  "d/a": "a",
}, [
  across(async (root, far) => {
    // Some runtimes list this name wrongly, and some not at all.
    const bad = `"$(printf 'b\\377')"`;
    const shell = (script) =>
      `${execFileSync("sh", ["-c", script], { cwd: root })}`;
    shell(`printf precious >d/${bad}`);
    (await new ochre.Dir(`${root}/d`).rename(`${far}/d`)).unwrapErr();
    assertEquals(
      shell(`for d in d .*.old; do cat $d/${bad} 2>&-; done; :`),
      "precious",
    );
    shell("rm -rf d .*.old");
  }),
], hasOneDevice || !isLinux);
