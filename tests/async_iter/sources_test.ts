import { AsyncIter, AsyncResult, Err, Iter, None, Ok, Some } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertRejects,
  assertThrows,
  fail,
} from "@std/assert";
import { Readable } from "node:stream";
import { inspect } from "node:util";

const later = (value) => Promise.resolve(value);

async function* generate(...items) {
  yield* items;
}

function streamOf(items, onCancel) {
  return new ReadableStream({
    pull: (controller) =>
      items.length ? controller.enqueue(items.shift()) : controller.close(),
    cancel: onCancel,
  });
}

Deno.test("AsyncIter's constructors await what they are given", async () => {
  const stack = [1, 2];
  const cases = [
    [AsyncIter.empty(), []],
    [AsyncIter.once(later(1)), [1]],
    [AsyncIter.of(1, later(2), AsyncResult.from(Ok(3))), [1, 2, Ok(3)]],
    [AsyncIter.from(new Set([later(1)])), [1]],
    [AsyncIter.from(Some(1)), [1]],
    [AsyncIter.repeat(1).take(2), [1, 1]],
    [AsyncIter.repeatWith(() => later(1)).take(2), [1, 1]],
    [AsyncIter.range(0, 2), [0, 1]],
    [AsyncIter.rangeInclusive(0, 2, 2), [0, 2]],
    [AsyncIter.fromFn(() => later(stack.length ? Some(stack.pop()) : None)), [
      2,
      1,
    ]],
    [AsyncIter.successors(Some(1), (n) => later(n < 2 ? Some(2) : None)), [
      1,
      2,
    ]],
  ];
  for (const [iter, items] of cases) assertEquals(await iter.collect(), items);
});

Deno.test("AsyncIter.from() leaves an Iter's own stages sync", async () => {
  const promises = Iter.of(1).map(later).filter((x) => x instanceof Promise);
  assertEquals(await AsyncIter.from(promises).collect(), [1]);
});

Deno.test("AsyncIter refuses mistakes at once, not as a rejection", () => {
  assertThrows(() => AsyncIter.from(5), TypeError, "expected an iterable");
  assertThrows(() => AsyncIter.from(later([])), TypeError, "awaited");
  assertThrows(() => AsyncIter.of(1).take(-1), RangeError);
  assertThrows(() => AsyncIter.of(1).nth(0.5), RangeError);
  assertThrows(() => AsyncIter.of(1).forEach(), TypeError);
  assertThrows(() => AsyncIter.of(1).withSignal({}), TypeError, "AbortSignal");
  assertThrows(() => AsyncIter.of(1).cursor().nth(-1), RangeError);
});

Deno.test("a second run over a one-shot async source rejects", async () => {
  const iterator = generate(1);
  const oneShots = [generate(1), streamOf([1]), Readable.from([1]), {
    [Symbol.asyncIterator]: () => iterator,
  }];
  for (const source of oneShots) {
    const iter = AsyncIter.from(source);
    assertEquals(await iter.collect(), [1]);
    await assertRejects(() => iter.collect(), TypeError, "one-shot");
  }
  const again = AsyncIter.from({ [Symbol.asyncIterator]: () => generate(1) });
  assertEquals(await again.chain(again).collect(), [1, 1]);
});

Deno.test("a stream is unlocked on every way out, and cancelled when left early", async () => {
  let cancels = 0;
  const streams = [
    streamOf([1], () => void cancels++),
    streamOf([1, 2, 3, 4], () => void cancels++),
    new ReadableStream({
      pull: (controller) => controller.error(new Error("boom")),
    }),
  ];
  assertEquals(await AsyncIter.from(streams[0]).collect(), [1]);
  assertEquals(await AsyncIter.from(streams[1]).first(), Some(1));
  await assertRejects(() => AsyncIter.from(streams[2]).count(), Error, "boom");
  assertEquals(cancels, 1);
  assert(streams.every((stream) => !stream.locked));
});

Deno.test("toReadableStream() pulls on demand, and closes the source on cancel", async () => {
  const log = [];
  async function* source() {
    try {
      for (let i = 0;; i++) yield log.push(i);
    } finally {
      log.push("closed");
    }
  }
  const reader = AsyncIter.from(source()).toReadableStream().getReader();
  assertEquals((await reader.read()).value, 1);
  await reader.cancel();
  assertEquals(log, [0, "closed"]);

  const roundTrip = AsyncIter.from(AsyncIter.of(1, 2).toReadableStream());
  assertEquals(await roundTrip.collect(), [1, 2]);
  const failing = AsyncIter.of(1).map(() => fail("boom")).toReadableStream();
  await assertRejects(() => failing.getReader().read(), Error, "boom");
});

Deno.test("a batch goes through without a turn of the microtask queue", async () => {
  let ticks = 0;
  const ticksSeen = await AsyncIter.from(generate([1, 2, 3], [4, 5])).flatten()
    .inspect(() => queueMicrotask(() => ticks++))
    .map(() => ticks)
    .collect();
  assertEquals(ticksSeen, [0, 0, 0, 3, 3]);
});

Deno.test("no callback runs for an item of a batch that is never asked for", async () => {
  const seen = [];
  for await (
    const _ of AsyncIter.from(generate([1, 2, 3])).flatten().inspect((x) =>
      seen.push(x)
    )
  ) break;
  assertEquals(seen, [1]);
});

Deno.test("100,000 async adapters, or waits, in a row overflow no stack", async () => {
  let iter = AsyncIter.of(0);
  for (let i = 0; i < 50_000; i++) iter = iter.map((x) => x + 1).chain([]);
  assertEquals(await iter.sum(), 50_000);
  assertEquals(
    await AsyncIter.range(0, 100_000).filter(() => later(false)).count(),
    0,
  );
});

Deno.test("overlapping calls of next() take turns", async () => {
  const iterator = AsyncIter.from(generate([1, 2], [3])).flatten()
    [Symbol.asyncIterator]();
  const results = await Promise.all([1, 2, 3, 4].map(() => iterator.next()));
  assertEquals(results.map(({ value }) => value), [1, 2, 3, undefined]);
  assert(iterator[Symbol.asyncIterator]() === iterator);
});

Deno.test("an async cursor steps, looks ahead and closes", async () => {
  let isClosed = false;
  async function* source() {
    try {
      yield* Iter.range(0, 10);
    } finally {
      isClosed = true;
    }
  }
  {
    await using cursor = AsyncIter.from(source()).cursor();
    assertEquals(
      await Promise.all([
        cursor.peek(),
        cursor.next(),
        cursor.nth(1),
        cursor.nextIf((x) => later(x > 3)),
        cursor.nextIf((x) => x === 3),
        cursor.advanceBy(1),
        cursor.nextChunk(2),
        cursor.peek(),
      ]),
      [Some(0), Some(0), Some(2), None, Some(3), Ok(), Ok([5, 6]), Some(7)],
    );
    assert(!isClosed);
  }
  assert(isClosed);

  const short = AsyncIter.of(1).cursor();
  assertEquals(await short.nextChunk(2), Err([1]));
  assertEquals([await short.advanceBy(2), await short.nth(1)], [Err(2), None]);
  const rest = AsyncIter.of(1, 2).cursor();
  assertEquals(await AsyncIter.from(rest).first(), Some(1));
  assertEquals(await rest.next(), None);
});

Deno.test("printing an AsyncIter runs nothing", () => {
  assertEquals(inspect(AsyncIter.repeatWith(fail)), "AsyncIter[…]");
});

Deno.test("a source with a next() or pipe() of its own still runs again", async () => {
  for (const name of ["next", "pipe"]) {
    const pages = { [name]: fail, [Symbol.asyncIterator]: () => generate(1) };
    const iter = AsyncIter.from(pages);
    assertEquals([await iter.sum(), await iter.sum()], [1, 1]);
  }
});
