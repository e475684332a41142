import { None, Some } from "@ochre/std/option";
import { Err, Ok } from "@ochre/std/result";
import { SafeMap } from "@ochre/std/sync";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import {
  deferred,
  reasonOf,
  settle,
  watchedController,
} from "../support/async.ts";

const increment = (count) => Promise.resolve(count.unwrapOr(0) + 1);

Deno.test("SafeMap reads and writes at once", () => {
  const map = SafeMap.from([["a", 1]]);
  assertEquals([map.insert("a", 2), map.insert("b", 3)], [Some(1), None]);
  assertEquals([map.tryInsert("a", 4), map.tryInsert("c", 5)], [Err(2), Ok(5)]);
  assertEquals([map.remove("b"), map.remove("b")], [Some(3), None]);
  assertEquals([map.get("a"), map.get("b")], [Some(2), None]);
  assertEquals([map.contains("c"), map.size, map.isEmpty()], [true, 2, false]);
  assertEquals(map.iter().collect(), [["a", 2], ["c", 5]]);
  assertEquals([...map], [["a", 2], ["c", 5]]);
  map.clear();
  assert(map.isEmpty());
});

Deno.test("SafeMap.update() takes turns for a key, and holds up no other", async () => {
  const map = new SafeMap();
  const slow = deferred();
  const updates = [
    map.update("a", () => slow.promise),
    map.update("a", increment),
  ];
  assertEquals(await map.update("b", increment), 1);
  assertEquals(map.get("a"), None);
  slow.resolve(10);
  assertEquals(await Promise.all(updates), [10, 11]);
});

Deno.test("SafeMap takes turns for keys that its key function makes equal", async () => {
  const map = new SafeMap({ key: String });
  await Promise.all([1, 2, 3].map(() => map.update([0, 0], increment)));
  assertEquals([...map], [[[0, 0], 3]]);
});

Deno.test("SafeMap.update() changes nothing when it throws or is aborted", async () => {
  const map = SafeMap.from([["a", 1]]);
  const { signal, abort } = watchedController();
  const failed = [
    map.update("a", () => Promise.reject("boom")),
    map.update("a", fail, { signal }),
  ].map(reasonOf);
  const last = map.update("a", increment);
  abort("stop");
  assertEquals(await Promise.all([...failed, last]), ["boom", "stop", 2]);
  assertEquals(await reasonOf(map.update("a", fail, { signal })), "stop");
});

Deno.test("SafeMap lets a direct write win over a running callback", async () => {
  const writes = [
    [(map) => map.insert("a", "direct"), Some("direct")],
    [(map) => map.tryInsert("a", "direct"), Some("direct")],
    [(map) => map.remove("a"), None],
    [(map) => map.clear(), None],
  ];
  for (const [write, expected] of writes) {
    for (const method of ["update", "getOrInsertWith"]) {
      const map = new SafeMap();
      const slow = deferred();
      const running = map[method]("a", () => slow.promise);
      await settle();
      write(map);
      slow.resolve("stale");
      assertEquals(
        await running,
        method === "update" ? "stale" : expected.unwrapOr("stale"),
      );
      assertEquals(map.get("a"), expected);
    }
  }
});

Deno.test("SafeMap.getOrInsertWith() makes afresh after a removal", async () => {
  const map = new SafeMap();
  const slow = deferred();
  map.getOrInsertWith("a", () => slow.promise);
  await settle();
  map.remove("a");
  const fresh = map.getOrInsertWith("a", () => "fresh");
  slow.resolve("stale");
  assertEquals([await fresh, map.get("a")], ["fresh", Some("fresh")]);
});

Deno.test("SafeMap.getOrInsertWith() shares a run, and keeps no failure", async () => {
  const map = new SafeMap();
  const both = (make) => [make, fail].map((f) => map.getOrInsertWith("a", f));
  const failed = both(() => Promise.reject("boom")).map(reasonOf);
  assertEquals(await Promise.all(failed), ["boom", "boom"]);
  assertEquals(await Promise.all(both(() => undefined)), [
    undefined,
    undefined,
  ]);
  assertEquals(await map.getOrInsertWith("a", fail), undefined);
});

Deno.test("SafeMap.getOrInsertWith() and update() take turns together", async () => {
  const map = new SafeMap();
  const calls = [
    map.update("a", increment),
    map.getOrInsertWith("a", fail),
    map.update("a", (count) => count.unwrap() + 1),
    map.getOrInsertWith("b", () => 10),
    map.update("b", increment),
  ];
  assertEquals(await Promise.all(calls), [1, 1, 2, 10, 11]);
});

Deno.test("SafeMap.getOrInsertWith() goes on when a caller aborts", async () => {
  const map = new SafeMap();
  const { signal, abort } = watchedController();
  const first = map.getOrInsertWith("a", () => 1, { signal });
  const second = map.getOrInsertWith("a", fail);
  abort("stop");
  assertEquals([await reasonOf(first), await second], ["stop", 1]);
  const late = map.getOrInsertWith("b", () => 2, { signal });
  assertEquals([await reasonOf(late), map.get("b")], ["stop", None]);
});

Deno.test("SafeMap runs a callback in its caller's async context", async () => {
  const storage = new AsyncLocalStorage();
  const map = new SafeMap();
  const seen = [1, 2].map((n) =>
    storage.run(n, () => map.update("a", () => storage.getStore()))
  );
  assertEquals(await Promise.all(seen), [1, 2]);
});

Deno.test("SafeMap refuses wrong arguments at the call", () => {
  assertThrows(() => new SafeMap().update("a", 1), TypeError, "a function");
  assertThrows(() => new SafeMap().getOrInsertWith("a", 1), TypeError);
  assertThrows(() => new SafeMap([["a", 1]]), TypeError, "SafeMap.from");
});

Deno.test("SafeMap prints and compares by its entries", () => {
  assertEquals(inspect(SafeMap.from([[1, 2]])), "SafeMap{1 => 2}");
  assertEquals(SafeMap.from([[1, 2]]), SafeMap.from([[1, 2]]));
  assertNotEquals(SafeMap.from([[1, 2]]), SafeMap.from([[1, 3]]));
});

Deno.test("SafeMap.getOrTryInsertWith() shares an Err, and does not keep it", async () => {
  const map = new SafeMap();
  const both = (make) =>
    Promise.all([make, fail].map((f) => map.getOrTryInsertWith("a", f)));
  assertEquals(await both(() => Err("no")), [Err("no"), Err("no")]);
  assertEquals(await reasonOf(both(() => Promise.reject("boom"))), "boom");
  assert(await reasonOf(both(() => "bare")) instanceof TypeError);
  assert(map.isEmpty());
  assertEquals(await both(() => Promise.resolve(Ok(1))), [Ok(1), Ok(1)]);
  assertEquals(await both(fail), [Ok(1), Ok(1)]);
});

Deno.test("SafeMap.getOrInsertWith() makes its own after a shared Err", async () => {
  const map = new SafeMap();
  const calls = [
    map.getOrTryInsertWith("a", () => Err("no")),
    map.getOrInsertWith("a", () => Err("a value like any other")),
  ];
  const value = Err("a value like any other");
  assertEquals(await Promise.all(calls), [Err("no"), value]);
  assertEquals(await map.getOrTryInsertWith("a", fail), Ok(value));
});

Deno.test("SafeMap.getOrTryInsertWith() gives an abort as an Err, and goes on", async () => {
  const map = new SafeMap();
  const { signal, abort } = watchedController();
  const first = map.getOrTryInsertWith("a", () => Ok(1), { signal });
  const second = map.getOrTryInsertWith("a", fail);
  abort("stop");
  assertEquals([(await first).error.kind, await second], ["Aborted", Ok(1)]);
});
