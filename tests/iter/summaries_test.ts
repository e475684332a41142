import { Cmp, Iter, Monoid, Some } from "@ochre/std";
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { fusingAfter } from "../support/codegen.ts";
import { check } from "../support/property.ts";

const keys = fc.oneof(
  fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 300, size: "max" }),
  fc.array(fc.constantFrom(NaN, 0, -0, 1.5, Infinity, -Infinity), {
    maxLength: 150,
    size: "max",
  }),
  fc.array(fc.double({ noNaN: true }), { minLength: 100, maxLength: 150 }),
  fc.array(fc.string({ maxLength: 1 }), { maxLength: 40, size: "max" }),
);

Deno.test("sorts and the k best agree with a stable sort, on any keys", () => {
  const engines = fc.constantFrom(false, 0);
  const key = ([, key]) => key;
  check(
    fc.property(
      keys,
      fc.nat(30),
      engines,
      (keys, k, after) =>
        fusingAfter(after, () => {
          const pairs = [...keys.entries()];
          const up = pairs.toSorted(Cmp.by(key));
          const down = pairs.toSorted(Cmp.reverse(Cmp.by(key)));
          const iter = Iter.from(pairs);
          assertEquals(iter.sortByKey(key).collect(), up);
          assertEquals(iter.sortByKey(key).take(k).collect(), up.slice(0, k));
          assertEquals(
            iter.sortBy(Cmp.by(key)).take(k).collect(),
            up.slice(0, k),
          );
          assertEquals(iter.kSmallestByKey(k, key).collect(), up.slice(0, k));
          assertEquals(iter.kLargestByKey(k, key).collect(), down.slice(0, k));
          assertEquals(iter.minByKey(key).toUndefined(), up[0]);
          assertEquals(iter.maxByKey(key).toUndefined(), up.at(-1));
          const sorted = up.map(key);
          assertEquals(Iter.from(keys).sort().collect(), sorted);
          assertEquals(Iter.from(keys).sort().first().toUndefined(), sorted[0]);
          assertEquals(
            Iter.from(keys).minMax().toUndefined(),
            keys.length > 0 ? [sorted[0], sorted.at(-1)] : undefined,
          );
        }),
    ),
    { numRuns: 30 },
  );
});

Deno.test("a sort that is cut short compares each loser once", () => {
  let calls = 0;
  const sorted = Iter.range(0, 1000).map((x) => x * 7919 % 1009)
    .sortBy((a, b) => (calls++, a - b));
  assertEquals([sorted.first(), calls], [Some(0), 999]);
});

Deno.test("the k best take any k that makes sense, and keys that have an order", () => {
  const iter = Iter.of(2, 3, 1);
  assertEquals(iter.kLargest(Infinity).collect(), [3, 2, 1]);
  for (const k of [-1, 1.5, NaN, undefined]) {
    assertThrows(() => iter.kSmallest(k), RangeError, "kSmallest");
  }
  assertThrows(() => iter.kLargestByKey(1), TypeError, "a function");
  const mixed = Iter.of(1, "a");
  assertThrows(() => mixed.kLargest(1).count(), TypeError, "no natural order");
  assertThrows(() => mixed.minMax(), TypeError, "no natural order");
});

Deno.test("each key gets a total of its own, even an undefined one", () => {
  const words = Iter.of("ab", "b", "ac");
  const byInitial = new Map([["a", ["ab", "ac"]], ["b", ["b"]]]);
  const push = (list, word) => (list.push(word), list);
  assertEquals(words.foldBy((w) => w[0], () => [], push), byInitial);
  assertEquals(
    words.foldMapBy((w) => w[0], Monoid.array(), (w) => [w]),
    byInitial,
  );
  let starts = 0;
  words.foldBy(() => NaN, () => void starts++, () => undefined);
  assertEquals(starts, 1);
  assertThrows(() => words.foldBy(String, 0, push), TypeError, "a function");
  assertThrows(() => words.foldMapBy(String, 0, String), TypeError, "monoid");
});
