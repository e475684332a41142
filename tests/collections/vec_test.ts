import fc from "fast-check";
import { Cmp, Err, None, Ok, Some, Vec } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { check } from "../support/property.ts";
import {
  checkModel,
  compareSequence,
  failingAt,
  index,
  item,
  items,
  optionAt,
  same,
  sequenceCommands,
  writeRange,
} from "./support.ts";

const found = (at) => at < 0 ? None : Some(at);

Deno.test("Vec behaves as an array", () => {
  checkModel({
    setup: () => ({ real: new Vec(), model: [] }),
    numRuns: 50,
    commands: {
      ...sequenceCommands,
      push: [item, (real, model, value) => {
        real.push(value);
        model.push(value);
      }],
      pop: [(real, model) => {
        assertEquals(real.pop(), optionAt(model, -1));
        model.pop();
      }],
      swapRemove: [index, (real, model, at) => {
        if (optionAt(model, at).isNone()) {
          assertThrows(() => real.swapRemove(at), RangeError);
          return;
        }
        assertEquals(real.swapRemove(at), model.splice(at, 1, model.at(-1))[0]);
        model.pop();
      }],
      splice: [index, index, items, (real, model, start, end, added) => {
        const splice = () => real.splice([start, end], added).collect();
        const expected = (from, count) => model.splice(from, count, ...added);
        writeRange(model, [start, end], splice, expected);
      }],
      slice: [index, index, (real, model, start, end) => {
        assertEquals(real.slice(start, end).toArray(), model.slice(start, end));
      }],
      fill: [item, (real, model, value) => {
        real.fill(value);
        model.fill(value);
      }],
      truncate: [fc.nat(20), (real, model, size) => {
        real.truncate(size);
        model.splice(size);
      }],
      dedup: [(real, model) => {
        real.dedup();
        const isNew = (value, at) => at === 0 || !same(value, model[at - 1]);
        model.splice(0, Infinity, ...model.filter(isNew));
      }],
      reverse: [(real, model) => {
        real.reverse();
        model.reverse();
      }],
      search: [item, (real, model, value) => {
        const matches = (other) => same(other, value);
        assertEquals(real.indexOf(value), found(model.findIndex(matches)));
        assertEquals(real.position(matches), found(model.findIndex(matches)));
        assertEquals(
          real.lastIndexOf(value),
          found(model.findLastIndex(matches)),
        );
      }],
      searchMany: [items, (real, model, values) => {
        const isThere = (value) => model.includes(value);
        assertEquals(real.containsAny(values), values.some(isThere));
        assertEquals(real.containsAll(values), values.every(isThere));
      }],
    },
    compare(real, model) {
      compareSequence(real, model);
      assertEquals(real.first(), optionAt(model, 0));
      assertEquals(real.last(), optionAt(model, -1));
    },
  });
});

Deno.test("Vec.wrap() and asArray() share the array through every change", () => {
  const array = [3, 1, 1, 2, 5];
  const vec = Vec.wrap(array);
  vec.dedup();
  vec.retain((n) => n < 5);
  vec.shuffle();
  vec.sort();
  vec.splice([0, 1], [7, 8]);
  vec.rotateLeft(1);
  array.push(9);
  assertEquals(array, [8, 2, 3, 7, 9]);
  assertEquals(vec.last(), Some(9));
  vec.clear();
  assertStrictEquals(vec.asArray(), array);
  assertThrows(() => Vec.wrap(new Set()), TypeError, "an array");
});

Deno.test("Vec reads a hole as undefined", () => {
  const vec = Vec.wrap(new Array(2));
  assertEquals(vec.get(1), Some(undefined));
  assertEquals([vec.indexOf(undefined), vec.lastIndexOf(undefined)], [
    Some(0),
    Some(1),
  ]);
  assertEquals(Vec.from(new Array(1)), Vec.of(undefined));
});

Deno.test("Vec.sort() puts 10 after 9", () => {
  const vec = Vec.of(10, NaN, 9, 100);
  assert(!vec.isSorted());
  vec.sort();
  assertEquals(vec, Vec.of(9, 10, 100, NaN));
  assert(vec.isSorted());
  assert(!vec.isSorted(Cmp.reverse()));
});

Deno.test("Vec.sortBy() and sortByKey() are stable, and order undefined too", () => {
  const vec = Vec.of("bb", "c", undefined, "aa", "a");
  vec.sortByKey((text) => text?.length ?? 0);
  assertEquals(vec, Vec.of(undefined, "c", "a", "bb", "aa"));
  vec.sortBy(Cmp.by((text) => text ?? "b"));
  assertEquals(vec, Vec.of("a", "aa", undefined, "bb", "c"));
});

Deno.test("Vec stays as it was when a comparator throws", () => {
  const start = [5, 3, 8, 1, 9, 2];
  for (let at = 0; at < 5; at++) {
    const vec = Vec.from(start);
    assertThrows(() => vec.sortBy(failingAt(at, Cmp.natural)), SyntaxError);
    assertThrows(() => vec.sortByKey(failingAt(at, Number)), SyntaxError);
    assertThrows(() => vec.dedupBy(failingAt(at, () => true)), SyntaxError);
    assertEquals(vec.toArray(), start);
  }
  const mixed = Vec.of(2, 1, "a");
  assertThrows(() => mixed.sort(), TypeError, "no natural order");
  assertEquals(mixed, Vec.of(2, 1, "a"));
});

Deno.test("Vec.dedupBy() compares with the last item that was kept", () => {
  const vec = Vec.of(1, 2, 3, 4, 5);
  vec.dedupBy((kept, next) => next - kept < 2);
  assertEquals(vec, Vec.of(1, 3, 5));
});

Deno.test("Vec.binarySearch() finds the first match or the insertion point", () => {
  check(fc.property(fc.array(fc.nat(12)), fc.nat(13), (numbers, target) => {
    const vec = Vec.from(numbers.toSorted(Cmp.natural));
    const below = numbers.filter((n) => n < target).length;
    const expected = numbers.includes(target) ? Ok(below) : Err(below);
    assertEquals(vec.binarySearch(target), expected);
    assertEquals(vec.binarySearchBy((n) => n - target), expected);
    assertEquals(vec.partitionPoint((n) => n < target), below);
  }));
});

Deno.test("Vec.splice() and extend() take more items than the stack could", () => {
  const many = new Array(200_000).fill(0);
  const vec = Vec.of(1, 2);
  vec.splice([1, 1], many);
  vec.extend(many);
  assertEquals([vec.size, vec.get(200_001)], [400_002, Some(2)]);
});

Deno.test("Vec.splice() takes the Vec itself, and keeps arrays as items", () => {
  const vec = Vec.of([1], [2]);
  vec.splice([1, 1], vec);
  assertEquals(vec, Vec.of([1], [1], [2], [2]));
});

Deno.test("Vec.splice() refuses the arguments of an array's splice", () => {
  assertThrows(() => Vec.of(1).splice(0, 1), TypeError, "[start, end]");
});

Deno.test("Vec.slice() and truncate() refuse a fraction", () => {
  assertThrows(() => Vec.of(1).slice(0.5), RangeError);
  assertThrows(() => Vec.of(1).slice(0, NaN), RangeError);
  assertThrows(() => Vec.of(1).truncate(0.5), RangeError);
  assertThrows(() => Vec.of(1).truncate(-1), RangeError);
  assertEquals(Vec.of(1).slice(), Vec.of(1));
});

Deno.test("Vec.join() puts the separator between the items", () => {
  assertEquals(Vec.of(1, 2).join("-"), "1-2");
});

Deno.test("Vec.containsAny() and containsAll() read no further than the answer", () => {
  const array = [1, 2, 3];
  Object.defineProperty(array, 2, { get: failingAt(0) });
  const vec = Vec.wrap(array);
  assertEquals([vec.containsAny([9, 2]), vec.containsAll([2, 1])], [
    true,
    true,
  ]);
});
