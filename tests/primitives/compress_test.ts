import { Compress } from "@ochre/std/primitives";
import { Ok } from "@ochre/std/result";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import zlib from "node:zlib";
import { check } from "../support/property.ts";
import { anyBytes, assertFault, noise, utf8 } from "./support.ts";

const FORMATS = [
  ["gzip", "gunzip", zlib.gzipSync, zlib.gunzipSync],
  ["zlib", "unzlib", zlib.deflateSync, zlib.inflateSync],
  ["deflate", "inflate", zlib.deflateRawSync, zlib.inflateRawSync],
];
const TEXT = "to be or not to be, ".repeat(20);

for (const [packName, unpackName, theirPack, theirUnpack] of FORMATS) {
  const [pack, unpack] = [Compress[packName], Compress[unpackName]];

  Deno.test(`Compress.${packName}() and ${unpackName}() agree with node:zlib`, async () => {
    const agree = async (bytes) => {
      const packed = (await pack(bytes)).unwrap();
      assertEquals(new Uint8Array(theirUnpack(packed)), bytes);
      assertEquals(await unpack(theirPack(bytes)), Ok(bytes));
    };
    await check(fc.asyncProperty(anyBytes, agree), { numRuns: 15 });
    await agree(new Uint8Array());
    await agree(noise(300_000));
    await agree(new Uint8Array(300_000));
    assertEquals(await pack("é😀").andThen(unpack), Ok(utf8("é😀")));
  });

  Deno.test(`Compress.${unpackName}() refuses a stream cut short anywhere`, async () => {
    for (const packed of [theirPack(TEXT), theirPack("a\0\0", { level: 0 })]) {
      assertFault(await unpack(packed.subarray(0, 0)), "Empty", 0);
      for (let length = 1; length < packed.length; length++) {
        const result = await unpack(packed.subarray(0, length));
        assertStringIncludes(assertFault(result, "Invalid"), "cut short");
      }
    }
  });

  Deno.test(`Compress.${unpackName}() stops at maxBytes`, async () => {
    const packed = theirPack(TEXT);
    const maxBytes = TEXT.length;
    assertEquals(await unpack(packed, { maxBytes }), Ok(utf8(TEXT)));
    assertEquals(await unpack(packed, { maxBytes: Infinity }), Ok(utf8(TEXT)));
    const over = await unpack(packed, { maxBytes: maxBytes - 1 });
    assertStringIncludes(assertFault(over, "TooLarge"), `${maxBytes - 1}`);
  });

  Deno.test(`Compress.${unpackName}() settles on any bytes after a header`, async () => {
    const header = theirPack("").subarray(
      0,
      { gzip: 10, zlib: 2 }[packName] ?? 0,
    );
    const property = fc.asyncProperty(anyBytes, async (junk) => {
      const bytes = Buffer.concat([header, junk]);
      const result = await unpack(bytes);
      if (result.isErr()) assertEquals(result.error.name, "ParseError");
      else assertEquals(result.value, new Uint8Array(theirUnpack(bytes)));
    });
    await check(property, { numRuns: 40 });
  });
}

Deno.test("Compress stops a bomb long before its end", async () => {
  // A flushed block can be repeated: this is 8 GB of zeros in 8 MB.
  const finishFlush = zlib.constants.Z_FULL_FLUSH;
  const block = zlib.deflateRawSync(new Uint8Array(1e6), { finishFlush });
  const blocks = Array(8000).fill(block);
  for (
    const [unpack, header] of [
      [Compress.inflate, []],
      [Compress.gunzip, [zlib.gzipSync("").subarray(0, 10)]],
    ]
  ) {
    const bomb = Buffer.concat([...header, ...blocks]);
    assertFault(await unpack(bomb, { maxBytes: 100_000 }), "TooLarge");
  }
});

Deno.test("Compress notices a wrong checksum", async () => {
  const damage = (bytes) =>
    bytes.map((byte, index) => index === bytes.length - 5 ? byte ^ 1 : byte);
  const gzip = damage(zlib.gzipSync(TEXT));
  assertFault(await Compress.gunzip(gzip), "Invalid");
  const stored = zlib.deflateSync(TEXT, { level: 0 });
  assertFault(await Compress.unzlib(damage(stored)), "Invalid");
  const first = Buffer.concat([gzip, zlib.gzipSync("b")]);
  assertFault(await Compress.gunzip(first), "Invalid");
});

Deno.test("Compress.gunzip() reads files that were joined end to end", async () => {
  // Stored, this one shows a gzip header in the middle of a member.
  const inner = zlib.gzipSync("inner");
  const parts = [utf8(TEXT), inner, utf8(""), noise(10_000)];
  const joined = Buffer.concat(
    parts.map((part) => zlib.gzipSync(part, { level: 0 })),
  );
  const whole = new Uint8Array(Buffer.concat(parts));
  const maxBytes = whole.length;
  assertEquals(await Compress.gunzip(joined, { maxBytes }), Ok(whole));
  const over = await Compress.gunzip(joined, { maxBytes: maxBytes - 1 });
  assertFault(over, "TooLarge");
  assertFault(await Compress.gunzip(joined.subarray(0, -1)), "Invalid");
  const junk = Buffer.concat([joined, utf8("junk")]);
  assertFault(await Compress.gunzip(junk), "Invalid");
});

Deno.test("Compress says when the data has another format", async () => {
  const rows = [
    [Compress.gunzip, utf8("hello"), "expected a gzip header, found 0x6865"],
    [Compress.gunzip, zlib.deflateSync("a"), "found a zlib header"],
    [Compress.unzlib, zlib.gzipSync("a"), "found a gzip header"],
  ];
  for (const [unpack, bytes, why] of rows) {
    assertStringIncludes(assertFault(await unpack(bytes), "Invalid", 0), why);
  }
});

Deno.test("Compress takes bytes in shared memory", async () => {
  const share = (bytes) => {
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return shared;
  };
  const result = Compress.gzip(share(utf8(TEXT))).map(share)
    .andThen(Compress.gunzip);
  assertEquals(await result, Ok(utf8(TEXT)));
});

Deno.test("Compress throws at once on a limit that is no limit", () => {
  const packed = zlib.gzipSync("");
  assertThrows(() => Compress.gunzip(packed, { maxBytes: NaN }), RangeError);
  assertThrows(() => Compress.gunzip(packed, 1000), TypeError, "options");
});
