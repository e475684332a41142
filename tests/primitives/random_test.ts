import { Bytes, Int, Str } from "@ochre/std/primitives";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { withRandomWords } from "./support.ts";

const TOP = 2 ** 32 - 1;

Deno.test("Str.random() draws every symbol of its alphabet, and no other", () => {
  const text = Str.random(20_000);
  assertMatch(text, /^[0-9a-zA-Z]{20000}$/);
  assertEquals(new Set(text).size, 62);
  assertMatch(Str.random(50, "🌑🌕"), /^[🌑🌕]{50}$/u);
  assertEquals(Str.random(0), "");
  assertThrows(() => Str.random(-1), RangeError, "length");
  assertThrows(() => Str.random(1, "a"), RangeError, "two symbols");
  assertThrows(() => Str.random(1, "aab"), RangeError, "repeats");
});

Deno.test("Str.random() draws again rather than favour a symbol", () => {
  // 2^32 leaves 1 over when divided by 3, so only the top word is unfair.
  const words = [TOP, TOP - 1, 1];
  assertEquals(withRandomWords(words, () => Str.random(2, "abc")), "cb");
});

Deno.test("Int.random() includes its start but not its end", () => {
  const seen = new Set(Array.from({ length: 300 }, () => Int.random(-1, 2)));
  assertEquals(seen, new Set([-1, 0, 1]));
  assertThrows(() => Int.random(1, 1), RangeError, "empty");
  assertThrows(() => Int.random(0, 1.5), RangeError, "safe integer");
});

Deno.test("Int.random() is exact and fair over any range", () => {
  const draw = (words, start, end) =>
    withRandomWords(words, () => Int.random(start, end));
  assertEquals(draw([TOP, TOP, 1, 0], 0, 3), 1);
  const max = Number.MAX_SAFE_INTEGER;
  assertEquals(draw([TOP - 2, 2 ** 22 - 1], -max, max), max - 1);
});

Deno.test("Bytes.random() fills more than the platform's 64 KiB", () => {
  const bytes = Bytes.random(140_000);
  assertEquals(bytes.length, 140_000);
  for (let start = 0; start < bytes.length; start += 100) {
    assert(bytes.subarray(start, start + 100).some(Boolean));
  }
  assertThrows(() => Bytes.random(0.5), RangeError, "length");
});
