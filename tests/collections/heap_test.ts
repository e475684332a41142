import fc from "fast-check";
import { Cmp, Heap, None, Some } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { check } from "../support/property.ts";
import { checkModel, failingAt, optionAt } from "./support.ts";

const number = fc.oneof(
  fc.integer({ min: -9, max: 30 }),
  fc.constantFrom(NaN, 0.5),
);
const numbers = fc.array(number, { maxLength: 30 });

Deno.test("Heap behaves as a sorted array", () => {
  checkModel({
    setup: () => ({ real: new Heap(), model: [] }),
    commands: {
      push: [number, (real, model, value) => {
        real.push(value);
        model.push(value);
      }],
      pop: [(real, model) => {
        assertEquals(real.pop(), optionAt(model, 0));
        model.shift();
      }],
      pushPop: [number, (real, model, value) => {
        model.push(value);
        assertEquals(real.pushPop(value), model.sort(Cmp.natural).shift());
      }],
      extend: [numbers, (real, model, values) => {
        real.extend(values);
        model.push(...values);
      }],
      retain: [number, (real, model, limit) => {
        real.retain((value) => value !== limit);
        model.splice(0, Infinity, ...model.filter((value) => value !== limit));
      }],
      contains: [number, (real, model, value) => {
        assertEquals(real.contains(value), model.includes(value));
      }],
      drain: [(real, model) => {
        assertEquals(real.drain().collect(), model.splice(0));
      }],
    },
    compare(real, model) {
      assertEquals([...real], model.sort(Cmp.natural));
      assertEquals(real.peek(), optionAt(model, 0));
      assertEquals(real.size, model.length);
      assertEquals(real, Heap.from(model.toReversed()));
    },
  });
});

Deno.test("Heap.pop() returns None when empty", () => {
  assertEquals(new Heap().pop(), None);
});

Deno.test("Heap keeps its order while its buffer shrinks", () => {
  const heap = Heap.from(Array.from({ length: 1000 }, (_, i) => i * 7 % 1000));
  for (let i = 0; i < 1000; i++) assertEquals(heap.pop(), Some(i));
  assert(heap.isEmpty());
});

Deno.test("Heap holds undefined under a comparator that orders it", () => {
  const heap = Heap.from([2, undefined, 1], Cmp.by((value) => value ?? 0));
  assertEquals(heap.toArray(), [undefined, 1, 2]);
  assertEquals(heap.pop(), Some(undefined));
});

Deno.test("Heap.from() makes a linear number of comparisons", () => {
  let comparisons = 0;
  const descending = Array.from({ length: 4096 }, (_, index) => -index);
  Heap.from(descending, (a, b) => (comparisons++, a - b));
  assert(comparisons <= 2 * 4096, `${comparisons} comparisons`);
});

Deno.test("Heap.clone() keeps the comparator", () => {
  const copy = Heap.from([1, 2], Cmp.reverse()).clone();
  copy.push(3);
  assertEquals(copy.toArray(), [3, 2, 1]);
});

Deno.test("Heap.pushPop() returns its argument on a tie", () => {
  const heap = Heap.from([[1]]);
  const tie = [1];
  assertStrictEquals(heap.pushPop(tie), tie);
});

Deno.test("Heap stays as it was when its comparator throws", () => {
  const action = fc.constantFrom(
    (heap, value) => heap.push(value),
    (heap, value) => heap.pushPop(value),
    (heap) => heap.pop(),
    (heap) => heap.drain(),
    (heap, value) => heap.retain((other) => other !== value),
  );
  let failures = 0;
  check(
    fc.property(numbers, number, action, fc.nat(4), (start, value, act, at) => {
      let compare = Cmp.natural;
      const heap = Heap.from(start, (a, b) => compare(a, b));
      compare = failingAt(at, Cmp.natural);
      try {
        act(heap, value);
      } catch {
        failures++;
        assertEquals(heap.toArray(), start.toSorted(Cmp.natural));
      }
    }),
  );
  assert(failures > 50);
});

Deno.test("Heap.push() refuses an item with no natural order", () => {
  const heap = Heap.of(1, 2);
  assertThrows(() => heap.push("3"), TypeError, "no natural order");
  assertEquals(heap.toArray(), [1, 2]);
});

Deno.test("Heap iterates over a copy", () => {
  const heap = Heap.of(2, 1);
  const seen = heap.iter().inspect((value) => heap.push(-value)).collect();
  assertEquals([seen, heap.toArray()], [[1, 2], [-2, -1, 1, 2]]);
});

Deno.test("A large Heap iterates as it pops, ties too, whatever happens meanwhile", () => {
  const changes = [
    () => {},
    (heap) => heap.pop(),
    (heap) => heap.push([-1]),
    (heap) => heap.pushPop([1000]),
    (heap) => heap.clear(),
  ];
  const items = Array.from({ length: 30_000 }, (_, n) => [n * 7919 % 101, n]);
  const full = Heap.from(items, (a, b) => a[0] - b[0]);
  const drained = full.clone();
  const popped = Array.from({ length: 12 }, () => drained.pop().unwrap());
  for (const change of changes) {
    const heap = full.clone();
    const first = heap.iter().inspect(() => {
      // A second iteration that ends must not free the first one's items.
      heap.iter().first();
      change(heap);
    });
    assertEquals(first.take(12).collect(), popped);
  }
  assertEquals(full.iter().take(12).collect(), popped);
  assertEquals([full.size, full.pop()], [30_000, Some(popped[0])]);
});

Deno.test("Heap.equals() counts each item, whatever the ties", () => {
  const heapOf = (text) => Heap.from(text, () => 0);
  assert(heapOf("aab").equals(heapOf("baa")));
  assertFalse(heapOf("aab").equals(heapOf("abb")));
});
