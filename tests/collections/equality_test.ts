import fc from "fast-check";
import {
  BitSet,
  Cmp,
  Deque,
  HashMap,
  HashSet,
  Heap,
  Slot,
  Vec,
} from "@ochre/std";
import { assertEquals, assertNotEquals } from "@std/assert";
import { isDeepStrictEqual } from "node:util";
import { check } from "../support/property.ts";

// Both kinds of assertion, which differ where the real @std/assert is in use.
function assertAlike(a, b) {
  assertEquals(a, b);
  assertEquals(isDeepStrictEqual(a, b), true);
}

function assertUnlike(a, b) {
  assertNotEquals(a, b);
  assertEquals(isDeepStrictEqual(a, b), false);
}

Deno.test("Collections are deep-equal exactly when their items are", () => {
  const numbers = fc.array(fc.nat(2), { maxLength: 3 });
  const mapOf = (values) => HashMap.from(values.entries());
  const slotOf = (values) => Slot.from(values.slice(0, 1));
  const makers = [Vec.from, Deque.from, Heap.from, BitSet.from, mapOf, slotOf];
  check(fc.property(numbers, numbers, (a, b) => {
    for (const make of makers) {
      const isSame = isDeepStrictEqual([...make(a)], [...make(b)]);
      (isSame ? assertAlike : assertUnlike)(make(a), make(b));
    }
  }));
});

Deno.test("Collections of different types are never deep-equal", () => {
  const all = [Array, Vec, Deque, Heap, HashSet, BitSet, Slot].map((Type) =>
    Type.from([1])
  );
  for (const a of all) for (const b of all) if (a !== b) assertUnlike(a, b);
});

Deno.test("Deep equality looks inside the items", () => {
  for (const Type of [Vec, Deque, Heap, HashSet, Slot]) {
    assertAlike(Type.of([Vec.of(1)]), Type.of([Vec.of(1)]));
    assertUnlike(Type.of([Vec.of(1)]), Type.of([Vec.of(2)]));
    assertUnlike(Type.of(undefined), new Type());
  }
});

Deno.test("Deep equality ignores a Deque's head and capacity", () => {
  const used = Deque.from(new Array(40).fill("gone"));
  used.drain();
  used.pushBack(2);
  used.pushFront(1);
  assertAlike(used, Deque.of(1, 2));
  assertUnlike(used, Deque.of(2, 1));
});

Deno.test("Deep equality ignores a Heap's layout, ties and closure, but not its order", () => {
  const jobs = [..."abcdef"].map((name, index) => ({ name, due: index % 2 }));
  const heapOf = (items) => Heap.from(items, (a, b) => a.due - b.due);
  check(
    fc.property(fc.shuffledSubarray(jobs, { minLength: 6 }), (shuffled) => {
      assertAlike(heapOf(structuredClone(shuffled)), heapOf(jobs));
      assertUnlike(heapOf(shuffled), heapOf(jobs.with(0, jobs[2])));
    }),
    { numRuns: 30 },
  );
  assertUnlike(Heap.of(1, 2), Heap.from([1, 2], Cmp.reverse()));
});

Deno.test("Deep equality ignores a BitSet's trailing zeros", () => {
  const used = BitSet.of(1, 5000);
  used.remove(5000);
  assertAlike(used, BitSet.of(1));
  assertAlike(BitSet.fromBytes(Uint8Array.of(0x40, 0, 0, 0, 0)), BitSet.of(1));
});

Deno.test("Deep equality ignores the key function and the order of keys", () => {
  const [a, b] = [[[1, 2], "a"], [[3, 4], "b"]];
  const joined = HashMap.from([a, b], { key: (key) => key.join() });
  assertAlike(
    joined,
    HashMap.from(structuredClone([b, a]), { key: JSON.stringify }),
  );
  assertUnlike(joined, HashMap.from([a, [[3, 4], "c"]], { key: String }));
  assertAlike(HashSet.from([a, b], { key: String }), HashSet.of(b, a));
});

Deno.test("Deep equality sees the stored keys, not only their primitives", () => {
  const setOf = (text) => HashSet.from([text], { key: (key) => key.length });
  assertUnlike(setOf("a"), setOf("b"));
});

Deno.test("Deep equality ignores what a HashMap once held", () => {
  const used = HashMap.from([["gone", undefined], ["a", 1]]);
  used.remove("gone");
  assertAlike(used, HashMap.from([["a", 1]]));
});

Deno.test("Entries are deep-equal exactly when their keys and values are", () => {
  const used = HashMap.from([["a", 0], ["b", 2], ["a", 1]]);
  assertAlike(used.entry("a"), HashMap.from([["a", 1]]).entry("a"));
  assertUnlike(used.entry("a"), HashMap.from([["a", 2]]).entry("a"));
  assertUnlike(used.entry("c"), used.entry("d"));
});
