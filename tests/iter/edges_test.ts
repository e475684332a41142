import { Cmp, Err, Iter, None, Ok, Some } from "@ochre/std";
import { assert, assertEquals, assertThrows } from "@std/assert";

Deno.test("a count, size or step that makes no sense throws at once", () => {
  const iter = Iter.of(1);
  const mistakes = [
    () => iter.chunks(0),
    () => iter.chunksExact(1.5),
    () => iter.windows(0),
    () => iter.stepBy(0),
    () => iter.take(-1),
    () => iter.take(1.5),
    () => iter.take(NaN),
    () => iter.skip(-1),
    () => iter.nth(-1),
    () => iter.combinations(-1),
    () => iter.permutations(0.5),
    () => iter.cursor().nth(-1),
    () => Iter.range(0, 5, 0),
    () => Iter.range(0, NaN),
    () => Iter.range(5),
    () => Iter.rangeInclusive(-Infinity, 0),
  ];
  for (const mistake of mistakes) assertThrows(mistake, RangeError, "Cannot");
  assertEquals(iter.take(Infinity).count(), 1);
});

Deno.test("a callback that is no function throws at once", () => {
  for (
    const name of [
      "map",
      "flatMap",
      "uniqueBy",
      "sortBy",
      "forEach",
      "minBy",
      "collect",
      "tryProcess",
    ]
  ) {
    for (const bad of ["x", null]) {
      assertThrows(() => Iter.empty()[name](bad), TypeError, "a function");
    }
  }
});

Deno.test("methods for results refuse other items", () => {
  const iter = Iter.of(1);
  assertThrows(() => iter.oks().count(), TypeError, "expected a Result");
  assertThrows(() => iter.tryCollect(), TypeError, "expected a Result");
  assertThrows(() => iter.tryForEach(() => {}), TypeError, "expected a Result");
});

Deno.test("callbacks get the item alone", () => {
  for (const size of [1, 300]) {
    const arities = Iter.range(0, size).map((...args) => args.length);
    assertEquals(arities.max(), Some(1));
  }
});

Deno.test("each window, chunk and combination is a fresh array", () => {
  const iter = Iter.of(1, 2, 3, 4);
  for (const name of ["windows", "chunks", "combinations", "permutations"]) {
    const emptied = iter[name](2).map((group) => group.splice(0));
    assertEquals(emptied.collect(), iter[name](2).collect());
  }
});

Deno.test("a million-item inner array overflows no stack", () => {
  assertEquals(Iter.of(Array(1e6).fill(1)).flatten().collect().length, 1e6);
});

Deno.test("100,000 adapters in a row overflow no stack", () => {
  const repeated = (step, iter = Iter.of(0)) => {
    for (let i = 0; i < 100_000; i++) iter = step(iter);
    return iter;
  };
  assertEquals(repeated((it) => it.map((x) => x + 1)).rev().sum(), 100_000);
  assertEquals(repeated((it) => it.chain([1])).sum(), 100_000);
  assertEquals(repeated((it) => Iter.of(1).chain(it)).sum(), 100_000);
  assertEquals([...repeated((it) => it.chain([]).flatMap((x) => [x]))], [0]);
  assertEquals(repeated((it) => Iter.of(1).flatMap(() => it)).sum(), 0);
  assertEquals(repeated((it) => it.zip([1]).map(([a, b]) => a + b)).sum(), 1e5);
});

Deno.test("undefined, holes and symbols are items", () => {
  for (const size of [2, 300]) {
    const holes = Iter.from(Array(size));
    assertEquals(holes.collect(), Array(size).fill(undefined));
    assertEquals(holes.find(() => true), Some(undefined));
    assertEquals(holes.dedup().collect(), [undefined]);
  }
  const undefinedFirst = (a, b) => (a ?? -1) - (b ?? -1);
  assertEquals(Iter.of(1, undefined).sortBy(undefinedFirst).collect(), [
    undefined,
    1,
  ]);
  assertEquals(Iter.of(Symbol.iterator).unique().count(), 1);
  assertEquals(Iter.of(null, undefined).join(), "null,undefined");
});

Deno.test("min() and max() do not depend on where a NaN stands", () => {
  for (const items of [[NaN, 1, 2], [1, NaN, 2], [1, 2, NaN]]) {
    for (const iter of [Iter.from(items), Iter.from(items).cycle().take(300)]) {
      assertEquals([iter.min(), iter.max()], [Some(1), Some(NaN)]);
    }
  }
  assertEquals(Iter.of("b", "a", "c").min(), Some("a"));
  assertThrows(() => Iter.of(1, "a").max(), TypeError, "no natural order");
});

Deno.test("equality is SameValueZero", () => {
  assert(Iter.of(NaN).contains(NaN));
  assert(Iter.of(NaN, 0).eq([NaN, -0]));
  assertEquals(Iter.of(NaN, NaN).dedup().count(), 1);
});

Deno.test("__proto__ and constructor are ordinary keys, in first-seen order", () => {
  const keys = Iter.of("constructor", "__proto__", "constructor");
  assertEquals([...keys.counts()], [["constructor", 2], ["__proto__", 1]]);
  assertEquals(keys.groupBy(String).get("__proto__"), ["__proto__"]);
});

Deno.test("isSortedBy() takes a comparator as well as a test", () => {
  assert(Iter.of(3, 3, 1).isSortedBy((a, b) => b - a));
  assert(!Iter.of(3, 3, 1).isSortedBy((a, b) => a > b));
});

Deno.test("a cursor skips, chunks and looks ahead at both ends", () => {
  const cursor = Iter.range(0, 10).cursor();
  assertEquals([cursor.nth(1), cursor.nthBack(1)], [Some(1), Some(8)]);
  assertEquals([cursor.advanceBy(1), cursor.advanceBackBy(1)], [Ok(), Ok()]);
  assertEquals(cursor.nextIf((x) => x > 3), None);
  assertEquals(cursor.nextIf((x) => x === 3), Some(3));
  assertEquals(cursor.nextChunk(2), Ok([4, 5]));
  assertEquals(cursor.nextChunk(2), Err([6]));
  assertEquals([cursor.advanceBy(2), cursor.advanceBackBy(3)], [
    Err(2),
    Err(3),
  ]);
  assertEquals([cursor.nth(1), cursor.nthBack(1), cursor.nextIf(Boolean)], [
    None,
    None,
    None,
  ]);
});

Deno.test("a closed cursor is empty, even after a peek", () => {
  const cursor = Iter.of(1, 2).cursor();
  cursor.peek();
  cursor.close();
  assertEquals([cursor.next(), cursor.nextBack()], [None, None]);
});

Deno.test("a key function is refused where a comparator belongs", () => {
  const iter = Iter.of("bb", "a");
  const length = (word) => word.length;
  const mistakes = [
    () => iter.sortBy(length),
    () => iter.minBy(length),
    () => iter.maxBy(length),
    () => iter.isSortedBy(length),
    () => iter.cmp([], length),
    () => Cmp.by(String, length),
    () => Cmp.reverse(length),
    () => Cmp.chain(length),
  ];
  for (const mistake of mistakes) assertThrows(mistake, TypeError, "Cmp.by");
  assertEquals(iter.minBy(Cmp.by(length)), Some("a"));
});

Deno.test("cartesianProduct() with nothing ends, even on an endless source", () => {
  const endless = Iter.range(0, Infinity).inspect((n) => assert(n < 9));
  assertEquals(endless.cartesianProduct([]).collect(), []);
});

Deno.test("values that escape tryProcess() throw rather than hide an error", () => {
  const escaped = Iter.of(Ok(1), Err("lost")).tryProcess((all) => all).unwrap();
  assertThrows(() => escaped.collect(), TypeError, "tryProcess has returned");
});

Deno.test("an iterator that returns no object throws on both engines", () => {
  const broken = [{ next: () => 5 }, { next: () => ({}), return() {} }];
  for (const iterator of broken) {
    const iter = Iter.from({ [Symbol.iterator]: () => ({ ...iterator }) });
    assertThrows(() => iter.first(), TypeError);
    assertThrows(() => [...iter.take(1)], TypeError, "return an object");
  }
});

Deno.test("an async callback or source is named in the error", () => {
  const work = () => Promise.resolve(Ok());
  assertThrows(() => Iter.of(1).tryForEach(work), TypeError, "Promise");
  assertThrows(() => Iter.from(work()), TypeError, "Promise");
});
