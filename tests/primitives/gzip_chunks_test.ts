import { Bytes, Compress, Dir, Err, Ok } from "@ochre/std";
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import process from "node:process";
import zlib from "node:zlib";
import { check } from "../support/property.ts";
import { isWindows, runtime } from "../support/runtime.ts";
import {
  anyBytes,
  anySizes,
  assertFault,
  noise,
  piecesOf,
  utf8,
} from "./support.ts";

const whole = (chunks) => chunks.tryCollect().map(Bytes.concat);
const gunzip = (source, options) =>
  whole(Compress.gunzipChunks(source, options));

/** Tests with zlib, and on Deno also with the web streams that a browser has. */
function testBoth(name, body) {
  Deno.test(name, body);
  if (runtime !== "deno") return;
  Deno.test(`${name}, without zlib`, async () => {
    const { getBuiltinModule } = process;
    process.getBuiltinModule = undefined;
    try {
      await body();
    } finally {
      process.getBuiltinModule = getBuiltinModule;
    }
  });
}

testBoth("gunzipChunks() reads joined files in any pieces", async () => {
  // Stored, the last two show a gzip header in the middle of a member.
  const inner = zlib.gzipSync("inner");
  const part = fc.oneof(
    anyBytes,
    fc.constantFrom(utf8(""), inner, Buffer.concat([inner, inner])),
  );
  const agree = async (parts, level, sizes) => {
    const files = parts.map((part) => zlib.gzipSync(part, { level }));
    const source = piecesOf(Buffer.concat(files), sizes);
    assert(Bytes.equals(await gunzip(source).unwrap(), Bytes.concat(parts)));
  };
  const parts = fc.array(part, { minLength: 1, maxLength: 4 });
  const level = fc.constantFrom(0, 6);
  await check(fc.asyncProperty(parts, level, anySizes, agree), { numRuns: 20 });
  await agree([noise(200_000), new Uint8Array(900_000), inner], 6, [70_000]);
});

testBoth("gunzipChunks() refuses a stream cut short anywhere", async () => {
  const first = zlib.gzipSync("one\n");
  const joined = Buffer.concat([first, zlib.gzipSync("two\n")]);
  assertFault(await gunzip([]), "Empty", 0);
  for (let length = 1; length < joined.length; length++) {
    const result = await gunzip([joined.subarray(0, length)]);
    if (length === first.length) assertEquals(result, Ok(utf8("one\n")));
    else assertFault(result, "Invalid");
  }
  const cut = Compress.gunzipChunks([joined.subarray(0, -1)]);
  assertEquals(await Bytes.lines(cut).oks().collect(), ["one", "two"]);
});

testBoth("gunzipChunks() refuses damage, and data after the end", async () => {
  const file = zlib.gzipSync("text");
  const wrongSum = file.map((byte, at) => byte ^ +(at === file.length - 5));
  const sources = [
    [wrongSum, file],
    [file, wrongSum],
    [file, utf8("junk")],
    [file, new Uint8Array(3), file],
    [file.subarray(0, 10), file],
  ];
  for (const source of sources) {
    assertFault(await gunzip(source), "Invalid");
    assertFault(await gunzip([Buffer.concat(source)]), "Invalid");
    assertFault(await Compress.gunzip(Buffer.concat(source)), "Invalid");
  }
  const message = assertFault(await gunzip([utf8("h"), file]), "Invalid", 0);
  assert(message.endsWith("expected a gzip header, found 0x681f"));
});

Deno.test("gunzipChunks() takes zeros after the end for padding", async () => {
  const padded = Buffer.concat([zlib.gzipSync("text"), new Uint8Array(20)]);
  for (const size of [1, 7, 100]) {
    assertEquals(await gunzip(piecesOf(padded, [size])), Ok(utf8("text")));
  }
});

testBoth(
  "gunzipChunks() stops at maxBytes, and expands only what is read",
  async () => {
    const file = zlib.gzipSync("text");
    assertEquals(
      await gunzip([file, file], { maxBytes: 8 }),
      Ok(utf8("texttext")),
    );
    assertFault(await gunzip([file, file], { maxBytes: 7 }), "TooLarge");
    assertThrows(() => Compress.gunzipChunks([], { maxBytes: -1 }), RangeError);

    // 8 GB of zeros, in one chunk.
    const bomb = Buffer.concat(
      Array(8000).fill(zlib.gzipSync(Buffer.alloc(1e6))),
    );
    const first = await Compress.gunzipChunks([bomb]).first();
    assert(first.unwrap().unwrap().length <= 1e6);
    assertFault(await gunzip([bomb], { maxBytes: 100_000 }), "TooLarge");
  },
);

testBoth("gzipChunks() makes one file that zlib reads", async () => {
  const rows = [[0, 1], [3000, 7], [65_536, 65_536], [300_000, 100_000]];
  for (const [length, size] of rows) {
    const bytes = noise(length);
    const packed = await whole(Compress.gzipChunks(piecesOf(bytes, [size])));
    assert(Bytes.equals(zlib.gunzipSync(packed.unwrap()), bytes));
  }
});

testBoth(
  "gzipChunks() does not finish a file whose source failed",
  async () => {
    const items = Compress.gzipChunks([noise(200_000), Err("gap")]);
    assertFault(await gunzip(items.oks()), "Invalid");
  },
);

Deno.test("File.write() takes gzipChunks(), and the gzip command agrees", {
  // It has no such command.
  ignore: isWindows,
}, async () => {
  await using dir = (await Dir.temp()).unwrap();
  const file = dir.file("data.gz");
  const bytes = noise(150_000);
  (await file.write(Compress.gzipChunks([bytes]))).unwrap();
  assertEquals(new Uint8Array(execFileSync("gzip", ["-dc", file.path])), bytes);

  (await dir.file("more").write("more")).unwrap();
  const more = execFileSync("gzip", ["-c", dir.file("more").path]);
  (await file.append(more)).unwrap();
  const both = Bytes.concat([bytes, utf8("more")]);
  assertEquals(await gunzip(file.chunks()), Ok(both));
});
