import { None, Some } from "@ochre/std/option";
import { Bytes, Str } from "@ochre/std/primitives";
import { Ok } from "@ochre/std/result";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { check } from "../support/property.ts";
import { anyBytes, assertFault, textOf, utf8 } from "./support.ts";

const found = (index) => index < 0 ? None : Some(index);

function assertSearches(text, needle) {
  // A view that neither starts nor ends its buffer.
  const bytes = utf8(`a${text}a`).subarray(1, -1);
  assertEquals(Bytes.find(bytes, utf8(needle)), found(text.indexOf(needle)));
  assertEquals(Bytes.rfind(bytes, needle), found(text.lastIndexOf(needle)));
  assertEquals(Bytes.contains(bytes, needle), text.includes(needle));
  assertEquals(
    Bytes.stripPrefix(bytes, needle),
    text.startsWith(needle) ? Some(utf8(text.slice(needle.length))) : None,
  );
  assertEquals(
    Bytes.stripSuffix(bytes, needle),
    text.endsWith(needle)
      ? Some(utf8(text.slice(0, text.length - needle.length)))
      : None,
  );
  assertEquals(
    Bytes.split(bytes, needle),
    (needle ? text.split(needle) : ["", ...text, ""]).map(utf8),
  );
  for (const to of ["", "xyz"]) {
    const replaced = utf8(text.replaceAll(needle, to));
    assertEquals(Bytes.replace(bytes, needle, to), replaced);
  }
}

Deno.test("Bytes searches as the string methods do", () => {
  check(fc.property(textOf("ab"), textOf("ab", 3), assertSearches));
});

Deno.test("Bytes searches the same way for a long needle", () => {
  const runs = ["a".repeat(16), "ab".repeat(8), "a", "b"];
  check(fc.property(textOf(runs, 20), textOf(runs, 5), assertSearches));
});

Deno.test("Bytes.compare() and both equalities agree with Buffer", () => {
  const few = textOf("aé", 3).map(utf8);
  check(fc.property(few, few, (a, b) => {
    const order = Buffer.compare(a, b);
    assertEquals(Bytes.compare(a, b), order);
    assertEquals(Bytes.equals(a, b), order === 0);
    assertEquals(Bytes.timingSafeEquals(a, b), order === 0);
  }));
});

Deno.test("Bytes.concat() takes an iterable of any size", () => {
  const parts = Array(200_000).fill(Uint8Array.of(7));
  assertEquals(Bytes.concat(parts.values()), new Uint8Array(200_000).fill(7));
  assertEquals(Bytes.concat([]), new Uint8Array());
  assertThrows(() => Bytes.concat(utf8(""), utf8("a")), TypeError, "a list");
  assertThrows(() => Bytes.concat([[1]]), TypeError, "a Uint8Array");
});

Deno.test("Bytes.trim() gives a plain view of the same memory", () => {
  const bytes = Buffer.from("\t\v a b\0\r\n");
  assertEquals(Bytes.trim(bytes), utf8("a b\0"));
  assertStrictEquals(Bytes.trim(bytes).buffer, bytes.buffer);
  assertEquals(Bytes.trim(utf8("  ")), utf8(""));
});

Deno.test("Bytes changes the case of ASCII letters only, in a copy", () => {
  const bytes = Buffer.from("@AZ[`az{éÉ");
  assertEquals(Bytes.toAsciiUpperCase(bytes), utf8("@AZ[`AZ{éÉ"));
  assertEquals(Bytes.toAsciiLowerCase(bytes), utf8("@az[`az{éÉ"));
  assertEquals(bytes.toString(), "@AZ[`az{éÉ");
});

Deno.test("Bytes.xor() needs equal lengths, and changes neither input", () => {
  const [a, b] = [Buffer.of(0b1100, 255), Buffer.of(0b1010, 1)];
  assertEquals(Bytes.xor(a, b), Uint8Array.of(0b0110, 254));
  assertEquals([...a, ...b], [0b1100, 255, 0b1010, 1]);
  assertThrows(() => Bytes.xor(a, utf8("a")), RangeError, "2 and 1");
});

Deno.test("Bytes.toText() never makes a silent replacement character", () => {
  const latin = Uint8Array.of(0x61, 0x80);
  assertFault(Bytes.toText(latin), "Invalid", 1);
  assertEquals(Bytes.toText(latin, { lossy: true }), Ok("a\ufffd"));
  assertEquals(Bytes.toText(latin, { encoding: "windows-1252" }), Ok("a€"));
  assertEquals(Bytes.toText(utf8("\ufeffé")), Ok("é"));
  assertEquals(Bytes.toText(Buffer.from("\ufeffé", "utf16le")), Ok("é"));
  assertThrows(() => Bytes.toText(latin, "latin1"), TypeError, "options");
  check(fc.property(anyBytes, (bytes) => {
    const result = Bytes.toText(bytes);
    assert(result.isOk() || result.error.offset < bytes.length);
  }));
});

Deno.test("Bytes.toText() gives back what Str.toBytes() was given", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), textOf("a\0"))
    .filter((text) => !text.startsWith("\ufeff"));
  check(fc.property(text, (text) => {
    const bytes = Str.toBytes(text);
    assertEquals(Bytes.toText(bytes, { encoding: "utf-8" }), Ok(text));
  }));
});

Deno.test("Bytes takes a Uint8Array from another realm, but no other array", () => {
  assert(Bytes.equals(runInNewContext("Uint8Array.of(97)"), utf8("a")));
  assertThrows(() => Bytes.trim(Uint16Array.of(1)), TypeError, "a Uint8Array");
});
