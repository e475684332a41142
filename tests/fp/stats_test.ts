import { Stats } from "@ochre/std/fp";
import { None, Some } from "@ochre/std/option";
import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { check } from "../support/property.ts";

const statsOf = (numbers) => Stats.of(numbers).unwrap();

// Every double near 1e9 is a whole number of these, so bigints hold it exactly.
const UNIT = 2 ** -23;
const crowded = fc.constantFrom(3, 1000, 1e7).chain((spread) =>
  fc.array(fc.nat(spread).map((units) => 1e9 + units * UNIT), {
    minLength: 2,
    maxLength: 300,
    size: "max",
  })
);

function assertExact(stats, numbers) {
  const units = numbers.map((n) => BigInt(n / UNIT));
  const count = BigInt(units.length);
  const sum = units.reduce((a, b) => a + b);
  const squares = units.reduce((total, n) => total + n * n, 0n);
  const variance = Number(count * squares - sum * sum) /
    Number(count * count) * UNIT * UNIT;

  assertEquals(stats.count, numbers.length);
  assertEquals(stats.sum, Number(sum) * UNIT);
  assertEquals(stats.min, Math.min(...numbers));
  assertEquals(stats.max, Math.max(...numbers));
  const meanError = Number(BigInt(stats.mean / UNIT) * count - sum);
  assertAlmostEquals(meanError / numbers.length, 0, 0.5);
  assertAlmostEquals(stats.variance, variance, variance * 1e-12);
}

Deno.test("Stats.of() gives a plain summary of any iterable", () => {
  assertEquals(
    Stats.of(new Set([2, 4, 6, 8]).values()),
    Some({ count: 4, sum: 20, min: 2, max: 8, mean: 5, variance: 5 }),
  );
  assertEquals(Stats.of([]), None);
});

Deno.test("Stats.of() agrees with exact arithmetic near 1e9", () => {
  check(fc.property(crowded, (all) => assertExact(statsOf(all), all)));
});

Deno.test("Stats.merge() is as exact as one pass, wherever the cut", () => {
  check(fc.property(crowded, fc.nat(), (all, at) => {
    const cut = 1 + at % (all.length - 1);
    const [a, b] = [all.slice(0, cut), all.slice(cut)].map(statsOf);
    assertExact(Stats.merge(a, b), all);
  }));
});

Deno.test("Stats.merge() stays exact one number at a time", () => {
  check(
    fc.property(crowded, (all) => {
      assertExact(all.map((n) => statsOf([n])).reduce(Stats.merge), all);
    }),
    { numRuns: 50 },
  );
});

Deno.test("Stats.merge() takes summaries that went through JSON", () => {
  const [a, b] = JSON.parse(JSON.stringify([[1, 2], [3, 4]].map(statsOf)));
  assertEquals(Stats.merge(a, b), statsOf([1, 2, 3, 4]));
});

Deno.test("Stats.of() piles up no rounding errors", () => {
  assertEquals(statsOf(Array(10).fill(0.1)).sum, 1);
  assertEquals(statsOf([0.1, 0.1, 0.1]).mean, 0.1);
  assertEquals(statsOf([0.1, 0.1, 0.1]).variance, 0);
  assertEquals(statsOf([1e16, 1, -1e16]).mean, 1 / 3);
  assertEquals(statsOf([1e305, 1e305]).mean, 1e305);
});

Deno.test("Stats.of() does not depend on where a NaN or Infinity stands", () => {
  const spoilt = { sum: NaN, min: NaN, max: NaN, mean: NaN, variance: NaN };
  assertEquals(statsOf([NaN, 1]), { count: 2, ...spoilt });
  assertEquals(statsOf([1, NaN]), { count: 2, ...spoilt });
  const endless = { ...spoilt, sum: Infinity, max: Infinity, mean: Infinity };
  assertEquals(statsOf([Infinity, 1]), { ...endless, count: 2, min: 1 });
  assertEquals(statsOf([1, Infinity]), { ...endless, count: 2, min: 1 });
  assertEquals(
    Stats.merge(statsOf([1]), statsOf([Infinity])),
    statsOf([1, Infinity]),
  );
});

Deno.test("Stats refuses what is not a number or a summary", () => {
  assertThrows(
    () => Stats.of([1, "2"]),
    TypeError,
    'Cannot summarise item 1: expected a number, found "2"',
  );
  assertThrows(
    () => Stats.merge(statsOf([1]), Stats.of([2])),
    TypeError,
    "expected a Stats, found Some(",
  );
});
