import { Bytes, Dir, Ok, Str } from "@ochre/std";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import * as v from "valibot";
import { z } from "zod";
import { check } from "../support/property.ts";
import { anyBytes, anySizes, piecesOf, textOf, utf8 } from "./support.ts";

Deno.test("Bytes.lines() splits any text as Str.lines() does, in any pieces", async () => {
  const anyLines = textOf(["a", "é", "😀", "\n", "\r", "\r\n"], 200);
  const encodings = fc.constantFrom(
    utf8,
    (text) => utf8(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  );
  const agree = async (text, encode, sizes) => {
    const lines = Bytes.lines(piecesOf(encode(text), sizes));
    assertEquals(await lines.tryCollect(), Ok(Str.lines(text)));
  };
  const property = fc.asyncProperty(anyLines, encodings, anySizes, agree);
  await check(property, { numRuns: 60 });
});

Deno.test("Bytes.lines() decodes any bytes as Bytes.toText() does, in any pieces", async () => {
  const encodings = ["gb18030", "euc-kr", "euc-jp", "shift_jis", "utf-8"];
  const agree = async (bytes, encoding, sizes) => {
    const options = { encoding, lossy: true };
    // A plain first line gets the decoder past looking for a mark.
    const all = Bytes.concat([utf8("a\n"), bytes]);
    const pieces = Array.from(piecesOf(bytes, sizes), (it) => it.slice());
    const source = [utf8("a\n"), ...pieces];
    assertEquals(
      await Bytes.lines(source, options).tryCollect(),
      Bytes.toText(all, options).map(Str.lines),
    );
  };
  await agree(Uint8Array.of(0x81, 0x34, 0x81, 0x40, 0x81, 0x34), "gbk", [1]);
  await check(
    fc.asyncProperty(anyBytes, fc.constantFrom(...encodings), anySizes, agree),
    { numRuns: 60 },
  );
});

Deno.test("Bytes.lines() gives the lines before a fault, and says where it is", async () => {
  const bytes = Bytes.concat([
    utf8("one\ntwo\nthree"),
    Uint8Array.of(0xe9, 10),
  ]);
  const rows = [
    [{}, "Invalid", "on line 3, invalid utf-8 at offset 13"],
    [{ maxLineLength: 3 }, "TooLarge", "line 3 is longer"],
    [{ maxBytes: 9 }, "TooLarge", "maxBytes is 9"],
  ];
  for (const [options, kind, message] of rows) {
    const items = await Bytes.lines(piecesOf(bytes, [4]), options).collect();
    const { error } = items.pop();
    assertEquals(items, [Ok("one"), Ok("two")]);
    // Only an error after which the stream goes on has a `line`.
    assertEquals([error.kind, error.line], [kind, undefined]);
    assertStringIncludes(error.message, message);
  }
});

Deno.test("Bytes.lines() ends in the same way however its bytes are cut", async () => {
  const rows = [
    ["61620a" + "63deff", {}, "offset 4 (found byte 0xDE)"],
    ["fffe61000a00" + "3dd86100", {}, "offset 6 (found byte 0x3D)"],
    ["feff0061000a" + "d83d00", {}, "offset 6 (the text ends"],
    ["82a0".repeat(9) + "0a8139", { encoding: "shift_jis" }, "offset 19 "],
    ["b0a10a" + "8139ee0a", { encoding: "gb18030" }, "offset 3 "],
    ["1f04400438040a00", {}, "suggests UTF-16"],
    ["610a620a630a", { maxBytes: 5 }, "maxBytes is 5"],
  ];
  for (const [hex, options, message] of rows) {
    const bytes = Buffer.from(hex, "hex");
    const read = async (size) =>
      (await Bytes.lines(piecesOf(bytes, [size]), options).collect())
        .map((it) => it.isOk() ? it.value : it.error.message);
    const whole = await read(100);
    assertStringIncludes(whole.at(-1), message);
    for (const size of [1, 2, 3, 7]) assertEquals(await read(size), whole);
  }
});

Deno.test("Bytes.lines() gives a first line without waiting for more", async () => {
  for (const chunk of [utf8("a\n"), Buffer.from("\ufeffa\n", "utf16le")]) {
    const source = function* () {
      yield chunk;
      throw new Error("It read on");
    };
    assertEquals((await Bytes.lines(source()).first()).unwrap(), Ok("a"));
  }
});

Deno.test("Bytes.lines() takes a chunk of many lines, and no chunks", async () => {
  const lines = Bytes.lines([utf8("ab\r\né\n".repeat(30_000))]);
  const counts = await lines.oks().fold({}, (counts, line) => {
    counts[line] = (counts[line] ?? 0) + 1;
    return counts;
  });
  assertEquals(counts, { ab: 30_000, é: 30_000 });
  assertEquals(await Bytes.lines([]).collect(), []);
});

Deno.test("File.lines() and Bytes.lines() say that gzip is gzip", async () => {
  await using dir = (await Dir.temp()).unwrap();
  const file = dir.file("log.gz");
  (await file.write(gzipSync("a\n"))).unwrap();
  for (const lines of [file.lines(), Bytes.lines(file.chunks())]) {
    const { message } = (await lines.tryCollect()).unwrapErr();
    assertStringIncludes(message, "it is gzip data, not text; unpack it with");
  }
});

Deno.test("Bytes.jsonLines() numbers a bad line, and goes on", async () => {
  const text = '\ufeff{"a":1}\r\n\r\n \t\n{"a":}\nnull\n[1';
  for (const size of [1, 100]) {
    const items = await Bytes.jsonLines(piecesOf(utf8(text), [size])).collect();
    assertEquals(items.map((it) => it.isOk() ? it : it.error.line), [
      Ok({ a: 1 }),
      4,
      Ok(null),
      6,
    ]);
    assertEquals(
      items[1].error.message,
      'Cannot parse JSON: expected a value, found "}" at line 4, column 6',
    );
  }
  // Such an error is an item like any other.
  const rest = Bytes.jsonLines([utf8("header\n1\n")]).skip(1);
  assertEquals(await rest.collect(), [Ok(1)]);
});

Deno.test("Bytes.jsonLines() checks each line with a schema, sync or async", async () => {
  const schemas = [
    z.object({ n: z.number() }),
    z.object({ n: z.number().refine(() => Promise.resolve(true)) }),
    v.object({ n: v.number() }),
  ];
  const source = [utf8('{"n":1,"more":0}\n\n{"n":"2"}\n{\n{"n":3}\n')];
  for (const schema of schemas) {
    const [first, { error }, broken, last] = await Bytes
      .jsonLines(source, { schema }).collect();
    assertEquals([first, last], [Ok({ n: 1 }), Ok({ n: 3 })]);
    assertEquals([error.kind, error.line], ["SchemaMismatch", 3]);
    assertEquals(error.issues[0].path, ["n"]);
    assertStringIncludes(error.message, "Cannot read line 3: n: ");
    assertEquals([broken.error.kind, broken.error.line], ["Invalid", 4]);
  }
});

Deno.test("Bytes.lines() and jsonLines() throw at once on a wrong option", () => {
  assertThrows(() => Bytes.lines([], { encoding: "klingon" }), RangeError);
  assertThrows(() => Bytes.lines([], { maxLineLength: -1 }), RangeError);
  assertThrows(() => Bytes.lines([], { maxBytes: NaN }), RangeError);
  assertThrows(() => Bytes.jsonLines([], { schema: {} }), TypeError, "Schema");
  // Given in place of the options, a schema would check nothing.
  assertThrows(() => Bytes.jsonLines([], z.number()), TypeError, "{ schema }");
});
