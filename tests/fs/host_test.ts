import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { promisify } from "node:util";
import { assertEquals } from "@std/assert";
import { Ok } from "@ochre/std";
import { commandFor, runtime } from "../support/runtime.ts";
import {
  assertFails,
  host,
  intercepting,
  isWindows,
  link,
  modeOf,
  replacing,
  survey,
  systemError,
  testBoth,
  withTree,
} from "./support.ts";

Deno.test({
  name: "Calls wait for a descriptor, as long as one of ours will close",
  ignore: isWindows,
  fn() {
    const tree = Array.from({ length: 40 }, (_, n) => [`${n}/a`, "a\n"]);
    return withTree(Object.fromEntries(tree), async (cwd) => {
      const command = commandFor(
        new URL("fixtures/open_many.ts", import.meta.url),
      );
      const args = ["-c", 'ulimit -n 256; exec "$@"', "sh", ...command];
      const { stdout } = await promisify(execFile)("sh", args, { cwd });
      assertEquals(stdout, "Other\nOk\n");
      assertEquals(
        new Set(Object.values(survey(cwd))),
        new Set(["a\n", "new"]),
      );
    });
  },
});

const denoOnly = { ignore: runtime !== "deno" || isWindows };

testBoth("On an older Deno, Dir.remove() takes only a folder", {
  a: "a",
  "d/b": "b",
  toD: link("d"),
}, (t) =>
  replacing(host, "version", { deno: "2.6.9" }, async () => {
    for (const state of ["granted", "prompt"]) {
      await intercepting(
        host.permissions,
        "query",
        () => ({ state }),
        async () => {
          fs.mkdirSync(t.at("e"));
          assertEquals(await t.dir("e").remove(), Ok());
          assertFails(await t.dir("e").remove(), "NotFound");
          assertFails(await t.dir("d").remove(), "NotEmpty");
          assertFails(await t.dir("a").remove(), "NotADirectory");
          assertFails(await t.dir("a").removeAll(), "NotADirectory");
          assertFails(await t.dir("toD").remove(), "NotADirectory");
        },
      );
    }
    assertEquals(t.tree(), { a: "a", "d/b": "b", toD: link("d") });
  }), denoOnly);

testBoth(
  "On an older Deno, a lock names the version that has it",
  {},
  (t) =>
    replacing(host.FsFile.prototype, "tryLockSync", undefined, async () => {
      assertFails(await t.file("a").lock(), "Unsupported", "Deno 2.7");
      assertEquals(t.tree(), {});
    }),
  denoOnly,
);

testBoth(
  "A rename may change only the case",
  { a: "a", "d/b": "b" },
  async (t) => {
    (await t.file("a").rename(t.at("A"))).unwrap();
    (await t.dir("d").rename(t.at("D"), { overwrite: true })).unwrap();
    assertEquals(t.tree(), { A: "a", "D/b": "b" });
    if (fs.existsSync(t.at("a"))) return;
    // Where case counts, these are two files.
    fs.writeFileSync(t.at("a"), "other");
    assertFails(await t.file("a").rename(t.at("A")), "AlreadyExists");
  },
);

testBoth("A read-only file moves between devices", { a: "a" }, async (t) => {
  fs.chmodSync(t.at("a"), 0o444);
  const far = (run, [from]) => {
    if (from === t.at("a")) throw systemError("EXDEV");
    return run();
  };
  const move = () => t.file("a").rename(t.at("b"), { overwrite: true });
  (await intercepting(host, "rename", far, move)).unwrap();
  assertEquals([t.tree(), modeOf(t.at("b"))], [{ b: "a" }, 0o444]);
});

testBoth("Dir.removeAll() tells a file from nothing", { a: "a" }, async (t) => {
  assertFails(await t.dir("a").removeAll(), "NotADirectory");
  assertFails(await t.dir("b").removeAll(), "NotFound");
});
