import { AsyncIter, Err, Iter, None, Ok, Some } from "@ochre/std";
import { assertEquals, assertThrows } from "@std/assert";
import { endingErr } from "../../_internal/iter/ending.ts";
import { fusingAfter } from "../support/codegen.ts";

const torn = Err("torn");

/** Makes a stream of ours that fails after `values`, of each type, on each engine. */
async function onEveryEngine(test) {
  for (const type of [Iter, AsyncIter]) {
    for (const after of [false, 0]) {
      const failing = (...values) =>
        type.from([...values.map((value) => Ok(value)), endingErr("torn")]);
      await fusingAfter(after, () => test(failing, type));
    }
  }
}

Deno.test("no position drops the error that ends a stream", () =>
  onEveryEngine(async (failing) => {
    assertEquals(await failing().skip(1).tryCollect(), torn);
    assertEquals(await failing(1, 2).skip(Infinity).collect(), [torn]);
    assertEquals(await failing(1, 2).stepBy(5).collect(), [Ok(1), torn]);
    assertEquals(await failing(1).nth(7), Some(torn));
    assertEquals(await failing(1).chunksExact(3).collect(), [[Ok(1), torn]]);
    assertEquals(await failing().windows(2).collect(), [[torn]]);
    assertEquals(await failing(1).windows(3).collect(), [[Ok(1), torn]]);
    assertEquals(await failing(1).windows(2).collect(), [[Ok(1), torn]]);
  }));

Deno.test("the ending survives in a pair, a chunk or a window", () =>
  onEveryEngine(async (failing) => {
    assertEquals(await failing().enumerate().skip(1).collect(), [[0, torn]]);
    assertEquals(await failing().zip("ab").nth(1), Some([torn, "a"]));
    assertEquals(await failing(1).chunks(5).skip(1).collect(), [[Ok(1), torn]]);
  }));

Deno.test("the ending survives in the middle of a group, and in a group of groups", () =>
  onEveryEngine(async (failing) => {
    const chained = failing(1).chain([Ok(2)]);
    const group = [Ok(1), torn, Ok(2)];
    assertEquals(await chained.chunksExact(4).collect(), [group]);
    assertEquals(await chained.windows(4).collect(), [group]);
    assertEquals(await chained.chunks(3).skip(1).collect(), [group]);
    const pairs = failing().enumerate();
    assertEquals(await pairs.windows(2).collect(), [[[0, torn]]]);
    assertEquals(await pairs.chunksExact(2).nth(1), Some([[0, torn]]));
    assertEquals(
      await failing().zipLongest([]).skip(1).collect(),
      [[Some(torn), None]],
    );
  }));

Deno.test("an array that holds itself can be skipped", () => {
  const loop = [];
  loop.push(loop);
  assertEquals(Iter.of(loop, 1).skip(1).collect(), [1]);
});

Deno.test("the ending survives the adapters for results", () =>
  onEveryEngine(async (failing, type) => {
    const adapters = [
      (it) => it.mapOk((x) => x),
      (it) => it.filterOk(() => true),
      (it) => it.andThenOk(Ok),
      (it) => it.flatMapOk((x) => [x]),
      (it) => it.mapErr((error) => error),
      (it) => it.throughOk((values) => values),
      (it) => it.map((result) => result.map(String)).chain([]),
    ];
    for (const adapt of adapters) {
      assertEquals(await adapt(failing(1)).skip(5).collect(), [torn]);
    }
    const own = type.of(Ok(1), torn).throughOk((values) => values);
    assertEquals(await own.skip(5).collect(), [torn]);
  }));

Deno.test("any other Err is an item like the rest", () =>
  onEveryEngine(async (_, type) => {
    const results = type.of(Err(1), Ok(2));
    assertEquals(await results.skip(1).collect(), [Ok(2)]);
    assertEquals(await results.mapErr(String).nth(1), Some(Ok(2)));
    assertEquals(await results.chunksExact(3).collect(), []);
  }));

Deno.test("a cursor stops short of the ending", () =>
  onEveryEngine(async (failing) => {
    const cursor = failing(1).cursor();
    assertEquals(await cursor.advanceBy(3), Err(2));
    assertEquals([await cursor.nth(4), await cursor.nth(4)], [
      Some(torn),
      None,
    ]);
  }));

Deno.test("a cursor stops short of the ending at its back too", () => {
  const stream = Iter.of(Ok(1), endingErr("torn"));
  assertEquals(stream.cursor().nthBack(1), Some(torn));
  assertEquals(stream.rev().skip(1).collect(), [torn]);
  const cursor = stream.cursor();
  assertEquals(cursor.advanceBackBy(1), Err(1));
  assertEquals([...cursor], [Ok(1), torn]);
});

Deno.test("the ending of a second copy of the package survives", async () => {
  const copy = await import("../../_internal/iter/ending.ts?copy");
  assertEquals(Iter.of(copy.endingErr("torn")).skip(1).collect(), [torn]);
});

Deno.test("throughOk() gives nothing that was made of a broken input", () =>
  onEveryEngine(async (failing) => {
    const through = (f) => failing(3, 1, 2).throughOk(f).collect();
    assertEquals(await through((all) => all.sort().take(1)), [torn]);
    assertEquals(await through((all) => all.chunks(2)), [Ok([3, 1]), torn]);
    assertEquals(await through((all) => all.take(1)), [Ok(3)]);
  }));

Deno.test("throughOk() starts afresh for each run", () => {
  const items = [Ok(1), torn];
  const values = Iter.from(items).throughOk((all) =>
    all.scan(1, (a, b) => a + b)
  );
  assertEquals(values.collect(), [Ok(2), torn]);
  items.pop();
  assertEquals(values.collect(), [Ok(2)]);
});

Deno.test("the adapters for results name what is no result", () => {
  for (const after of [false, 0]) {
    fusingAfter(after, () => {
      for (const name of ["andThenOk", "flatMapOk", "mapErr", "throughOk"]) {
        assertThrows(() => Iter.of(1)[name]((x) => x).count(), TypeError, name);
        assertThrows(() => Iter.of(1)[name](), TypeError, "a function");
      }
      const noResult = Iter.of(Ok(1)).andThenOk((x) => x);
      assertThrows(() => noResult.count(), TypeError, "expected a Result");
    });
  }
});
