import fc from "fast-check";
import { Cmp, HashMap, None, Some } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { checkModel, failingAt, item, same } from "./support.ts";

const lookUp = (model, key) => model.has(key) ? Some(model.get(key)) : None;
const byText = (value) => `${typeof value}${value}`;

function checkAgainstMap(options, wrap) {
  checkModel({
    setup: () => ({ real: new HashMap(options), model: new Map() }),
    commands: {
      insert: [item, item, (real, model, key, value) => {
        assertEquals(real.insert(wrap(key), value), lookUp(model, key));
        model.set(key, value);
      }],
      remove: [item, (real, model, key) => {
        assertEquals(real.remove(wrap(key)), lookUp(model, key));
        model.delete(key);
      }],
      get: [item, (real, model, key) => {
        assertEquals(real.get(wrap(key)), lookUp(model, key));
        assertEquals(real.contains(wrap(key)), model.has(key));
      }],
      entry: [item, item, item, (real, model, key, changed, fresh) => {
        const entry = real.entry(wrap(key));
        assertEquals(entry.kind, model.has(key) ? "Occupied" : "Vacant");
        model.set(key, model.has(key) ? changed : fresh);
        const value = entry.andModify(() => changed).orInsert(fresh);
        assertEquals(value, model.get(key));
      }],
      extend: [fc.array(fc.tuple(item, item)), (real, model, pairs) => {
        real.extend(pairs.map(([key, value]) => [wrap(key), value]));
        for (const [key, value] of pairs) model.set(key, value);
      }],
      retain: [item, (real, model, dropped) => {
        real.retain((_, value) => !same(value, dropped));
        for (const [key, value] of model) {
          if (same(value, dropped)) model.delete(key);
        }
      }],
      sortByValue: [(real, model) => {
        real.sortByValue(Cmp.by(byText));
        const sorted = [...model].sort(Cmp.by(([, value]) => byText(value)));
        model.clear();
        for (const [key, value] of sorted) model.set(key, value);
      }],
      clear: [(real, model) => {
        real.clear();
        model.clear();
      }],
    },
    compare(real, model) {
      assertEquals(real.size, model.size);
      assertEquals(
        [...real],
        [...model].map(([key, value]) => [wrap(key), value]),
      );
    },
  });
}

Deno.test("HashMap behaves as a native Map", () => {
  checkAgainstMap(undefined, (key) => key);
});

Deno.test("HashMap with tuple keys behaves as a Map of their primitives", () => {
  checkAgainstMap({ key: ([first]) => first }, (key) => [key]);
});

Deno.test("HashMap with a key function keeps the first key", () => {
  const map = new HashMap({ key: (name) => name?.toLowerCase() });
  map.extend([["Ab", 1], ["aB", 2], [undefined, 3], [null, 4]]);
  assertEquals([...map], [["Ab", 2], [undefined, 4]]);
  assertEquals(map.remove(null), Some(4));
  assertEquals(map.remove("AB"), Some(2));
  map.insert("ab", 5);
  assertEquals([...map], [["ab", 5]]);
});

Deno.test("HashMap without a key function tells objects apart by identity", () => {
  const key = [1];
  const map = HashMap.from([[key, "a"]]);
  assertEquals([map.get(key), map.get([1])], [Some("a"), None]);
});

Deno.test("HashMap refuses a key function that returns an object", () => {
  const map = new HashMap({ key: (key) => key });
  assertThrows(
    () => map.insert([1], 1),
    TypeError,
    "return a primitive, found [1]",
  );
  assertEquals(map.size, 0);
});

Deno.test("HashMap refuses options that are not options", () => {
  assertThrows(() => new HashMap(String), TypeError, "such as { key }");
  assertThrows(() => new HashMap({ key: "id" }), TypeError, "a function");
});

Deno.test("HashMap.from() refuses what is not a pair", () => {
  for (const pair of ["ab", [1], [1, 2, 3], null]) {
    assertThrows(() => HashMap.from([pair]), TypeError, "a [key, value] pair");
  }
});

Deno.test("HashMap.filter(), mapValues() and clone() keep the key function", () => {
  const map = HashMap.from([[[1], 10], [[2], 20]], { key: String });
  assertEquals(map.clone().get([2]), Some(20));
  assertEquals(map.mapValues((n) => n + 1).get([2]), Some(21));
  const filtered = map.filter(([first], value) => first === 2 && value === 20);
  assertEquals([filtered.get([1]), filtered.get([2])], [None, Some(20)]);
  assertEquals(map.values().collect(), [10, 20]);
});

Deno.test("HashMap.keys() and values() run again, on the map as it is then", () => {
  const map = HashMap.from([["a", 1]]);
  const [keys, values] = [map.keys(), map.values()];
  assertEquals([keys.collect(), values.collect()], [["a"], [1]]);
  map.insert("b", 2);
  assertEquals([keys.collect(), values.collect()], [["a", "b"], [1, 2]]);
});

Deno.test("HashMap.toMap() gives a copy", () => {
  const map = HashMap.from([["a", 1]]);
  assertEquals(map.toMap().set("b", 2), new Map([["a", 1], ["b", 2]]));
  assertEquals(map.size, 1);
});

Deno.test("HashMap sorts by key and by value in natural order", () => {
  const map = HashMap.from([[10, 1], [9, 10], [100, 9]]);
  map.sortByKey();
  assertEquals(map.keys().collect(), [9, 10, 100]);
  map.sortByValue();
  assertEquals(map.values().collect(), [1, 9, 10]);
});

Deno.test("HashMap.sortBy() loses nothing when the comparator throws or inserts", () => {
  const map = HashMap.from([[3, 0], [2, 0], [1, 0]]);
  assertThrows(() => map.sortByKey(failingAt(1, Cmp.natural)), SyntaxError);
  assertEquals(map.keys().collect(), [3, 2, 1]);
  assertThrows(
    () => map.sortBy(() => map.insert(4, 0) && 0),
    TypeError,
    "changed it",
  );
  assertEquals(map.keys().collect(), [3, 2, 1, 4]);
});

Deno.test("HashMap.equals() compares keys and values, but not order", () => {
  const map = HashMap.from([["a", NaN], ["b", undefined]]);
  assert(map.equals(HashMap.from([["b", undefined], ["a", NaN]])));
  assertFalse(map.equals(HashMap.from([["a", NaN], ["c", undefined]])));
  assertFalse(map.equals(HashMap.from([["a", 1], ["b", undefined]])));
});

Deno.test("HashMap.equals() is symmetric under different key functions", () => {
  const loose = HashMap.from([["a", 1]], { key: (key) => key.toLowerCase() });
  const strict = HashMap.from([["A", 1]]);
  assertEquals([loose.equals(strict), strict.equals(loose)], [false, false]);
});

Deno.test("An occupied entry reads, replaces and removes", () => {
  const map = HashMap.from([["a", 1]]);
  const entry = map.entry("a");
  assertEquals([entry.key, entry.get(), entry.insert(2), entry.get()], [
    "a",
    1,
    1,
    2,
  ]);
  assertEquals(entry.remove(), 2);
  assert(map.isEmpty());
  for (const use of ["get", "insert", "remove"]) {
    assertThrows(() => entry[use](3), TypeError, "not in the map");
  }
  assert(map.isEmpty());
});

Deno.test("A vacant entry inserts nothing until it is told to", () => {
  const map = new HashMap();
  const entry = map.entry("a").andModify(() => 1);
  assert(map.isEmpty());
  assertEquals(entry.insert(2), 2);
  assertEquals([...map], [["a", 2]]);
});

Deno.test("Entry.orInsertWith() calls back only for a missing key", () => {
  const map = new HashMap();
  const list = map.entry("a").orInsertWith(() => []);
  assertStrictEquals(map.entry("a").orInsertWith(failingAt(0)), list);
});

Deno.test("An entry acts on the map as it is now", () => {
  const map = new HashMap({ key: String });
  const entry = map.entry([1]);
  map.insert([1], 5);
  assertEquals(entry.andModify((n) => n + 1).orInsert(0), 6);
  map.clear();
  assertEquals(entry.andModify((n) => n + 1).orInsert(0), 0);
  assertEquals(map.get([1]), Some(0));
});

Deno.test("A callback that changes the map inside an entry leaves it consistent", () => {
  const changes = [
    (map) => map.insert([1], "inner"),
    (map) => map.remove([1]),
    (map) => map.clear(),
    (map) => map.entry([1]).orInsert("inner"),
    (map) => map.remove([1]) && map.insert([1], "inner"),
  ];
  for (const change of changes) {
    for (const start of [[], [[[1], "old"]]]) {
      const map = HashMap.from(start, { key: String });
      const callback = () => (change(map), "outer");
      assertEquals(
        map.entry([1]).andModify(callback).orInsertWith(callback),
        "outer",
      );
      assertEquals([...map], [[[1], "outer"]]);
      assertEquals(map.remove([1]), Some("outer"));
      assert(map.isEmpty());
    }
  }
});

Deno.test("A callback that throws inside an entry leaves no trace", () => {
  const map = HashMap.from([["a", 1]], { key: (key) => key.toLowerCase() });
  assertThrows(() => map.entry("a").andModify(failingAt(0)), SyntaxError);
  assertThrows(() => map.entry("B").orInsertWith(failingAt(0)), SyntaxError);
  map.insert("b", 2);
  assertEquals([...map], [["a", 1], ["b", 2]]);
});

Deno.test("An entry refuses a callback that is not a function, even unused", () => {
  const map = HashMap.from([["a", 1]]);
  assertThrows(() => map.entry("b").andModify(1), TypeError);
  assertThrows(() => map.entry("a").orInsertWith(1), TypeError);
});

Deno.test("HashMap passes to and from a record, whatever its keys are named", () => {
  const text = '{"1":0,"__proto__":{"isAdmin":true},"constructor":2}';
  const map = HashMap.fromRecord(JSON.parse(text));
  assertEquals(map.keys().collect(), ["1", "__proto__", "constructor"]);
  const record = map.toRecord();
  assertEquals([JSON.stringify(record), record.isAdmin], [text, undefined]);
  assertEquals(HashMap.fromRecord(Object.create(null)), new HashMap());
  assertEquals(HashMap.from([[1, "a"]]).toRecord(), { 1: "a" });
});

Deno.test("HashMap refuses a record conversion that would lose pairs", () => {
  for (const bad of [new Map([["a", 1]]), [["a", 1]], "a", null]) {
    assertThrows(() => HashMap.fromRecord(bad), TypeError, "a plain object");
  }
  const toRecord = (...keys) => () =>
    HashMap.from(keys.map((key) => [key, 0])).toRecord();
  assertThrows(toRecord({}), TypeError, "a string or a number");
  assertThrows(toRecord("1", 1), TypeError, '1 and "1" are both keys');
});
