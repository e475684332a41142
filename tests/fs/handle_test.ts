import { inspect } from "node:util";
import { assertEquals, assertThrows } from "@std/assert";
import { AsyncResult, File, Ok } from "@ochre/std";
import {
  assertFails,
  openDescriptors,
  testBoth,
  throttling,
} from "./support.ts";

const bytes = (text) => new TextEncoder().encode(text);

testBoth(
  "A handle reads and writes at any offset",
  { a: "0123456789" },
  async (t) => {
    const handle = t.twins((await t.file("a").open({ write: true })).unwrap());
    assertEquals(await handle.readAt(2, 3), Ok(bytes("234")));
    assertEquals(await handle.readAt(8, 2 ** 50), Ok(bytes("89")));
    assertEquals(await handle.readAt(2 ** 40, 1), Ok(bytes("")));
    await throttling("write", () => 1, () => handle.writeAt(1, "é"));
    assertEquals(
      await throttling("read", () => 1, () => handle.readAt(0, 4)),
      Ok(bytes("0é3")),
    );
    assertEquals(await handle.truncate(4), Ok());
    assertEquals(await handle.writeAt(5, bytes("!")), Ok());
    assertFails(await handle.writeAt(0, "\ud800"), "InvalidData");
    assertEquals([await handle.size(), await handle.sync()], [Ok(6), Ok()]);
    for (
      const call of [
        () => handle.readAt(-1, 1),
        () => handle.readAt(0),
        () => handle.truncate(0.5),
      ]
    ) {
      assertThrows(call, RangeError);
    }
    assertThrows(() => handle.writeAt(0, [1]), TypeError);
    assertEquals([await handle.close(), await handle.close()], [Ok(), Ok()]);
    assertThrows(() => handle.size(), TypeError, "closed");
    assertEquals(t.tree(), { a: "0é3\0!" });
  },
);

testBoth("open() writes and creates only if told to", { a: "a" }, async (t) => {
  const reader = t.twins((await t.file("a").open()).unwrap());
  assertFails(
    await reader.writeAt(0, "b"),
    "PermissionDenied",
    "{ write: true }",
  );
  assertFails(await reader.truncate(), "PermissionDenied");
  await reader.close();
  assertFails(await t.file("b").open({ write: true }), "NotFound");
  assertFails(await t.file("").open(), "IsADirectory");
  assertFails(await t.twins(File.stdin).open(), "InvalidInput");
  for (const options of ["r+", { write: 1 }, { write: false, create: true }]) {
    assertThrows(() => t.file("a").open(options), TypeError);
  }
  for (const name of ["a", "b"]) {
    (await t.file(name).open({ create: true })).unwrap().closeSync().unwrap();
  }
  assertEquals(t.tree(), { a: "a", b: "" });
});

testBoth(
  "A handle's calls keep their order, and closing comes last",
  {},
  async (t) => {
    const before = openDescriptors();
    const handle = (await t.file("a").open({ create: true })).unwrap();
    handle.writeAtSync(0, "----").unwrap();
    const calls = [3, 0, 2].flatMap((
      at,
    ) => [handle.writeAt(at, `${at}`), handle.readAt(0, 9)]);
    assertThrows(() => handle.sizeSync(), TypeError, "unfinished");
    handle[Symbol.dispose]();
    assertEquals(
      inspect(handle),
      `FileHandle(${JSON.stringify(handle.path)}, closed)`,
    );
    await handle[Symbol.asyncDispose]();
    assertEquals(openDescriptors(), before);
    const seen = (await AsyncResult.all(calls).unwrap()).filter(Boolean);
    assertEquals(seen, ["---3", "0--3", "0-23"].map(bytes));
  },
);
