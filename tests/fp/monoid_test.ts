import { Cmp } from "@ochre/std/cmp";
import { Monoid, Semigroup, Stats } from "@ochre/std/fp";
import { Iter } from "@ochre/std/iter";
import { None, Some } from "@ochre/std/option";
import { assertEquals, assertNotStrictEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { checkMonoidLaws, checkSemigroupLaws } from "../support/laws.ts";
import { check } from "../support/property.ts";

// Small and positive, because floating-point arithmetic is associative only so.
const numbers = fc.integer({ min: 1, max: 5 });
const arrays = fc.array(numbers, { maxLength: 3 });
const mapsOf = (values) =>
  fc.array(fc.tuple(numbers, values), { maxLength: 3 }).map((entries) =>
    new Map(entries)
  );
const round = (stats) =>
  Object.values(stats).map((n) => Math.round(n * 1e6 + 0.123));

const monoids = {
  sum: [Monoid.sum, numbers],
  product: [Monoid.product, numbers],
  string: [Monoid.string, fc.string()],
  any: [Monoid.any, fc.boolean()],
  all: [Monoid.all, fc.boolean()],
  min: [Monoid.min, fc.double()],
  max: [Monoid.max, fc.double()],
  stats: [Monoid.stats, arrays.map(Stats.of), (stats) => stats.map(round)],
  array: [Monoid.array(), arrays],
  option: [
    Monoid.option(Monoid.string),
    fc.oneof(fc.string().map(Some), fc.constant(None)),
  ],
  "option of a container": [
    Monoid.option(Monoid.array()),
    fc.oneof(arrays.map(Some), fc.constant(None)),
  ],
  "map of a monoid": [
    Monoid.map(Monoid.array()),
    mapsOf(arrays),
    (map) => [...map],
  ],
  "map of a semigroup": [
    Monoid.map(Semigroup.first()),
    mapsOf(fc.constantFrom(1, undefined)),
    (map) => [...map],
  ],
  struct: [
    Monoid.struct({ n: Monoid.sum, all: Monoid.array() }),
    fc.tuple(numbers, arrays).map(([n, all]) => ({ n, all })),
  ],
  tuple: [
    Monoid.tuple(Monoid.string, Monoid.array()),
    fc.tuple(fc.string(), arrays),
  ],
  endo: [Monoid.endo(), numbers.map((n) => (text) => text + n), (f) => f(">")],
};

for (const [name, entry] of Object.entries(monoids)) {
  const [monoid, values, observe = (value) => value] = entry;

  Deno.test(`Monoid.${name} obeys the monoid laws`, () =>
    checkMonoidLaws({ monoid, values, observe }));

  Deno.test(`Monoid.${name} folds as concat does, and changes no item`, () => {
    check(
      fc.property(fc.array(values), (items) => {
        const before = fc.stringify(items);
        const expected = observe(items.reduce(monoid.concat, monoid.empty()));
        assertEquals(observe(Monoid.concatAll(monoid, items)), expected);
        assertEquals(
          observe(Iter.from(items).foldMap(monoid, (x) => x)),
          expected,
        );
        assertEquals(
          Semigroup.concatAll(monoid, items).map(observe),
          items.length > 0 ? Some(expected) : None,
        );
        assertEquals(fc.stringify(items), before);
      }),
      { numRuns: 25 },
    );
  });
}

Deno.test("Each monoid combines as its name says", () => {
  const fold = Monoid.concatAll;
  assertEquals(
    ["sum", "product", "min", "max"].map((name) =>
      fold(Monoid[name], [3, 2, 4])
    ),
    [9, 24, 2, 4],
  );
  assertEquals(fold(Monoid.string, ["a", "b"]), "ab");
  assertEquals(fold(Monoid.any, [false, true]), true);
  assertEquals(fold(Monoid.all, [false, true]), false);
  assertEquals(fold(Monoid.array(), [[1], [[2]]]), [1, [2]]);
  assertEquals(
    fold(Monoid.option(Monoid.sum), [Some(1), None, Some(2)]),
    Some(3),
  );
  assertEquals(
    fold(Monoid.stats, [[1], [], [3]].map(Stats.of)),
    Stats.of([1, 3]),
  );
  assertEquals(fold(Monoid.tuple(Monoid.sum, Monoid.max), [[1, 1], [2, 2]]), [
    3,
    2,
  ]);
  assertEquals(fold(Monoid.endo(), [(n) => n + 1, (n) => n * 10])(1), 20);
  assertEquals([
    ...fold(Monoid.map(Monoid.string), [
      new Map([[2, "a"]]),
      new Map([[1, "b"], [2, "c"]]),
    ]),
  ], [[2, "ac"], [1, "b"]]);
});

Deno.test("A monoid's empty() is fresh each time", () => {
  const nested = Monoid.struct({
    pair: Monoid.tuple(Monoid.array(), Monoid.map(Monoid.sum)),
  });
  const [a, b] = [nested.empty(), nested.empty()];
  assertEquals(a, { pair: [[], new Map()] });
  assertNotStrictEquals(a.pair[0], b.pair[0]);
  assertNotStrictEquals(a.pair[1], b.pair[1]);
});

Deno.test("Monoid.struct() takes __proto__ as an ordinary field", () => {
  const monoid = Monoid.struct({ ["__proto__"]: Monoid.sum });
  const one = JSON.parse('{"__proto__":1}');
  assertEquals(
    JSON.stringify(Monoid.concatAll(monoid, [one, one])),
    '{"__proto__":2}',
  );
});

Deno.test("Monoid.concatAll() uses the concat of a changed copy", () => {
  const reversed = { ...Monoid.array(), concat: (a, b) => [...b, ...a] };
  assertEquals(Monoid.concatAll(reversed, [[1], [2]]), [2, 1]);
});

Deno.test("A fold of containers never copies its total", () => {
  const lists = Monoid.array();
  lists.concat = () => {
    throw new Error("copied");
  };
  const items = [[1], [2], [3]];
  const whole = Some([1, 2, 3]);
  assertEquals(Semigroup.concatAll(lists, items), whole);
  assertEquals(Monoid.concatAll(Monoid.option(lists), items.map(Some)), whole);
  const maps = items.map((item) => new Map([["key", Some(item)]]));
  assertEquals(
    Monoid.concatAll(Monoid.map(Monoid.option(lists)), maps).get("key"),
    whole,
  );
});

Deno.test("Monoids turn no size into stack depth", () => {
  const many = Array(200_000).fill(1);
  assertEquals(Monoid.concatAll(Monoid.array(), [many, many]).length, 400_000);
  const endo = Monoid.endo();
  const steps = Array(30_000).fill((n) => n + 1);
  assertEquals(steps.reduce(endo.concat)(0), 30_000);
  assertEquals(steps.reduce((a, b) => endo.concat(b, a))(0), 30_000);
});

Deno.test("Monoid.intercalate() separates items, empty ones included", () => {
  const join = (...items) =>
    Monoid.intercalate(Monoid.string, items, { separator: "," });
  assertEquals([join(), join("a"), join("", "a", "")], ["", "a", ",a,"]);
});

Deno.test("Semigroup's choices obey the law", async () => {
  for (const name of ["first", "last", "min", "max"]) {
    await checkSemigroupLaws({
      semigroup: Semigroup[name](),
      values: fc.string(),
    });
  }
});

Deno.test("Semigroup.concatAll() chooses, and gives None for no items", () => {
  const { first, last, min, max, concatAll } = Semigroup;
  const byLength = Cmp.by((word) => word.length);
  assertEquals(
    [first(), last(), min(), max(), min(byLength), max(byLength)]
      .map((choice) => concatAll(choice, ["b", "zz", "a", "yy", "c"]).unwrap()),
    ["b", "c", "a", "zz", "b", "yy"],
  );
  assertEquals(concatAll(first(), [undefined, 1]), Some(undefined));
  assertEquals(concatAll(first(), []), None);
});

Deno.test("Monoid and Semigroup name what is not one", () => {
  assertThrows(() => Monoid.concatAll([1], Monoid.sum), TypeError, "a monoid");
  assertThrows(
    () => Semigroup.concatAll([1], Monoid.sum),
    TypeError,
    "a semigroup",
  );
  assertThrows(
    () => Monoid.struct({ tags: Monoid.array }),
    TypeError,
    "field tags",
  );
  assertThrows(() => Monoid.option(Semigroup.first), TypeError, "a semigroup");
  assertThrows(() => Monoid.map(), TypeError, "a semigroup");
  assertThrows(() => Semigroup.min(1), TypeError, "a function");
  assertThrows(
    () => Monoid.intercalate(Monoid.string, [], ","),
    TypeError,
    "with a separator",
  );
});
