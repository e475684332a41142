import fc from "fast-check";
import { Cmp, Iter, None, Some, SortedMap, SortedSet } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import { check } from "../support/property.ts";
import { checkModel, item, optionAt, setCommands } from "./support.ts";

const small = fc.integer({ min: 0, max: 12 });

// Each kind of key has a search of its own.
const orders = {
  numbers: [(n) => [-Infinity, NaN, 0.5][n] ?? n, Cmp.natural],
  strings: [String, Cmp.natural],
  "tuples, backwards": [(n) => [n % 3, n], Cmp.reverse()],
};

function boundsOf(key) {
  const end = (...names) =>
    fc.option(fc.tuple(fc.constantFrom(...names), key), { freq: 3 });
  return fc.tuple(end("gt", "gte"), end("lt", "lte"))
    .map((ends) => Object.fromEntries(ends.filter(Boolean)));
}

function isWithin(key, { gt, gte, lt, lte }, compare = Cmp.natural) {
  return (gt === undefined || compare(key, gt) > 0) &&
    (gte === undefined || compare(key, gte) >= 0) &&
    (lt === undefined || compare(key, lt) < 0) &&
    (lte === undefined || compare(key, lte) <= 0);
}

/** The numbers below `size`, which 7919 must not divide, out of order. */
const scrambled = (size) =>
  Array.from({ length: size }, (_, n) => n * 7919 % size);

for (const [name, [keyOf, compare]] of Object.entries(orders)) {
  Deno.test(`SortedMap of ${name} behaves as a sorted array`, () => {
    const key = small.map(keyOf);
    const indexIn = (model, key) =>
      model.findIndex(([other]) => compare(other, key) === 0);
    const find = (model, key) =>
      indexIn(model, key) < 0 ? None : Some(model[indexIn(model, key)][1]);
    const take = (model, key) =>
      find(model, key).inspect(() => model.splice(indexIn(model, key), 1));
    const put = (model, key, value) => {
      const old = take(model, key);
      model.push([key, value]);
      model.sort(([a], [b]) => compare(a, b));
      return old;
    };
    checkModel({
      numRuns: 15,
      setup: () => ({ real: new SortedMap(compare), model: [] }),
      commands: {
        insert: [key, item, (real, model, key, value) => {
          assertEquals(real.insert(key, value), put(model, key, value));
        }],
        extend: [fc.array(fc.tuple(key, item)), (real, model, pairs) => {
          real.extend(pairs);
          for (const pair of pairs) put(model, ...pair);
        }],
        get: [key, (real, model, key) => {
          assertEquals(real.get(key), find(model, key));
          assertEquals(real.contains(key), find(model, key).isSome());
        }],
        remove: [key, (real, model, key) => {
          assertEquals(real.remove(key), take(model, key));
        }],
        entry: [key, (real, model, key) => {
          const value = find(model, key).mapOr("new", String);
          assertEquals(
            real.entry(key).andModify(String).orInsert("new"),
            value,
          );
          put(model, key, value);
        }],
        pop: [fc.boolean(), (real, model, isFirst) => {
          const pair = isFirst ? real.popFirst() : real.popLast();
          assertEquals(pair, optionAt(model.splice(isFirst ? 0 : -1, 1), 0));
        }],
        retain: [item, (real, model, unwanted) => {
          const test = (_, value) => value !== unwanted;
          const filtered = real.filter(test);
          real.retain(test);
          model.splice(0, Infinity, ...model.filter((pair) => test(...pair)));
          assertEquals([...filtered], model);
        }],
        range: [boundsOf(key), (real, model, bounds) => {
          const pairs = model.filter(([key]) => isWithin(key, bounds, compare));
          assertEquals(real.range(bounds).collect(), pairs);
          assertEquals(real.range(bounds).rev().collect(), pairs.reverse());
        }],
      },
      compare(real, model) {
        assertEquals([real.size, [...real]], [model.length, model]);
        assertEquals(real.first(), optionAt(model, 0));
        assertEquals(real.last(), optionAt(model, -1));
      },
    });
  });

  Deno.test(`SortedMap of ${name} grows to three levels and back`, () => {
    const keys = scrambled(5000).map(keyOf);
    const map = SortedMap.from(keys.map((key) => [key, [key]]), compare);
    const bounds = boundsOf(fc.constantFrom(...keys));
    while (keys.length > 0) {
      const sorted = keys.toSorted(compare);
      assertEquals(map.values().flatten().collect(), sorted);
      assert(keys.every((key) => Object.is(map.get(key).unwrap()[0], key)));
      const copy = map.clone();
      check(
        fc.property(bounds, (bounds) => {
          const within = sorted.filter((key) => isWithin(key, bounds, compare));
          const range = copy.range(bounds).map(([key]) => key);
          assertEquals(range.collect(), within);
          assertEquals(range.rev().collect(), within.reverse());
        }),
        { numRuns: 5 },
      );
      for (const key of keys.splice(0, Math.ceil(keys.length * 0.7))) {
        assert(map.remove(key).isSome() && !map.contains(key));
      }
      assertEquals(
        map.keys().rev().collect(),
        keys.toSorted(compare).reverse(),
      );
    }
    assertEquals([map.size, map.popLast()], [0, None]);
  });
}

Deno.test("SortedSet behaves as a sorted Set", () => {
  const sorted = (model) => [...model].sort(Cmp.natural);
  checkModel({
    setup: () => ({ real: new SortedSet(), model: new Set() }),
    commands: {
      ...setCommands(small, SortedSet.from),
      pop: [fc.boolean(), (real, model, isFirst) => {
        const expected = optionAt(sorted(model), isFirst ? 0 : -1);
        assertEquals(isFirst ? real.first() : real.last(), expected);
        assertEquals(isFirst ? real.popFirst() : real.popLast(), expected);
        expected.inspect((item) => model.delete(item));
      }],
    },
    compare: (real, model) => assertEquals([...real], sorted(model)),
  });
});

Deno.test("SortedSet drains in order from both ends", () => {
  const set = SortedSet.from(scrambled(6000));
  for (let n = 0; n < 3000; n++) {
    assert(set.popFirst().contains(n) && set.popLast().contains(5999 - n));
  }
  assert(set.isEmpty());
});

Deno.test("A sorted walk goes on from its last key, whatever changed", () => {
  const key = fc.nat(400);
  const change = fc.tuple(fc.constantFrom("insert", "remove"), key, fc.nat(90));
  check(
    fc.property(
      boundsOf(key),
      fc.boolean(),
      fc.array(change),
      (bounds, isBack, changes) => {
        const model = new Set(scrambled(200).map((n) => n * 2));
        const set = SortedSet.from(model);
        const range = set.range(bounds);
        const walk = (isBack ? range.rev() : range)[Symbol.iterator]();
        let ahead = {};
        for (let step = 0; step < 30; step++) {
          const left = Iter.from(model)
            .filter((key) => isWithin(key, bounds) && isWithin(key, ahead));
          const expected = isBack ? left.max() : left.min();
          assertEquals(walk.next().value, expected.unwrapOr(undefined));
          if (expected.isNone()) return;
          ahead = { [isBack ? "lt" : "gt"]: expected.value };
          const [verb, from, count] = changes[step] ??
            ["remove", expected.value, step % 2];
          for (let key = from; key < from + count; key++) {
            set[verb](key);
            model[verb === "insert" ? "add" : "delete"](key);
          }
        }
      },
    ),
    { numRuns: 60 },
  );
});

Deno.test("The nearest key is found in a logarithmic number of comparisons", () => {
  let comparisons = 0;
  const set = SortedSet.from(scrambled(5000), (a, b) => (comparisons++, a - b));
  comparisons = 0;
  assertEquals(set.range({ lte: 4000.5 }).rev().first(), Some(4000));
  assertEquals(set.range({ gt: 1000 }).first(), Some(1001));
  assert(comparisons < 40, `${comparisons}`);
});

Deno.test("A comparator that throws leaves a sorted collection whole", () => {
  let callsLeft = Infinity;
  const set = new SortedSet((a, b) => {
    if (callsLeft-- === 0) throw new SyntaxError("planned");
    return a - b;
  });
  for (const [verb, sign] of [["insert", 1], ["remove", -1]]) {
    for (const [step, key] of scrambled(300).entries()) {
      const before = [...set];
      callsLeft = step % 9;
      try {
        set[verb](key);
      } catch {
        assertEquals([...set], before);
        set[verb](key);
      }
      callsLeft = Infinity;
      assertEquals(set.size, before.length + sign);
    }
  }
});

Deno.test("A key that was removed may be changed and inserted again", () => {
  const jobs = scrambled(500).map((due) => ({ due }));
  const set = SortedSet.from(jobs, Cmp.by((job) => job.due));
  for (const job of jobs) {
    assert(set.remove(job));
    job.due = -1 - job.due;
    assert(set.insert(job));
  }
  assertEquals([...set], jobs.sort((a, b) => a.due - b.due));
});

Deno.test("Sorted collections refuse what has no order", () => {
  const subtract = (a, b) => a - b;
  const set = SortedSet.of(1);
  assertThrows(() => set.insert("1"), TypeError, "no natural order");
  assertThrows(() => SortedSet.of("1").contains(1), TypeError, "no natural");
  assertThrows(() => SortedSet.of({}), TypeError, "no natural order");
  assertThrows(() => SortedSet.from([1, NaN], subtract), TypeError, "NaN");
  assertThrows(() => SortedSet.from([1], (a, b) => a > b), TypeError, "false");
  assertEquals(SortedSet.from([Infinity, 1, Infinity], subtract).size, 2);
  const meddler = SortedSet.from([1], (a, b) => {
    if (b === 2) meddler.clear();
    return a - b;
  });
  assertThrows(() => meddler.insert(2), TypeError, "changed it");
  for (const bounds of [1, [0, 2], { from: 2 }, null]) {
    assertThrows(() => set.range(bounds), TypeError, "bounds such as");
  }
  assertThrows(() => set.range({ gt: 0, gte: 0 }), TypeError, "one bound");
  assertEquals([...set.range({ gt: undefined, gte: 0 })], [1]);
});

Deno.test("Keys that tie are one key, and the first stays", () => {
  const caseless = Cmp.by((word) => word.toLowerCase());
  const map = SortedMap.fromRecord({ b: 1, A: 2, a: 3 }, caseless);
  assertEquals(map.toRecord(), { A: 3, b: 1 });
  const entry = map.entry("B");
  assertEquals([entry.kind, entry.key, entry.remove()], ["Occupied", "b", 1]);
  assertEquals(map.mapValues(String).get("a"), Some("3"));
  const set = SortedSet.from(["A", "b"], caseless);
  assertEquals([...set.intersection(SortedSet.of("a")).toSet()], ["A"]);
  assertFalse(set.equals(SortedSet.of("a", "b")));
});

Deno.test("Sorted collections compare by contents, and not by history", () => {
  const keys = scrambled(300);
  const pairs = keys.map((key) => [key, { key }]);
  const [a, b] = [SortedMap.from(pairs), SortedMap.from(pairs.toReversed())];
  assertEquals(a, b);
  assert(a.equals(b));
  b.insert(150, { key: -1 });
  assertNotEquals(a, b);
  assertEquals(SortedSet.from(keys), SortedSet.from(Iter.range(0, 300)));
  assertEquals(SortedSet.of(-0, 0), SortedSet.of(0, -0));
  assertNotEquals(SortedSet.from(keys), SortedSet.from(Iter.range(1, 301)));
});

Deno.test("Sorted collections print, and have the JSON forms of the hashed ones", () => {
  const map = SortedMap.from([[2, "b"], [1, "a"]]);
  assertEquals(`${map}`, 'SortedMap{1 => "a", 2 => "b"}');
  assertEquals(inspect(map), "SortedMap{1 => 'a', 2 => 'b'}");
  assertEquals(JSON.stringify(map), '[[1,"a"],[2,"b"]]');
  const set = SortedSet.of(2n, 1n);
  assertEquals([`${set}`, inspect(set)], Array(2).fill("SortedSet{1n, 2n}"));
  const text = '{"kind":"Tagged","value":[{"kind":"BigInt","value":"1"},' +
    '{"kind":"BigInt","value":"2"}]}';
  assertEquals(JSON.stringify(set), text);
  assertEquals(SortedSet.from(JSON.parse(text)), set);
  const dated = SortedMap.from([[new Date(1), "b"], [new Date(0), "a"]]);
  assertEquals(SortedMap.from(JSON.parse(JSON.stringify(dated))), dated);
});

Deno.test("A comparator that never ties is refused, for it would find no key", () => {
  for (const compare of [(a, b) => a > b ? 1 : -1, (a, b) => a < b ? -1 : 1]) {
    const [set, map] = [new SortedSet(compare), new SortedMap(compare)];
    assertThrows(() => set.insert(2), TypeError, "must give 0 for equal keys");
    assertThrows(() => map.insert(2, "b"), TypeError, "for 2 and itself");
    assertEquals([set.size, map.size], [0, 0]);
  }
});
