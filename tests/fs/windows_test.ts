// What Windows is known to answer, played back on any system. This is all that
// exercises Deno's side of it outside Windows itself.
import * as fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { assertEquals } from "@std/assert";
import { AsyncResult, File } from "@ochre/std";
import { runtime } from "../support/runtime.ts";
import {
  assertFails,
  hasLinks,
  host,
  intercepting,
  onPlatform,
  survey,
  systemError,
  testBoth,
  withTree,
} from "./support.ts";

const overwrite = true;

/** Runs `body` as on Windows, where the first `times` calls of `name` fail. */
function refusing(name, code, body, times = Infinity) {
  function refuse(run) {
    if (times-- > 0) throw systemError(code);
    return run();
  }
  return onPlatform("win32", () => intercepting(host, name, refuse, body));
}

testBoth("On Windows, a file and a folder are told apart", {
  a: "a",
  "d/": "",
}, async (t) => {
  const readDir = runtime === "deno" ? "readDir" : "readdir";
  await refusing(readDir, "ENOENT", async () => {
    assertFails(await t.dir("a").read().tryCollect(), "NotADirectory");
    assertFails(await t.dir("x").read().tryCollect(), "NotFound");
  });
  await refusing("open", "EPERM", async () => {
    assertFails(await t.file("d").read(), "IsADirectory");
    assertFails(await t.file("a").read(), "PermissionDenied");
  });
});

testBoth("On Windows, replacing a file waits until nobody has it open", {
  a: "new",
  b: "old",
}, async (t) => {
  const move = (from, to) => () => t.file(from).rename(t.at(to), { overwrite });
  // No file is in the way of this one.
  const refused = await refusing("rename", "EPERM", move("a", "c"), 1);
  assertFails(refused, "PermissionDenied");
  (await refusing("rename", "EPERM", move("a", "b"), 3)).unwrap();
  assertEquals(t.tree(), { b: "new" });
});

Deno.test("On Windows, a file that stays open is not replaced", () =>
  withTree({ a: "new", b: "old" }, async (root) => {
    const move = () => new File(`${root}/a`).rename(`${root}/b`, { overwrite });
    assertFails(await refusing("rename", "EBUSY", move), "Other", "in use");
    assertEquals(survey(root), { a: "new", b: "old" });
  }));

Deno.test("A file can be replaced while it is being read", () =>
  withTree({ a: "a\n".repeat(100_000) }, async (root) => {
    const file = new File(`${root}/a`);
    const lines = file.lines().cursor();
    await lines.next();
    const closed = setTimeout(30).then(() => lines.close());
    await AsyncResult.all([file.write("new"), file.append("!")]).unwrap();
    await closed;
    assertEquals(survey(root), { a: "new!" });
  }));

const denoOnly = { ignore: runtime !== "deno" };

testBoth(
  "On Windows, Deno takes a lock of Node's for a lock",
  {},
  async (t) => {
    const lock = (method) =>
      refusing("open", "EBUSY", () => t.file("a")[method](), 2);
    assertFails(await lock("tryLock"), "Locked");
    (await lock("lock")).unwrap().unlock();
  },
  denoOnly,
);

testBoth("On Windows, Deno's links get backslashes", {}, async (t) => {
  (await onPlatform("win32", () => t.file("l").symlink("d/a"))).unwrap();
  assertEquals(fs.readlinkSync(t.at("l")), "d\\a");
}, { ignore: denoOnly.ignore || !hasLinks });
