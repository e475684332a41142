import { None, Some } from "@ochre/std/option";
import { Str } from "@ochre/std/primitives";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import fc from "fast-check";
import { check } from "../support/property.ts";
import { textOf } from "./support.ts";

const PIECES = ["a", "b", "😀", "\ud83d", "\ude00"];
const text = textOf(PIECES);
const needle = textOf(PIECES, 2);
const position = fc.integer({ min: -14, max: 14 });
const optional = (value) => value === undefined ? None : Some(value);

/** Every position, in code points, at which `sought` stands. */
function positionsOf(haystack, sought) {
  const [chars, wanted] = [[...haystack], [...sought]];
  return [...chars.keys(), chars.length].filter((start) =>
    wanted.every((char, offset) => chars[start + offset] === char)
  );
}

function assertSearches(haystack, sought) {
  const chars = [...haystack];
  const width = [...sought].length;
  const all = positionsOf(haystack, sought);
  const apart = [];
  for (const at of all) if (!(at < apart.at(-1) + width)) apart.push(at);
  const around = (at) => [
    chars.slice(0, at).join(""),
    chars.slice(at + width).join(""),
  ];
  const pieces = [...apart, chars.length].map((end, index) =>
    chars.slice(index ? apart[index - 1] + width : 0, end).join("")
  );

  const [first, last] = [optional(all[0]), optional(all.at(-1))];
  assertEquals(Str.find(haystack, sought), first);
  assertEquals(Str.rfind(haystack, sought), last);
  assertEquals(Str.count(haystack, sought), apart.length);
  assertEquals(Str.splitOnce(haystack, sought), first.map(around));
  assertEquals(Str.rsplitOnce(haystack, sought), last.map(around));
  assertEquals(Str.splitN(haystack, Infinity, sought), pieces);
  assertEquals(
    Str.stripPrefix(haystack, sought),
    first.filter((at) => at === 0).map((at) => around(at)[1]),
  );
  assertEquals(
    Str.stripSuffix(haystack, sought),
    last.filter((at) => at + width === chars.length).map((at) => around(at)[0]),
  );
  for (const n of [0, 1, -1, -2]) {
    assertEquals(
      Str.replaceNth(haystack, sought, "$&", n),
      optional(apart.at(n)).map((at) => around(at).join("$&"))
        .unwrapOr(haystack),
    );
  }
}

Deno.test("Str searches as if over an array of code points", () => {
  check(fc.property(text, needle, assertSearches), { numRuns: 400 });
});

Deno.test("Str searches the same way for a long needle", () => {
  const runs = ["a".repeat(17), "a", "b", "😀".repeat(9), "\ud83d", "\ude00"];
  const cut = fc.nat(60);
  check(fc.property(textOf(runs, 14), cut, cut, (haystack, start, extra) => {
    assertSearches(haystack, haystack.slice(start, start + 33 + extra));
    assertSearches(haystack, "a".repeat(33 + extra % 3) + "b");
  }));
});

Deno.test("Str.at(), slice() and charCount() count code points", () => {
  check(fc.property(text, position, position, (text, start, end) => {
    const chars = [...text];
    assertEquals(Str.chars(text), chars);
    assertEquals(Str.charCount(text), chars.length);
    assertEquals(Str.at(text, start), optional(chars.at(start)));
    assertEquals(Str.slice(text, start), chars.slice(start).join(""));
    assertEquals(Str.slice(text, start, end), chars.slice(start, end).join(""));
  }));
  assertThrows(() => Str.at("abc", 0.5), RangeError, "found 0.5");
  assertThrows(() => Str.slice("abc", NaN), RangeError, "found NaN");
});

Deno.test("Str.chunks() keeps pairs whole and the short tail", () => {
  assertEquals(Str.chunks("a😀b😀c", 2), ["a😀", "b😀", "c"]);
  assertEquals(Str.chunks("", 2), []);
  assertThrows(() => Str.chunks("a", 0), RangeError, "at least 1");
});

Deno.test("Str.lines() ends a line at LF, CRLF or CR only", () => {
  assertEquals(Str.lines("a\nb\r\n\rc\u2028d\n"), ["a", "b", "", "c\u2028d"]);
  assertEquals(Str.lines("a\n\n"), ["a", ""]);
  assertEquals(Str.lines(""), []);
});

Deno.test("Str.words() splits at any white space", () => {
  assertEquals(Str.words(" it's\u00a0a\n\t😀 "), ["it's", "a", "😀"]);
  assertEquals(Str.words(" "), []);
});

Deno.test("Str.splitN() leaves the rest in the last piece", () => {
  assertEquals(Str.splitN("a:b:c", 0, ":"), []);
  assertEquals(Str.splitN("a:b:c", 1, ":"), ["a:b:c"]);
  assertEquals(Str.splitN("a:b:c", 2, ":"), ["a", "b:c"]);
  assertEquals(Str.splitN("a:b:", 9, ":"), ["a", "b", ""]);
  assertThrows(() => Str.splitN("a", -1, ":"), RangeError);
});

Deno.test("Str.splitAfter() keeps each separator", () => {
  assertEquals(Str.splitAfter("a, , b", ", "), ["a, ", ", ", "b"]);
  assertEquals(Str.splitAfter("a😀", ""), ["a", "😀"]);
  assertEquals(Str.splitAfter("", ","), []);
});

Deno.test("Str.between() looks for the close after the open", () => {
  assertEquals(Str.between(") (a) (b)", "(", ")"), Some("a"));
  assertEquals(Str.between('say "" now', '"', '"'), Some(""));
  assertEquals(Str.between('say "', '"', '"'), None);
  assertEquals(Str.between("a)", "(", ")"), None);
});

Deno.test("Str.containsAny() and containsAll() take any iterable", () => {
  assert(Str.containsAny("abc", new Set(["x", "bc"])));
  assertFalse(Str.containsAny("a😀", ["x", "\ud83d"]));
  assertFalse(Str.containsAny("abc", []));
  assert(Str.containsAll("abc", ["c", "ab"]));
  assertFalse(Str.containsAll("abc", ["c", "x"]));
  assert(Str.containsAll("abc", []));
});

Deno.test("Str.trimChars() removes whole code points", () => {
  assertEquals(Str.trimChars("😀]a😀b^😀", "^]😀"), "a😀b");
  assertEquals(Str.trimChars("😁a😁", "😀"), "😁a😁");
  assertEquals(Str.trimChars("---", "-"), "");
});

Deno.test("Str.replaceMany() takes the leftmost, then the longest key", () => {
  const rules = { a: "1", ab: "2", bc: "3", ".": "$&$1" };
  assertEquals(Str.replaceMany("abc.bca", rules), "2c$&$131");
  assertEquals(Str.replaceMany("ab", new Map([["a", "b"], ["b", "a"]])), "ba");
  assertEquals(Str.replaceMany("__proto__", [["__proto__", "x"]]), "x");
  assertEquals(Str.replaceMany("constructor", {}), "constructor");
  assertEquals(Str.replaceMany("😀", { "\ud83d": "x" }), "😀");
});

Deno.test("Str.replaceMany() agrees with one alternation", () => {
  const key = textOf(["a", "b"], 3).filter(Boolean);
  const keys = fc.uniqueArray(key, { minLength: 1 });
  check(fc.property(textOf(["a", "b", "c"], 20), keys, (text, keys) => {
    const pattern = keys.toSorted((a, b) => b.length - a.length).join("|");
    assertEquals(
      Str.replaceMany(text, keys.map((key) => [key, `<${key}>`])),
      text.replace(new RegExp(pattern, "g"), "<$&>"),
    );
  }));
});

Deno.test("Str.replaceMany() seeks a long key once, however often it loses", () => {
  // Seeking it afresh after each "ab" would take minutes.
  const long = "ba".repeat(20_000);
  const text = `${"ab".repeat(60_000)}-${long}-${long}`;
  assertEquals(
    Str.replaceMany(text, { ab: "x", [long]: "y" }),
    `${"x".repeat(60_000)}-y-y`,
  );
  const halves = "\ude00" + "😀".repeat(20);
  assertEquals(Str.replaceMany("😀".repeat(30), { [halves]: "" }).length, 60);
});

Deno.test("Str.replaceMany() refuses rules that are not pairs of text", () => {
  assertThrows(() => Str.replaceMany("a", { "": "x" }), RangeError, "empty");
  assertThrows(() => Str.replaceMany("a", ["ab"]), TypeError, "a pair");
  assertThrows(() => Str.replaceMany("a", { a: 1 }), TypeError, "found 1");
  assertThrows(() => Str.replaceMany("a", "a"), TypeError, "a record");
});

Deno.test("Str.match() gives groups as options", () => {
  assertEquals(
    Str.match("😀 k=", /(?<key>\w)=(?<value>\w)?/),
    Some({
      text: "k=",
      index: 2,
      captures: [Some("k"), None],
      groups: { key: Some("k"), value: None },
    }),
  );
  assertEquals(Str.match("abc", /\d/), None);
  assertThrows(() => Str.match("a", "a"), TypeError, "a RegExp");
});

Deno.test("Str.match() neither reads nor changes lastIndex", () => {
  const pattern = Object.assign(/a/gi, { lastIndex: 2 });
  assertEquals(Str.match("Aba", pattern).unwrap().index, 0);
  assertEquals(Str.matchAll("Aba", pattern).length, 2);
  assertEquals(pattern.lastIndex, 2);
});

Deno.test("Str.matchAll() never splits a pair, with or without u", () => {
  const found = (pattern) =>
    Str.matchAll("😀a😀", pattern).map(({ text, index }) => [text, index]);
  for (const flags of ["", "u"]) {
    assertEquals(found(RegExp(".", flags)), [["😀", 0], ["a", 1], ["😀", 2]]);
    assertEquals(found(RegExp("", flags)), [0, 1, 2, 3].map((at) => ["", at]));
  }
  assertEquals(Str.match("😀", /(.)(.)/).unwrap().captures, [
    Some("😀"),
    Some(""),
  ]);
});
