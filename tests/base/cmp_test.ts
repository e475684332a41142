import { Cmp } from "@ochre/std";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";

const ascending = [
  [-Infinity, -1, 0, 9, 10, Infinity, NaN],
  [-1n, 9n, 10n ** 30n],
  ["", "10", "9", "Z", "a"],
  [false, true],
  [new Date(0), new Date(1), new Date(NaN)],
  [[], [1], [1, "a"], [1, "b"], [2], [10], [NaN]],
];

Deno.test("Cmp.natural is a total order on each type that it knows", () => {
  for (const values of ascending) {
    for (const [i, a] of values.entries()) {
      for (const [j, b] of structuredClone(values).entries()) {
        assertEquals(Cmp.natural(a, b), Math.sign(i - j), `${a} with ${b}`);
      }
    }
  }
  assertEquals(Cmp.natural(0, -0), 0);
});

Deno.test("Cmp.natural refuses other types, and a mix", () => {
  const pairs = [[1, "1"], [1, 1n], [{}, {}], [null, null], [undefined, 1], [[
    1,
  ], ["1"]], [new Date(0), 0]];
  for (const [a, b] of pairs) {
    assertThrows(() => Cmp.natural(a, b), TypeError, "no natural order");
  }
});

Deno.test("Cmp.by(), reverse() and chain() build orders", () => {
  const length = (word) => word.length;
  const words = ["bb", "a", "c", "aa"];
  assertEquals(words.toSorted(Cmp.by(length)), ["a", "c", "bb", "aa"]);
  assertEquals(words.toSorted(Cmp.reverse()), ["c", "bb", "aa", "a"]);
  const longestFirst = Cmp.chain(Cmp.by(length, Cmp.reverse()), Cmp.natural);
  assertEquals(words.toSorted(longestFirst), ["aa", "bb", "a", "c"]);
  assertEquals(longestFirst("a", "a"), 0);
  assertThrows(() => Cmp.by("length"), TypeError, "expected a function");
});

Deno.test("Cmp.min() and max() break a tie as Rust does", () => {
  assertEquals([Cmp.min(2, 1), Cmp.max(2, 1)], [1, 2]);
  const [a, b] = [[1], [1]];
  assertStrictEquals(Cmp.min(a, b), a);
  assertStrictEquals(Cmp.max(a, b), b);
});
