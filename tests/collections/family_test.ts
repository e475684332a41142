import {
  BitSet,
  Cache,
  Deque,
  HashMap,
  HashSet,
  Heap,
  Iter,
  None,
  Slot,
  Some,
  SortedMap,
  SortedSet,
  Vec,
} from "@ochre/std";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import { failingAt } from "./support.ts";

const family = [
  [Vec, [1, 2], [1, 3]],
  [Deque, [1, 2], [2, 1]],
  [Heap, [1, 2], [1, 1]],
  [HashSet, [1, 2], [1, 3]],
  [BitSet, [1, 2], [1, 3]],
  [HashMap, [[1, 2]], [[1, 3]]],
  [SortedMap, [[1, 2]], [[1, 3]]],
  [SortedSet, [1, 2], [1, 3]],
  [Cache, [[1, 2]], [[1, 3]]],
  [Slot, [1], [2]],
];

for (const [Type, items, others] of family) {
  const { name, from } = Type;

  Deno.test(`${name} passes to and from arrays and Iter`, () => {
    const collection = Iter.from(items).collect(from);
    const iter = collection.iter();
    assertEquals([iter.collect(), iter.collect()], [items, items]);
    assertEquals(Iter.from(collection).collect(), items);
    assertEquals([...from(items.values())], items);
    assertEquals(collection.size, items.length);
    if (Type.of) assertEquals(Type.of(...items), collection);
  });

  Deno.test(`${name} shares nothing with its source or its clone`, () => {
    const source = [...items];
    const collection = from(source);
    const copy = collection.clone();
    source.length = 0;
    assertEquals([...collection], items);
    collection.clear();
    assertEquals([collection.isEmpty(), copy.isEmpty()], [true, false]);
    assertEquals([collection, [...copy]], [new Type(), items]);
  });

  Deno.test(`${name} is not changed by reading, printing or iterating`, () => {
    const collection = from(items);
    collection.iter().rev().count();
    collection.toJSON().length = 0;
    inspect(collection);
    String(collection);
    structuredClone(collection);
    assertEquals([...collection], items);
  });

  Deno.test(`${name}.equals() compares contents, and refuses another type`, () => {
    assert(from(items).equals(from(items)));
    assertFalse(from(items).equals(from(others)));
    assertFalse(from(items).equals(new Type()));
    assertFalse(new Type().equals(from(items)));
    assertThrows(() => from(items).equals(items), TypeError, `another ${name}`);
  });

  Deno.test(`${name} refuses a source that it would read as empty`, () => {
    for (const bad of [undefined, null, 3, { a: 1 }, { length: 1 }]) {
      assertThrows(() => from(bad), TypeError, "expected an iterable");
    }
    assertThrows(() => new Type(items), TypeError, `${name}.from(items)`);
  });
}

for (const Type of [Vec, Deque, Heap, HashSet, BitSet, SortedSet]) {
  Deno.test(`${Type.name} refuses an Option as its source`, () => {
    assertThrows(() => Type.from(Some(1)), TypeError, "found Some(1)");
  });

  Deno.test(`${Type.name}.extend() takes the collection itself`, () => {
    const collection = Type.of(1, 2);
    collection.extend(collection);
    assertEquals(collection, Type.of(1, 2, 1, 2));
  });

  Deno.test(`${Type.name}.retain() passes only the item, to a function`, () => {
    const calls = [];
    Type.of(7).retain((...args) => calls.push(args));
    assertEquals(calls, [[7]]);
    assertThrows(() => new Type().retain(), TypeError, "a function");
  });
}

for (const Type of [Vec, Deque, Heap]) {
  Deno.test(`${Type.name}.retain() loses nothing when its test throws or adds`, () => {
    const collection = Type.of(1, 2, 3);
    assertThrows(
      () => collection.retain(failingAt(2, () => false)),
      SyntaxError,
    );
    assertEquals([...collection], [1, 2, 3]);
    assertThrows(
      () => collection.retain(() => collection.extend([4])),
      TypeError,
      "changed it",
    );
    assertEquals([...collection], [1, 2, 3, 4, 4, 4]);
  });

  Deno.test(`${Type.name}.retain() refuses a callback that swaps one item for another`, () => {
    const collection = Type.of(1, 2, 3);
    const replaceFirst = (item) => {
      if (item !== 1) return true;
      collection.retain((other) => other !== 1);
      collection.extend([9]);
      return true;
    };
    assertThrows(
      () => collection.retain(replaceFirst),
      TypeError,
      "changed it",
    );
    assertEquals([...collection], [2, 3, 9]);
  });

  Deno.test(`${Type.name}.drain() removes at once, whether or not it is read`, () => {
    const collection = Type.of(1, 2);
    const drained = collection.drain();
    assert(collection.isEmpty());
    assertEquals(drained.collect(), [1, 2]);
  });
}

for (const Type of [Vec, Deque]) {
  Deno.test(`${Type.name} refuses an index that is not an integer`, () => {
    const sequence = Type.of(1, 2);
    for (const bad of [0.5, -0.5, NaN, "0", null, 0n]) {
      for (
        const method of ["get", "set", "insert", "remove", "swap", "drain"]
      ) {
        assertThrows(() => sequence[method](bad, 1), RangeError, "an integer");
      }
      assertThrows(() => sequence.swap(1, bad), RangeError);
      assertThrows(() => sequence.rotateLeft(bad), RangeError);
    }
    assertEquals(sequence, Type.of(1, 2));
  });

  Deno.test(`${Type.name} reads None far out of range, and names a bad write`, () => {
    const sequence = Type.of(1, 2);
    for (const far of [2 ** 32, -(2 ** 32), Infinity, -Infinity]) {
      assertEquals(sequence.get(far), None);
    }
    assertThrows(
      () => sequence.set(2, 0),
      RangeError,
      "Cannot set an item: index 2 is out of range for size 2",
    );
  });

  Deno.test(`${Type.name}.extend() adds nothing when its source throws`, () => {
    const sequence = Type.of(1);
    const source = Iter.of(2, 3).map(failingAt(1, Number));
    assertThrows(() => sequence.extend(source), SyntaxError);
    assertEquals(sequence, Type.of(1));
  });
}

for (const Type of [Vec, Deque, BitSet, SortedSet]) {
  Deno.test(`${Type.name} reverses without a buffer`, () => {
    const collection = Iter.range(0, 1000).collect(Type.from);
    for (const iter of [collection.iter(), Iter.from(collection)]) {
      let calls = 0;
      assertEquals(iter.map((n) => (calls++, n)).rev().first(), Some(999));
      assertEquals(calls, 1);
    }
  });
}

const walks = {
  "for…of": (collection, visit) => {
    for (const item of collection) visit(item);
  },
  "iter()": (collection, visit) => collection.iter().forEach(visit),
  "iter().rev()": (collection, visit) => collection.iter().rev().forEach(visit),
};

for (const Type of [Vec, Deque, BitSet, HashSet, SortedSet]) {
  Deno.test(`${Type.name} yields no phantom item when it shrinks during iteration`, () => {
    for (const [name, walk] of Object.entries(walks)) {
      // A HashSet can only reverse a copy.
      if (Type === HashSet && name === "iter().rev()") continue;
      // Both below and above the size at which Iter fuses its loop.
      for (const size of [8, 600]) {
        for (const keep of [(n) => n % 3 === 1, () => false]) {
          const collection = Iter.range(1, size).collect(Type.from);
          let visits = 0;
          walk(collection, (item) => {
            assert(collection.contains(item), `${name} gave ${item}`);
            if (++visits === 2) collection.retain(keep);
          });
          assert(visits >= 2);
        }
      }
    }
  });
}

Deno.test("HashMap visits new keys and skips removed ones during iteration", () => {
  const map = HashMap.from([["a", 0], ["b", 0]]);
  const seen = map.keys().inspect(() => {
    map.remove("b");
    map.insert("c", 0);
  });
  assertEquals(seen.collect(), ["a", "c"]);
});

Deno.test("A key function is refused where a comparator is expected", () => {
  const map = HashMap.from([["bb", "y"], ["a", "x"]]);
  const uses = [
    (key) => new Heap(key),
    (key) => Heap.from(["bb", "a"], key),
    (key) => new SortedMap(key),
    (key) => SortedSet.from(["bb", "a"], key),
    (key) => map.sortBy(key),
    (key) => map.sortByKey(key),
    (key) => map.sortByValue(key),
    (key) => Vec.of("bb", "a").sortBy(key),
    (key) => Vec.of("bb", "a").isSorted(key),
  ];
  for (const use of uses) {
    assertThrows(() => use((item) => item.length), TypeError, "Cmp.by");
  }
});
