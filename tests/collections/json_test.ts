import fc from "fast-check";
import {
  BitSet,
  Deque,
  HashMap,
  HashSet,
  Heap,
  Slot,
  Some,
  Vec,
} from "@ochre/std";
import { assertEquals, assertThrows } from "@std/assert";
import { check } from "../support/property.ts";

// These texts are kept for good: files that users wrote must stay readable.
function assertForm(collection, json) {
  assertEquals(JSON.stringify(collection), json);
  assertEquals(collection.constructor.from(JSON.parse(json)), collection);
}

Deno.test("The JSON of a collection is an array of what it iterates over", () => {
  assertForm(Vec.of(2, "a", null), '[2,"a",null]');
  assertForm(Deque.of(2, 1), "[2,1]");
  assertForm(Heap.of(10, 9, 2), "[2,9,10]");
  assertForm(HashSet.of("b", 1, [2]), '["b",1,[2]]');
  assertForm(BitSet.of(40, 1), "[1,40]");
  assertForm(Slot.of(null), "[null]");
  assertForm(new Slot(), "[]");
  assertForm(new HashMap(), "[]");
});

Deno.test("The JSON of a HashMap keeps the type and order of its keys", () => {
  assertForm(
    HashMap.from([["1", "a"], [1, "b"], [true, "c"], [null, "d"], [
      "__proto__",
      "e",
    ], [[1, { x: 2 }], "f"]]),
    '[["1","a"],[1,"b"],[true,"c"],[null,"d"],["__proto__","e"],[[1,{"x":2}],"f"]]',
  );
});

Deno.test("Keys that JSON would drop or change are tagged", () => {
  const forms = [
    [-(2n ** 64n), '{"kind":"BigInt","value":"-18446744073709551616"}'],
    [NaN, '{"kind":"Number","value":"NaN"}'],
    [Infinity, '{"kind":"Number","value":"Infinity"}'],
    [-Infinity, '{"kind":"Number","value":"-Infinity"}'],
    [undefined, '{"kind":"Undefined"}'],
    [new Date(1), '{"kind":"Date","value":"1970-01-01T00:00:00.001Z"}'],
    [[1, undefined], '[1,{"kind":"Undefined"}]'],
    [
      { id: 1n },
      '{"kind":"Object","value":{"id":{"kind":"BigInt","value":"1"}}}',
    ],
  ];
  for (const [key, json] of forms) {
    assertForm(
      HashSet.of(null, key),
      `{"kind":"Tagged","value":[null,${json}]}`,
    );
    assertForm(
      HashMap.from([["a", 1], [key, { kind: "Undefined" }]]),
      `{"kind":"Tagged","value":[["a",1],[${json},{"kind":"Undefined"}]]}`,
    );
  }
});

Deno.test("An invalid Date survives as a key", () => {
  const json = '{"kind":"Tagged","value":[{"kind":"Date","value":null}]}';
  assertEquals(JSON.stringify(HashSet.of(new Date(NaN))), json);
  assertEquals([...HashSet.from(JSON.parse(json))][0].getTime(), NaN);
});

Deno.test("A key that looks like a tag stays as it is", () => {
  assertForm(HashSet.of({ kind: "Undefined" }), '[{"kind":"Undefined"}]');
  assertForm(
    HashSet.of({ kind: "Undefined" }, undefined),
    '{"kind":"Tagged","value":[{"kind":"Object","value":{"kind":"Undefined"}},{"kind":"Undefined"}]}',
  );
});

Deno.test("JSON restores any key of plain data", () => {
  const key = fc.anything({
    key: fc.constantFrom("a", "kind", "value", "__proto__", "constructor"),
    values: [
      fc.string(),
      fc.integer(),
      fc.boolean(),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
      fc.constantFrom(undefined, null, NaN, -Infinity, 0.1),
    ],
    maxDepth: 2,
  });
  check(fc.property(fc.array(key, { maxLength: 4 }), (keys) => {
    const map = HashMap.from(keys.map((key, index) => [key, index]));
    for (const collection of [map, HashSet.from(keys)]) {
      const data = JSON.parse(JSON.stringify(collection));
      assertEquals([...collection.constructor.from(data)], [...collection]);
    }
  }));
});

Deno.test("Restored tuple keys are found again with the key function", () => {
  const options = { key: String };
  const json = JSON.stringify(HashMap.from([[[1n, NaN], "a"]], options));
  assertEquals(
    HashMap.from(JSON.parse(json), options).get([1n, NaN]),
    Some("a"),
  );
});

Deno.test("JSON refuses a key that it could not restore", () => {
  const cycle = [];
  cycle.push(cycle);
  const keys = [
    Symbol("a"),
    () => 1,
    new Set([1]),
    new (class Id {})(),
    Some(1),
    { toJSON: () => 1 },
    { [Symbol("a")]: 1 },
    [[Symbol("a")]],
    cycle,
  ];
  for (const key of keys) {
    for (const collection of [HashSet.of(key), HashMap.from([[key, 1]])]) {
      assertThrows(
        () => JSON.stringify(collection),
        TypeError,
        "Cannot write a key as JSON",
      );
    }
  }
});

Deno.test("from() refuses a damaged tagged form", () => {
  const tagged = (member) => ({ kind: "Tagged", value: [member] });
  const tags = [
    {},
    { kind: "BigInt", value: "" },
    { kind: "Number", value: "1" },
    { kind: "Date", value: "1" },
    { kind: "Object", value: [] },
  ];
  for (const tag of tags) {
    assertThrows(() => HashSet.from(tagged(tag)), TypeError, "is not a tag");
  }
  assertThrows(() => HashMap.from(tagged("ab")), TypeError, "pair");
  assertThrows(() => HashSet.from({ kind: "Tagged", value: "ab" }), TypeError);
});
