import * as fs from "node:fs";
import { assertEquals, assertThrows } from "@std/assert";
import { Ok } from "@ochre/std";
import {
  assertFails,
  host,
  intercepting,
  isRoot,
  isWindows,
  modeOf,
  onPlatform,
  posixOnly,
  systemError,
  testBoth,
} from "./support.ts";

testBoth(
  "A mode holds for new and old files, whatever the umask",
  {},
  async (t) => {
    const writes = {
      write: (file, mode) => file.write("new", { mode }),
      inPlace: (file, mode) => file.write("new", { mode, atomic: false }),
      append: (file, mode) => file.append("new", { mode }),
    };
    for (const [name, write] of Object.entries(writes)) {
      for (const mode of [0o666, 0o600, 0]) {
        assertEquals(await write(t.file(name), mode), Ok());
        assertEquals(modeOf(t.at(name)), mode);
      }
      fs.chmodSync(t.at(name), 0o600);
    }
    assertEquals(t.tree(), {
      write: "new",
      inPlace: "new",
      append: "newnewnew",
    });
    await t.file("f").create({ mode: 0o606 });
    await t.dir("d").create({ mode: 0o707 });
    assertEquals([modeOf(t.at("f")), modeOf(t.at("d"))], [0o606, 0o707]);
    assertThrows(
      () => t.file("g").write("", { mode: "600" }),
      RangeError,
      "mode",
    );
    assertThrows(() => t.file("g").create(0o600), TypeError, "options");
  },
  posixOnly,
);

testBoth("A secret is never under a looser mode, nor lost to one", {
  old: "old",
}, async (t) => {
  const loose = [];
  function* secret() {
    yield "x".repeat(70_000);
    for (const path of fs.readdirSync(t.root).map(t.at)) {
      if (fs.statSync(path).size > 3) loose.push(modeOf(path) & 0o077);
    }
  }
  const inPlace = { mode: 0o600, atomic: false };
  const refuse = () => {
    throw systemError("EPERM");
  };
  const refused = await intercepting(
    host,
    "chmod",
    refuse,
    () => t.file("old").write("new", inPlace),
  );
  assertFails(refused, "PermissionDenied");
  assertEquals(t.tree(), { old: "old" });
  await t.file("old").write(secret(), inPlace);
  await t.file("new").write(secret(), { mode: 0o600 });
  assertEquals(loose, [0, 0, 0]);
}, posixOnly);

testBoth("createParents makes the destination's folders", {
  a: "a",
  "d/b": "b",
}, async (t) => {
  const options = { createParents: true };
  assertFails(await t.file("no").copy(t.at("x/a"), options), "NotFound");
  assertFails(await t.file("no").rename(t.at("x/a"), options), "NotFound");
  assertFails(await t.file("a/b").write("", options), "NotADirectory");
  await t.file("1/2/w").writeJson(1, options);
  await t.file("1/3/p").append("p", options);
  await t.file("a").copy(t.at("4/a"), options);
  await t.file("a").rename(t.at("5/a"), options);
  await t.dir("d").copy(t.at("6/d"), options);
  await t.dir("d").rename(t.at("7/d"), options);
  assertEquals(t.tree(), {
    "1/2/w": "1\n",
    "1/3/p": "p",
    "4/a": "a",
    "5/a": "a",
    "6/d/b": "b",
    "7/d/b": "b",
  });
});

testBoth(
  "missingOk forgives absence and nothing else",
  { a: "a", "d/b": "b" },
  async (t) => {
    const options = { missingOk: true };
    assertEquals(await t.file("x/y").remove(options), Ok());
    assertEquals(await t.dir("x").remove(options), Ok());
    assertEquals(await t.dir("x").removeAll(options), Ok());
    assertFails(await t.dir("d").remove(options), "NotEmpty");
    assertFails(await t.dir("a").removeAll(options), "NotADirectory");
    assertEquals(await t.dir("d").removeAll(options), Ok());
    assertEquals(t.tree(), { a: "a" });
  },
);

testBoth(
  "setTimes() sets either time, and keeps the other",
  { "d/a": "" },
  async (t) => {
    const [accessed, modified] = [new Date(1_500), new Date(1_700_000_000_123)];
    for (const each of [t.file("d/a"), t.dir("d")]) {
      assertEquals(await each.setTimes({ accessed: modified, modified }), Ok());
      assertEquals(await each.setTimes({ accessed }), Ok());
      const stat = (await each.stat()).unwrap();
      assertEquals(stat.modified, modified);
      // Wine does not keep it.
      if (!isWindows) assertEquals(stat.accessed, accessed);
      for (
        const bad of [undefined, modified, { modified: 5 }, {
          accessed: new Date(NaN),
        }]
      ) {
        assertThrows(() => each.setTimes(bad), TypeError);
      }
    }
    assertFails(await t.file("x").setTimes({ accessed, modified }), "NotFound");
  },
);

testBoth("chown() sets the user or the group", { "d/a": "" }, async (t) => {
  for (const each of [t.file("d/a"), t.dir("d")]) {
    assertThrows(() => each.chown(1), TypeError, "{ uid, gid }");
    assertThrows(() => each.chown({ uid: -1 }), RangeError, "uid");
    assertThrows(() => each.chown({ gid: 2 ** 32 }), RangeError, "gid");
    assertFails(
      await onPlatform("win32", () => each.chown({ uid: 1 })),
      "Unsupported",
    );
    // Only root can give a file away.
    if (!isRoot) continue;
    assertEquals(await each.chown({ uid: 1234 }), Ok());
    assertEquals(await each.chown({ gid: 5678 }), Ok());
    const { uid, gid } = fs.statSync(each.path);
    assertEquals([uid, gid], [1234, 5678]);
  }
});
