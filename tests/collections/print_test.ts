import {
  BitSet,
  Deque,
  HashMap,
  HashSet,
  Heap,
  Iter,
  Slot,
  Some,
  Vec,
} from "@ochre/std";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { inspect } from "node:util";

Deno.test("Collections print the same as text and in the console", () => {
  const map = HashMap.from([[1, Vec.of(Some(2n))]]);
  const expected = [
    [Vec.of(4, 16), "Vec[4, 16]"],
    [new Vec(), "Vec[]"],
    [Deque.of(1, undefined), "Deque[1, undefined]"],
    [Heap.of(10, 9), "Heap[9, 10]"],
    [HashSet.of(2, 1), "HashSet{2, 1}"],
    [BitSet.of(5, 1), "BitSet{1, 5}"],
    [Slot.of(5), "Slot[5]"],
    [map, "HashMap{1 => Vec[Some(2n)]}"],
    [HashMap.from([[1, 2]]).entry(1), "Occupied(1 => 2)"],
    [map.entry(2), "Vacant(2)"],
  ];
  for (const [value, text] of expected) {
    assertEquals([String(value), inspect(value)], [text, text]);
  }
});

Deno.test("toString() quotes strings", () => {
  assertEquals(`${HashMap.from([["1", "a, b"]])}`, 'HashMap{"1" => "a, b"}');
});

Deno.test("A large collection prints its start and how much is left", () => {
  const vec = Iter.range(0, 1000).collect(Vec.from);
  assertStringIncludes(`${vec}`, "18, 19, … 980 more]");
  assertStringIncludes(inspect(vec), "… 900 more\n]");
  assertEquals(inspect(vec, { maxArrayLength: 1 }), "Vec[0, … 999 more]");
  const lines = inspect(vec, { maxArrayLength: null }).split("\n");
  assert(lines.at(-2).endsWith("999"));
  assert(lines.every((line) => line.length <= 80));
});

Deno.test("Colours do not count towards the width of a line", () => {
  const text = inspect(Iter.range(0, 15).collect(Vec.from), { colors: true });
  assertStringIncludes(text, "\x1b[");
  assert(!text.includes("\n"));
});

Deno.test("Printing stops at the depth limit", () => {
  const nested = Vec.of(Vec.of(Vec.of(1), new Vec()));
  assertEquals(inspect(nested, { depth: 1 }), "Vec[Vec[Vec[…], Vec[]]]");
});

Deno.test("A collection that holds itself prints", () => {
  const vec = new Vec();
  vec.extend([vec, vec]);
  assertEquals(`${vec}`, "Vec[Vec[…], Vec[…]]");
  assertEquals(inspect(vec, { depth: null }), "Vec[Vec[…], Vec[…]]");
});
