import { AsyncIter, Bytes, Compress, Err, File, Ok } from "@ochre/std";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { noise, utf8 } from "./support.ts";

const TEXT = utf8("1\n2\n");

// Each function, a chunk that gives an item, and one that makes it fail.
const READERS = [
  ["Bytes.lines", Bytes.lines, TEXT, Uint8Array.of(0xff, 10)],
  ["Bytes.jsonLines", Bytes.jsonLines, TEXT, Uint8Array.of(0xff, 10)],
  ["Compress.gunzipChunks", Compress.gunzipChunks, gzipSync("a"), TEXT],
  ["Compress.gzipChunks", Compress.gzipChunks, noise(200_000), Err("gap")],
];

/** A stream of `chunks` that then stays open, and counts its cancellations. */
function quietAfter(...chunks) {
  const stream = new ReadableStream({
    start: (controller) => chunks.forEach((it) => controller.enqueue(it)),
    cancel: () => void stream.closings++,
  });
  return Object.assign(stream, { closings: 0 });
}

/** An endless iterator that counts its closings. */
function repeating(chunk) {
  return {
    closings: 0,
    next: () => ({ done: false, value: chunk }),
    return() {
      this.closings++;
      return { done: true };
    },
    [Symbol.iterator]() {
      return this;
    },
  };
}

for (const [name, read, good, bad] of READERS) {
  Deno.test(`${name}() closes its source once, however it ends`, async () => {
    const endings = [
      [good, (items) => items.first()],
      [good, (items) => items.take(0).collect()],
      [good, (items) => items.toReadableStream().cancel()],
      [good, (items) => items.cursor().close()],
      [good, (items) => assertRejects(() => items.forEach(() => null.x))],
      [bad, (items) => items.collect()],
      [Err("gap"), (items) => items.collect()],
      [7, (items) => assertRejects(() => items.collect(), TypeError, "7")],
    ];
    for (const [chunk, end] of endings) {
      for (const source of [quietAfter(chunk), repeating(chunk)]) {
        await end(read(source));
        assertEquals(source.closings, 1, `${end}`);
      }
    }
  });

  Deno.test(`${name}() calls off a read that is pending`, async () => {
    const source = quietAfter();
    const iterator = read(source)[Symbol.asyncIterator]();
    const pending = iterator.next();
    await new Promise((resolve) => setTimeout(resolve));
    await iterator.return();
    assertEquals([(await pending).done, source.closings], [true, 1]);
  });

  Deno.test(`${name}() ends with its source's first error, which is never skipped`, async () => {
    const items = read([Ok(good), Err("gap"), Ok(good), Err("later")]);
    assertEquals(await items.errs().collect(), ["gap"]);
    assertEquals((await items.collect()).at(-1), Err("gap"));
    assertEquals(await items.skip(1000).collect(), [Err("gap")]);

    const missing = read(new File("no such file").chunks());
    const { kind } = (await missing.skip(1).tryCollect()).unwrapErr();
    assertEquals(kind, "NotFound");
    assertEquals(await read([bad]).skip(1).errs().count(), 1);
  });

  Deno.test(`${name}() takes every kind of source`, async () => {
    const expected = await read([good]).tryCollect();
    const sources = [
      new Blob([good]).stream(),
      Readable.from([good]),
      AsyncIter.of(Ok(good), Ok(new Uint8Array())),
      new Set([good]).values(),
    ];
    const whole = (result) =>
      name.startsWith("Compress") ? result.map(Bytes.concat) : result;
    for (const source of sources) {
      assertEquals(whole(await read(source).tryCollect()), whole(expected));
    }
  });

  Deno.test(`${name}() passes on what its source throws`, async () => {
    const broken = new ReadableStream({
      pull: (controller) => controller.error(new RangeError("reset")),
    });
    await assertRejects(() => read(broken).collect(), RangeError, "reset");
  });

  Deno.test(`${name}() throws at once on what is no source`, () => {
    assertThrows(() => read(good), TypeError, "a list of Uint8Arrays");
    assertThrows(() => read("text"), TypeError, "found a string");
    assertThrows(() => read(null), TypeError, "null");
  });
}

Deno.test("Bytes.lines() ends with an error when its signal aborts", async () => {
  const source = quietAfter(utf8("whole\npart"));
  const controller = new AbortController();
  const [first, last, ...rest] = await Bytes
    .lines(source, { signal: controller.signal })
    .inspect(() => void setTimeout(() => controller.abort("enough")))
    .collect();
  await new Promise((resolve) => setTimeout(resolve));
  assertEquals([first, rest], [Ok("whole"), []]);
  assertEquals([last.error.kind, last.error.cause], ["Aborted", "enough"]);

  const unread = quietAfter();
  const late = Bytes.lines(unread, { signal: controller.signal });
  assertEquals((await late.skip(1).tryCollect()).error.kind, "Aborted");
  assertEquals([source.closings, unread.closings], [1, 1]);
});
