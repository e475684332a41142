import { inspect } from "node:util";
import { Lens, Optional, Prism, Traversal } from "@ochre/std/fp";
import { None, Some } from "@ochre/std/option";
import { Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import {
  checkLensLaws,
  checkOptionalLaws,
  checkPrismLaws,
  checkTraversalLaws,
} from "../support/laws.ts";

const whole = Lens.of();
const numbers = fc.nat(200);
const evens = numbers.map((n) => n * 2);
const lists = fc.array(numbers, { maxLength: 3 });
const entries = fc.array(
  fc.tuple(fc.constantFrom("a", "b", "__proto__"), numbers),
);
const records = entries.map(Object.fromEntries);
const maps = entries.map((pairs) => new Map(pairs));
const circles = numbers.map((r) => ({ kind: "Circle", r }));
const shapes = fc.oneof(circles, fc.constant({ kind: "Empty" }));
const pairs = fc.tuple(numbers, lists).map(([n, list]) => ({
  inner: { n },
  list,
}));

const half = Prism.from((n) => n % 2 ? None : Some(n / 2), (n) => n * 2);
const head = Optional.from(
  (list) => list.length ? Some(list[0]) : None,
  (list, n) => list.with(0, n),
);
const items = Traversal.from(
  (list) => list,
  (list, f) => list.map((n) => f(n)),
);
const innerOf = Lens.from((s) => s.inner, (s, inner) => ({ ...s, inner }));

const lawful = [
  ["Lens.prop()", checkLensLaws, whole.prop("inner").prop("n"), pairs],
  ["Lens.from()", checkLensLaws, innerOf.prop("n"), pairs],
  ["Prism.from()", checkPrismLaws, half, numbers],
  ["Prism.compose()", checkPrismLaws, half.compose(half), numbers],
  [
    "Prism.variant()",
    checkPrismLaws,
    Prism.of().variant("Circle"),
    shapes,
    circles,
  ],
  [
    "A prism with a lens",
    checkOptionalLaws,
    whole.variant("Circle").prop("r"),
    shapes,
  ],
  ["Optional.from()", checkOptionalLaws, head, lists],
  ["index()", checkOptionalLaws, whole.prop("list").index(-2), pairs],
  ["key() on a record", checkOptionalLaws, whole.key("__proto__"), records],
  ["key() on a Map", checkOptionalLaws, whole.key("a"), maps],
  [
    "filter()",
    checkOptionalLaws,
    whole.filter((n) => n % 2 === 0),
    numbers,
    evens,
  ],
  ["each()", checkTraversalLaws, whole.each(), fc.oneof(lists, records, maps)],
  ["Traversal.from()", checkTraversalLaws, items.compose(half), lists],
];

for (const [name, checkLaws, optic, sources, targets = numbers] of lawful) {
  Deno.test(`${name} obeys its laws`, () =>
    checkLaws({ optic, sources, targets }));
}

Deno.test("Optic.compose() gives the right kind", () => {
  const optics = [whole, half, head, items];
  assertEquals(optics.map((a) => optics.map((b) => a.compose(b).kind)), [
    ["Lens", "Optional", "Optional", "Traversal"],
    ["Optional", "Prism", "Optional", "Traversal"],
    ["Optional", "Optional", "Optional", "Traversal"],
    ["Traversal", "Traversal", "Traversal", "Traversal"],
  ]);
  assertEquals(inspect(whole.index(0)), "Optional(…)");
});

Deno.test("An update copies the path, shares the rest, and leaves the source", () => {
  const source = Object.freeze({
    a: Object.freeze([{ n: 1 }, { n: 2 }]),
    b: {},
  });
  const copy = whole.prop("a").each().prop("n").filter((n) => n > 1).modify(
    source,
    (n) => -n,
  );
  assertEquals(copy, { a: [{ n: 1 }, { n: -2 }], b: {} });
  assertEquals(source.a[1], { n: 2 });
  assertStrictEquals(copy.b, source.b);
  assertStrictEquals(copy.a[0], source.a[0]);
});

Deno.test("An update that changes nothing returns the source", () => {
  const source = { list: [NaN], shape: { kind: "Empty" } };
  const list = whole.prop("list");
  for (
    const optic of [
      list.index(0),
      list.index(1),
      list.index(-2),
      list.each(),
      whole.key("toString"),
      whole.prop("shape").variant("Circle"),
    ]
  ) {
    assertStrictEquals(optic.set(source, NaN), source);
  }
});

Deno.test("An optic finds targets in order, undefined included", () => {
  assertEquals(
    whole.each().each().getAll({ a: [1, 2], b: new Map([[0, 3]]) }),
    [1, 2, 3],
  );
  assertEquals(items.getOption([1, 2]), Some(1));
  assertEquals(whole.each().getOption([1, 2]), Some(1));
  assertEquals(whole.index(-1).getOption([1, undefined]), Some(undefined));
  assertEquals(whole.key("a").getOption({ a: undefined }), Some(undefined));
  assertEquals(whole.key("constructor").getOption({}), None);
  assertEquals(whole.variant("Ok").getOption(null), None);
});

Deno.test("An update keeps the prototype", () => {
  class Point {
    x = 1;
  }
  class Row extends Array {}
  class Index extends Map {}
  const point = whole.prop("x").set(Object.freeze(new Point()), 2);
  assertEquals(point, Object.assign(new Point(), { x: 2 }));
  assertEquals(whole.index(0).set(Row.of(1), 2), Row.of(2));
  assertEquals(whole.each().set(new Index([[1, 1]]), 2), new Index([[1, 2]]));
  assertEquals(whole.variant("Ok").prop("value").set(Ok(1), 2), Ok(2));
  const bare = whole.prop("x").set(Object.create(null), 1);
  assertEquals([Object.getPrototypeOf(bare), bare.x], [null, 1]);
});

Deno.test("An update keeps an error's message, stack and cause", () => {
  const error = new RangeError("far", { cause: 1 });
  const copy = whole.prop("code").set(error, 7);
  assertInstanceOf(copy, RangeError);
  assertEquals([copy.message, copy.stack, copy.cause, copy.code], [
    "far",
    error.stack,
    1,
    7,
  ]);
});

Deno.test("An update never changes a prototype through __proto__", () => {
  const copy = whole.prop("__proto__").set({}, { admin: true });
  assertEquals(copy.admin, undefined);
  assertEquals(JSON.stringify(copy), '{"__proto__":{"admin":true}}');
});

Deno.test("An update refuses a getter whose state a copy would lack", () => {
  const url = new URL("file:///a");
  assertEquals(whole.prop("pathname").get(url), "/a");
  assertThrows(
    () => whole.prop("pathname").set(url, "/b"),
    TypeError,
    'Cannot set "pathname" on a copy',
  );
});

Deno.test("An optic names what it cannot work on", () => {
  assertThrows(
    () => whole.prop("a").prop("b").get({}),
    TypeError,
    'Cannot reach the property "b": expected an object, found undefined',
  );
  assertThrows(() => whole.index(0).getOption("a"), TypeError, "an array");
  assertThrows(() => whole.each().getAll(new Set([1])), TypeError, "a record");
  assertThrows(() => whole.index(0.5), RangeError, "found 0.5");
  assertThrows(() => whole.compose((s) => s), TypeError, "an optic");
  assertThrows(() => whole.modify(1, 2), TypeError, "a function");
  assertThrows(() => head.get([]), TypeError, "a Lens, found Optional");
  assertThrows(() => whole.reverseGet(1), TypeError, "a Prism, found Lens");
  assertThrows(() => Lens.from(String), TypeError, "Cannot make a Lens");
  assertThrows(
    () => Prism.from(Number, String).getAll("1"),
    TypeError,
    "an Option",
  );
});

Deno.test("An update keeps the fields of a subclass of Array", () => {
  class Page extends Array {
    total = 0;
    cursor = "";
  }
  const page = Object.assign(Page.of(1, 2), { total: 9, cursor: "next" });
  const copy = Lens.of().prop("total").set(Lens.of().index(0).set(page, 5), 8);
  assertInstanceOf(copy, Page);
  assertEquals({ ...copy }, { 0: 5, 1: 2, total: 8, cursor: "next" });
  assertEquals({ ...page }, { 0: 1, 1: 2, total: 9, cursor: "next" });
});
