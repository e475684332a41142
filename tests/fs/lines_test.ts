import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Ok, Some } from "@ochre/std";
import { check } from "../support/property.ts";
import { isWine } from "../support/runtime.ts";
import {
  assertFails,
  openDescriptors,
  testBoth,
  throttling,
  utf16be,
  utf16le,
} from "./support.ts";

function model(text) {
  const lines = text.split(/\r\n|\n|\r/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

const SAVED_AS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => utf16le(`\ufeff${text}`),
  (text) => utf16be(`\ufeff${text}`),
];

// Longer than the start of a file that is held back to tell its encoding.
const HEAD = "-".repeat(300);

/** Reads the lines with the first read cut at `first` bytes, then by `sizes`. */
function linesIn(file, sizes, options) {
  const left = [...sizes];
  const limit = () => left.shift() ?? Infinity;
  return throttling("read", limit, () => file.lines(options).collect());
}

testBoth(
  "lines() ends a line at LF, CRLF or CR, and nowhere else",
  {},
  async (t) => {
    const cases = [
      ["", []],
      ["\n", [""]],
      ["a", ["a"]],
      ["a\r", ["a"]],
      ["a\r\n\r\n", ["a", ""]],
      ["a\n\rb\r\r\nc", ["a", "", "b", "", "c"]],
      ["a\u2028b\u0085c\fd\n", ["a\u2028b\u0085c\fd"]],
    ];
    for (const [text, lines] of cases) {
      fs.writeFileSync(t.at("a"), text);
      assertEquals(await t.file("a").lines().tryCollect(), Ok(lines));
    }
  },
);

testBoth("lines() is the same wherever a chunk ends", {}, async (t) => {
  const tail = "é\r\n€\r😀\n\n\ufeff\r";
  for (const text of [`a${tail}`, HEAD + tail]) {
    for (const save of SAVED_AS) {
      const bytes = save(text);
      fs.writeFileSync(t.at("a"), bytes);
      for (
        let cut = Math.max(bytes.length - 30, 1);
        cut < bytes.length;
        cut++
      ) {
        assertEquals(await linesIn(t.file("a"), [cut]), model(text).map(Ok));
      }
    }
  }
});

testBoth(
  "lines() equals the model for any text in any chunks",
  {},
  (t) =>
    check(
      fc.asyncProperty(
        fc.string({ unit: fc.constantFrom(..."a\r\né€😀\u2028") }),
        fc.constantFrom(...SAVED_AS),
        fc.array(fc.integer({ min: 1, max: 4 }), {
          minLength: 20,
          maxLength: 30,
        }),
        fc.boolean(),
        async (tail, save, sizes, lossy) => {
          fs.writeFileSync(t.at("a"), save(HEAD + tail));
          const lines = await linesIn(t.file("a"), [
            save(HEAD).length,
            ...sizes,
          ], { lossy });
          assertEquals(lines, model(HEAD + tail).map(Ok));
        },
      ),
      { numRuns: 100 },
    ),
);

testBoth(
  "lines() gives the lines before invalid bytes, then one error",
  {},
  async (t) => {
    const cases = [
      [
        undefined,
        Buffer.from(`${HEAD}\n\xc3\xa9\nb\xe2\x82\nc\n`, "latin1"),
        "é",
        305,
      ],
      [
        "shift_jis",
        Buffer.from(`${HEAD}\n\x82\xa0\nb\x82\nc\n`, "latin1"),
        "あ",
        305,
      ],
      [undefined, utf16le(`\ufeff${HEAD}\n😀\nb\udc00\nc\n`), "😀", 612],
    ];
    for (const [encoding, bytes, second, offset] of cases) {
      fs.writeFileSync(t.at("a"), bytes);
      for (let cut = offset - 8; cut <= offset; cut++) {
        const items = await linesIn(t.file("a"), [cut], { encoding });
        assertEquals(items.slice(0, -1), [Ok(HEAD), Ok(second)]);
        const error = assertFails(
          items.at(-1),
          "InvalidData",
          "on line 3",
          `offset ${offset}`,
        );
        assertEquals(error.cause.offset, offset);
      }
    }
  },
);

testBoth("lines() stops at a line past maxLineLength", {
  a: "abc\r\nabcd\nz",
  b: "abcd",
}, async (t) => {
  const [first, second, ...rest] = await t.file("a").lines({ maxLineLength: 3 })
    .collect();
  assertEquals([first, rest], [Ok("abc"), []]);
  assertFails(
    second,
    "TooLarge",
    "line 2 is longer than maxLineLength, which is 3",
  );
  assertFails(
    await t.file("b").lines({ maxLineLength: 3 }).tryCollect(),
    "TooLarge",
  );
  assertEquals(
    await t.file("b").lines({ maxLineLength: 4 }).tryCollect(),
    Ok(["abcd"]),
  );
});

testBoth("lines() takes one line of 50 MB", { a: "a" }, async (t) => {
  fs.truncateSync(t.at("a"), 50_000_000);
  const lengths = t.file("a").lines().mapOk((line) => line.length);
  assertEquals(await lengths.tryCollect(), Ok([50_000_000]));
});

testBoth(
  "lines() opens the file at the first pull of each run",
  {},
  async (t) => {
    const lines = t.file("a").lines();
    const cursor = lines.cursor();
    fs.writeFileSync(t.at("a"), "one");
    assertEquals(await cursor.next(), Some(Ok("one")));
    await cursor.close();
    fs.writeFileSync(t.at("a"), "two");
    assertEquals(await lines.tryCollect(), Ok(["two"]));
  },
);

testBoth(
  "lines() stops when its signal aborts",
  { a: "a\n".repeat(100_000) },
  async (t) => {
    const controller = new AbortController();
    const lines = t.file("a").lines({ signal: controller.signal });
    assertFails(
      await lines.inspect(() => controller.abort("enough")).tryCollect(),
      "Aborted",
    );
  },
);

testBoth("No descriptor is left after 10,000 abandoned streams", {
  a: "a\nb\n",
}, async (t) => {
  const file = t.file("a");
  const streams = [file.lines(), file.chunks({ chunkSize: 1 }), t.dir().walk()];
  const waysOut = [
    (stream) => stream.first(),
    (stream) => stream.take(1).collect(),
    async (stream) => {
      for await (const _ of stream) break;
    },
    (stream) => {
      const run = () => stream.forEach(() => JSON.parse("!"));
      return (t.isSync ? assertThrows : assertRejects)(run, SyntaxError);
    },
  ];
  const before = openDescriptors();
  // Half of them here, and half in this test's twin. Wine is too slow for all.
  for (let round = 0; round < (isWine ? 5 : 100); round++) {
    await Promise.all(
      Array.from({ length: 50 }, (_, n) => waysOut[n % 4](streams[n % 3])),
    );
  }
  assertEquals(openDescriptors(), before);
});
