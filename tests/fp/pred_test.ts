import { Cmp } from "@ochre/std/cmp";
import { Pred } from "@ochre/std/fp";
import { assertEquals, assertThrows, fail } from "@std/assert";

Deno.test("Pred.eq() and Pred.ne() use SameValueZero", () => {
  assertEquals([NaN, 1].filter(Pred.eq(NaN)), [NaN]);
  assertEquals([0, -0, "0"].filter(Pred.ne(0)), ["0"]);
});

Deno.test("Pred's comparisons follow the natural order, and never pass NaN", () => {
  const passing = (items, bound) =>
    [Pred.lt, Pred.lte, Pred.gte, Pred.gt].map((make) =>
      items.filter(make(bound))
    );
  assertEquals(passing([9, 10, 11, NaN], 10), [[9], [9, 10], [10, 11], [11]]);
  assertEquals(passing([1, NaN], NaN), [[], [], [], []]);
  assertEquals(passing(["a", "c"], "b"), [["a"], ["a"], ["c"], ["c"]]);
  assertEquals(passing([new Date(NaN)], new Date(0)), [[], [], [], []]);
  assertEquals(Pred.gt(new Date(0))(new Date(1)), true);
  assertThrows(() => Pred.gt(1)("2"), TypeError, "no natural order");
});

Deno.test("Pred's comparisons take a comparator", () => {
  const longer = Pred.gt("zz", Cmp.by((word) => word.length));
  assertEquals(["z", "aaa"].filter(longer), ["aaa"]);
});

Deno.test("Pred tells zero, even and odd apart for negatives, fractions and bigints", () => {
  const numbers = [-3, -2, -0, 1.5, NaN, Infinity, -1n, 0n, 2n];
  assertEquals(numbers.filter(Pred.isZero), [-0, 0n]);
  assertEquals(numbers.filter(Pred.isEven), [-2, -0, 0n, 2n]);
  assertEquals(numbers.filter(Pred.isOdd), [-3, -1n]);
});

Deno.test("Pred.contains() searches strings and other iterables", () => {
  assertEquals(
    ["abc", "ac", ["bc"], ["abc"], new Set(["bc"])].map(Pred.contains("bc")),
    [true, false, true, false, true],
  );
  assertEquals(Pred.contains(NaN)([NaN]), true);
  assertThrows(() => Pred.contains(1)("1"), TypeError, "expected a string");
});

Deno.test("Pred tests both ends of a string", () => {
  assertEquals(["ab", "ba"].filter(Pred.startsWith("a")), ["ab"]);
  assertEquals(["ab", "ba"].filter(Pred.endsWith("a")), ["ba"]);
});

Deno.test("Pred.matches() keeps no position between calls", () => {
  assertEquals(["a", "a", "b"].map(Pred.matches(/a/g)), [true, true, false]);
  assertEquals(["a", "a", "ba"].map(Pred.matches(/a/y)), [true, true, false]);
});

Deno.test("Pred.and(), or() and not() combine tests, and stop early", () => {
  const { and, or, not, isOdd, gt } = Pred;
  assertEquals([1, 2, 3, 4].filter(and(isOdd, gt(2))), [3]);
  assertEquals([1, 2, 3, 4].filter(or(isOdd, gt(2))), [1, 3, 4]);
  assertEquals([1, 2].filter(not(isOdd)), [2]);
  assertEquals([and(isOdd, fail)(2), or(isOdd, fail)(1)], [false, true]);
  assertEquals([and()(1), or()(1)], [true, false]);
});

Deno.test("Pred refuses a bad argument at once", () => {
  for (
    const name of ["not", "and", "or", "matches", "startsWith", "endsWith"]
  ) {
    assertThrows(() => Pred[name](5), TypeError, "found 5");
  }
  assertThrows(() => Pred.gt(1, 5), TypeError, "found 5");
});
