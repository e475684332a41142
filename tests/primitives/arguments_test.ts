import { Iter, Ok, ParseError, pipe } from "@ochre/std";
import * as primitives from "@ochre/std/primitives";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import fc from "fast-check";
import { check } from "../support/property.ts";
import { anyText, utf8 } from "./support.ts";

const { Base32, Base64, Base64Url, Bytes, Compress, Float, Hex, Int, Str } =
  primitives;

const PARSERS = [
  ...[Int.parse, Int.parseBig, Float.parse, Str.parseBool, Str.parseJson],
  ...[Hex.decode, Base64.decode, Base64Url.decode, Base32.decode],
  (text) => Int.parse(text, 62),
  (text) => Int.parseBigWith(text, "ab😀"),
];

Deno.test("The functions work in pipe and as iterator callbacks", () => {
  const texts = ["10", "x", "10", "10"];
  assertEquals(Iter.from(texts).map(Int.parse).oks().collect(), [10, 10, 10]);
  assertEquals(pipe("é", Str.toBytes, Hex.encode, Str.reverse), "9a3c");
});

Deno.test("An optional second parameter ignores an array method's index", async () => {
  const packed = async (pack) => (await pack("a")).unwrap();
  const rows = [
    [Int.parse, "10"],
    [Int.parseBig, "10"],
    [Int.format, 10],
    [Int.toBytes, 10],
    [Int.fromBytes, utf8("ab")],
    [Float.toBytes, 1.5],
    [Float.fromBytes, utf8("abcd")],
    [Bytes.toText, utf8("a")],
    [Compress.gunzip, await packed(Compress.gzip)],
    [Compress.unzlib, await packed(Compress.zlib)],
    [Compress.inflate, await packed(Compress.deflate)],
  ];
  for (const [f, item] of rows) {
    const results = await Promise.all(Array(4).fill(item).map(f));
    assertEquals(results, Array(4).fill(await f(item)), f.name);
  }
  assertMatch([2, 3].map(Str.random).join(), /^\w{2},\w{3}$/);
  assertEquals(Int.parse("ff", 16, undefined), Ok(255));
});

Deno.test("A required number is never taken from an array method's index", () => {
  for (const f of [Float.roundTo, Float.floorTo, Float.ceilTo, Float.truncTo]) {
    assertThrows(() => [1.25].map(f), TypeError, "index");
    assertThrows(() => Float64Array.of(1.25).map(f), TypeError, "index");
  }
  for (const f of [Str.truncate, Str.center, Str.indent, Str.at]) {
    assertThrows(() => ["abc"].map(f), TypeError, "index");
  }
  assertThrows(() => ["abc"].map(Str.slice), TypeError);
  assertThrows(() => ["abc"].map(Str.chunks), RangeError);
  // These pass an index and no array, but no radix is 0.
  assertThrows(() => Array.from(["10"], Int.parse), RangeError, "radix");
  assertThrows(() => Array.from([10], Int.format), RangeError, "radix");
});

Deno.test("Every function throws a clear error for a missing argument", () => {
  for (const [space, functions] of Object.entries(primitives)) {
    for (const [name, f] of Object.entries(functions)) {
      const { message } = assertThrows(() => f(), Error);
      assertMatch(`${space}.${name} ${message}`, / Cannot .*found undefined$/);
    }
  }
});

Deno.test("Every parser answers any text with a Result", () => {
  check(fc.property(fc.oneof(anyText, fc.string()), (text) => {
    for (const parse of PARSERS) {
      const result = parse(text);
      if (result.isOk()) continue;
      assert(result.error instanceof ParseError);
      assert((result.error.offset ?? 0) <= [...text].length);
    }
  }));
});

Deno.test("No parser quotes more than a short excerpt", () => {
  const texts = ["9".repeat(50_000) + "!", "a" + "😀".repeat(50_000) + "!"];
  for (const text of texts) {
    for (const parse of PARSERS) {
      const { message } = parse(text).unwrapErr();
      assert(message.length < 160 && !message.includes("\\ud"), message);
    }
  }
});
