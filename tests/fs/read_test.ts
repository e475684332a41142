import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Bytes, File, Ok } from "@ochre/std";
import {
  assertFails,
  isLinux,
  isWindows,
  openDescriptors,
  posixOnly,
  testBoth,
  throttling,
  utf16be,
  utf16le,
} from "./support.ts";

const TEXT = "naïve € 😀\r\n\ufeffend";
const latin1 = (text) => Buffer.from(text, "latin1");

testBoth("read() takes UTF-8, and UTF-16 with a byte-order mark", {
  plain: TEXT,
  marked: `\ufeff${TEXT}`,
  little: utf16le(`\ufeff${TEXT}`),
  big: utf16be(`\ufeff${TEXT}`),
  empty: "",
}, async (t) => {
  for (const name of ["plain", "marked", "little", "big"]) {
    assertEquals(await t.file(name).read(), Ok(TEXT), name);
  }
  for (const name of ["marked", "little"]) {
    assertEquals(await t.file(name).read({ encoding: "latin1" }), Ok(TEXT));
  }
  assertEquals(await t.file("empty").read(), Ok(""));
});

testBoth("read() never mixes files, in turn or at once", {
  long: "l".repeat(9000),
  short: "s",
  middle: "m".repeat(5000),
  empty: "",
}, async (t) => {
  const names = ["long", "short", "middle", "empty", "long", "middle"];
  const read = (name) => t.file(name).read();
  const expected = names.map((name) =>
    Ok(fs.readFileSync(t.file(name).path, "utf8"))
  );
  await read("long");
  const bytes = (await t.file("middle").readBytes()).unwrap();
  assertEquals(await Promise.all(names.map(read)), expected);
  for (const [index, name] of names.entries()) {
    assertEquals(await read(name), expected[index]);
  }
  assertEquals(bytes, new Uint8Array(5000).fill(0x6d));
  assertEquals(bytes.buffer.byteLength, 5000);
});

testBoth("read() decodes what encoding names", {
  ansi: latin1("5\x80 \x93caf\xe9\x94"),
  mac: latin1("caf\x8e"),
  japanese: latin1("\x82\xa0"),
}, async (t) => {
  const read = (name, encoding) => t.file(name).read({ encoding });
  assertEquals(await read("ansi", "windows-1252"), Ok("5€ “café”"));
  assertEquals(await read("mac", "macintosh"), Ok("café"));
  assertEquals(await read("japanese", "Shift_JIS"), Ok("あ"));
});

testBoth("read() says where bytes are invalid, and what would read them", {
  ansi: latin1(`${"a".repeat(70_000)}\r\n\rcaf\xe9 `),
  cut: latin1("ab\xe2\x82"),
  lone: utf16le("\ufeffa\ud800b"),
  utf32: latin1("\xff\xfe\0\0a\0\0\0"),
}, async (t) => {
  const { cause } = assertFails(
    await t.file("ansi").read(),
    "InvalidData",
    "on line 3, invalid utf-8 at offset 70006 (found byte 0xE9)",
    '{ encoding: "windows-1252" }',
    "{ lossy: true }",
  );
  assertEquals(cause.offset, 70_006);
  assertFails(
    await t.file("cut").read(),
    "InvalidData",
    "offset 2",
    "middle of a character",
  );
  assertFails(
    await t.file("lone").read(),
    "InvalidData",
    "utf-16le at offset 4",
  );
  assertFails(await t.file("utf32").read(), "InvalidData", "UTF-32");
  assertEquals(await t.file("cut").read({ lossy: true }), Ok("ab\ufffd"));
});

testBoth(
  "read() refuses UTF-16 without a mark, in any script",
  {},
  async (t) => {
    for (
      const text of ["hi", "Привет мир", "नमस्ते दुनिया", "日本語の文章です\n"]
    ) {
      for (
        const [encoding, encode] of [["utf-16le", utf16le], [
          "utf-16be",
          utf16be,
        ]]
      ) {
        fs.writeFileSync(t.at("a"), encode(text));
        const advice = `{ encoding: "${encoding}" }`;
        assertFails(await t.file("a").read(), "InvalidData", "offset", advice);
        assertEquals(await t.file("a").read({ encoding }), Ok(text));
      }
    }
    assertEquals(
      await t.file("a").read({ encoding: "utf16be" }),
      Ok("日本語の文章です\n"),
    );
  },
);

testBoth("read() keeps NULs that do not look like UTF-16", {}, async (t) => {
  for (const text of ["./one\0./two/three\0", "log\n\0\0\0\0\0\0", "a\0"]) {
    fs.writeFileSync(t.at("a"), text);
    assertEquals(await t.file("a").read(), Ok(text));
  }
  fs.writeFileSync(t.at("a"), "a\0b\0");
  assertEquals(await t.file("a").read({ encoding: "utf-8" }), Ok("a\0b\0"));
});

testBoth("readBytes() gives a plain array that owns its buffer", {
  a: "abc",
  empty: "",
}, async (t) => {
  const bytes = (await t.file("a").readBytes()).unwrap();
  assertEquals([bytes, bytes.buffer.byteLength], [
    Uint8Array.of(97, 98, 99),
    3,
  ]);
  assertEquals(await t.file("empty").readBytes(), Ok(new Uint8Array()));
  const slowly = await throttling("read", () => 1, () => t.file("a").read());
  assertEquals(slowly, Ok("abc"));
});

testBoth(
  "read() takes a file whose size the system does not know",
  {},
  async (t) => {
    const path = "/proc/version";
    assertEquals(
      await t.twins(new File(path)).read(),
      Ok(fs.readFileSync(path, "utf8")),
    );
    // Only Linux has /proc.
  },
  { ignore: !isLinux },
);

testBoth("readJson() gives the line and column of a mistake", {
  good: '\ufeff{"__proto__": [1]}\r\n',
  bad: '{\r\n  "a": 1,\r\n}',
  empty: "",
}, async (t) => {
  assertEquals(
    await t.file("good").readJson(),
    Ok(JSON.parse('{"__proto__": [1]}')),
  );
  assertFails(
    await t.file("bad").readJson(),
    "InvalidData",
    "as JSON",
    "line 3, column 1",
  );
  assertFails(await t.file("empty").readJson(), "InvalidData", "empty");
});

testBoth(
  "chunks() gives arrays that are not reused",
  { a: "abcde", empty: "" },
  async (t) => {
    const chunks = await t.file("a").chunks({ chunkSize: 2 }).tryCollect();
    assertEquals(
      chunks,
      Ok([[97, 98], [99, 100], [101]].map((it) => Uint8Array.from(it))),
    );
    assertEquals(await t.file("empty").chunks().collect(), []);
  },
);

const READS = {
  read: (file, options) => file.read(options),
  readBytes: (file, options) => file.readBytes(options),
  readJson: (file, options) => file.readJson(options),
  lines: (file, options) => file.lines(options).tryCollect(),
  chunks: (file, options) => file.chunks(options).tryCollect(),
};

testBoth("Every read fails alike, and closes the file", {
  a: "12345",
  "d/": "",
}, async (t) => {
  const before = openDescriptors();
  const endless = t.twins(new File("/dev/zero"));
  const signal = AbortSignal.abort("enough");
  const belowAFile = isWindows ? "NotFound" : "NotADirectory";
  for (const read of Object.values(READS)) {
    assertFails(await read(t.file("x")), "NotFound");
    assertFails(await read(t.file("d")), "IsADirectory");
    assertFails(await read(t.file("a/b")), belowAFile);
    assertFails(
      await read(t.file("a"), { maxBytes: 4 }),
      "TooLarge",
      "maxBytes is 4 and it has 5",
    );
    if (!isWindows) {
      assertFails(await read(endless, { maxBytes: 200_000 }), "TooLarge");
    }
    (await read(t.file("a"), { maxBytes: 5 })).unwrap();
    const { cause } = assertFails(
      await read(t.file("a"), { signal }),
      "Aborted",
    );
    assertStrictEquals(cause, "enough");
  }
  assertEquals(openDescriptors(), before);
});

testBoth(
  "A file past the default limit is refused unread",
  { a: "" },
  async (t) => {
    fs.truncateSync(t.at("a"), 2 ** 40);
    assertFails(await t.file("a").read(), "TooLarge", "maxBytes is 524288000");
    assertFails(
      await t.file("a").readBytes(),
      "TooLarge",
      "maxBytes is 2147483648",
    );
  },
  // Windows would set a terabyte aside for it.
  posixOnly,
);

Deno.test("The decoder refuses 2 GiB, of which Node would decode a part", () => {
  assertEquals(
    Bytes.toText(new Uint8Array(2 ** 31)).unwrapErr().kind,
    "TooLarge",
  );
});

testBoth("A bad option throws at the call", {}, (t) => {
  const file = t.file("missing");
  for (const read of Object.values(READS)) {
    assertThrows(() => read(file, { maxBytes: -1 }), RangeError, "maxBytes");
    assertThrows(() => read(file, "utf8"), TypeError, "options");
  }
  assertThrows(
    () => file.read({ encoding: "klingon" }),
    RangeError,
    '"klingon" is not a known',
  );
  assertThrows(() => file.lines({ encoding: 8 }), TypeError, "encoding");
  assertThrows(() => file.lines({ maxLineLength: 0.5 }), RangeError);
  assertThrows(() => file.chunks({ chunkSize: 0 }), RangeError, "chunkSize");
});
