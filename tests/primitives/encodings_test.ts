import { Bytes, Hash, Hex } from "@ochre/std/primitives";
import { Ok } from "@ochre/std/result";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { gzipSync } from "node:zlib";
import { runtime } from "../support/runtime.ts";
import { assertFault } from "./support.ts";

const decode = (hex, encoding, lossy = false) =>
  Bytes.toText(Hex.decode(hex).unwrap(), { encoding, lossy });

Deno.test("Bytes.toText() reads what ICU misreads", () => {
  const rows = [
    ["euc-kr", "8c63b0a1a2e6", "똠가€"],
    ["gbk", "a2e38139ee39", "€㐀"],
    ["big5", "a440f9fea3c0", "一￭␀"],
    ["shift_jis", "1a1c7f8082a0", "\x1a\x1c\x7f\x80あ"],
    ["euc-jp", "a4a28eb18fb0a1", "あｱ丂"],
    ["ibm866", "1a1c7f80", "\x1a\x1c\x7fА"],
    ["koi8-u", "aebe", "ўЎ"],
    ["windows-1255", "e5ca", "ו\u05ba"],
  ];
  for (const [encoding, hex, text] of rows) {
    assertEquals(decode(hex, encoding), Ok(text));
  }
});

Deno.test("Bytes.toText() refuses what is no character", () => {
  const rows = [
    ["euc-kr", "c9a1"],
    ["euc-kr", "b0"],
    ["big5", "80"],
    ["euc-jp", "8ee0"],
    ["gbk", "ff"],
    ["windows-874", "db"],
    ["windows-1253", "aa"],
  ];
  for (const [encoding, hex] of rows) {
    assertFault(decode(`41${hex}`, encoding), "Invalid", 1);
    assertEquals(decode(`41${hex}`, encoding, true), Ok("A\ufffd"));
  }
});

Deno.test("Bytes.toText() reads Hong Kong's Big5, or blames the runtime", () => {
  const result = decode("419def", "big5");
  if (runtime !== "node") return assertEquals(result, Ok("A嘅"));
  assertStringIncludes(assertFault(result, "Invalid", 1), "Node lacks");
});

// The start of the SHA-1 of what Deno's own decoder makes of `sweep(encoding)`.
const DIGESTS = {
  "big5": "35c9ee47",
  "euc-jp": "e4b3d23a",
  "euc-kr": "bb4fa9b6",
  "gb18030": "e883cc2d",
  "gbk": "e883cc2d",
  "ibm866": "3f8b1752",
  "iso-8859-2": "5acc3cc1",
  "iso-8859-3": "0cbf6135",
  "iso-8859-4": "c7faac24",
  "iso-8859-5": "ba0e1c8d",
  "iso-8859-6": "1e1736aa",
  "iso-8859-7": "c2eeb35c",
  "iso-8859-8": "de41fc55",
  "iso-8859-10": "f797039d",
  "iso-8859-13": "a5337fdd",
  "iso-8859-14": "269c34e7",
  "iso-8859-15": "a79cdace",
  "koi8-r": "2f5290b0",
  "koi8-u": "feba7838",
  "macintosh": "0c784fbf",
  "shift_jis": "191655a9",
  "windows-874": "39f75fb0",
  "windows-1250": "8a8482bb",
  "windows-1251": "2c256f50",
  "windows-1252": "d820a372",
  "windows-1253": "16cd7f58",
  "windows-1254": "124120c2",
  "windows-1255": "69623cb3",
  "windows-1256": "4389b7c6",
  "windows-1257": "0a47a74b",
  "windows-1258": "22e25432",
  "x-mac-cyrillic": "d75cd93d",
};

/** Every byte, and where there are such, every pair: each on its own line. */
function sweep(encoding) {
  const bytes = [];
  for (let first = 0; first < 256; first++) {
    bytes.push(first, 10);
    if (first < 0x80 || !/^(big5|euc|gb|shift)/.test(encoding)) continue;
    for (let second = 0x40; second < 0xff; second++) {
      const code = first << 8 | second;
      const isOriginalBig5 = code >= 0xa140 && code < 0xc6a1 ||
        code >= 0xc940 && code < 0xfa00;
      if (encoding === "big5" && !isOriginalBig5) continue;
      bytes.push(first, second, 10);
      if (encoding === "euc-jp") bytes.push(0x8f, first, second, 10);
    }
  }
  return new Uint8Array(bytes);
}

Deno.test("Bytes.toText() reads every legacy encoding as Deno does", () => {
  const digestOf = (text) => Hex.encode(Hash.sha1(text)).slice(0, 8);
  for (const [encoding, digest] of Object.entries(DIGESTS)) {
    const bytes = sweep(encoding);
    const text = Bytes.toText(bytes, { encoding, lossy: true }).unwrap();
    assertEquals(digestOf(text), digest, encoding);
    if (runtime !== "deno") continue;
    assertEquals(text, new TextDecoder(encoding).decode(bytes), encoding);
  }
});

Deno.test("Bytes.toText() says that gzip is gzip", () => {
  for (const options of [{}, { lossy: true }, { encoding: "utf-8" }]) {
    const result = Bytes.toText(gzipSync("a\n"), options);
    assertStringIncludes(result.unwrapErr().message, "it is gzip data");
  }
});
