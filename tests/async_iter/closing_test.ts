import { AsyncIter, Iter, Ok } from "@ochre/std";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { Readable } from "node:stream";
import { through } from "../../_internal/async_iter/through.ts";

/** Each makes a source that is open, and says how often it has been closed. */
const syncSources = {
  iterator() {
    let closes = 0;
    const source = {
      [Symbol.iterator]: () => source,
      next: () => ({ done: false, value: Ok(1) }),
      return: () => (closes++, { done: true }),
    };
    return [source, () => closes];
  },
};

const sources = {
  ...syncSources,
  "async iterator"() {
    const [inner, closes] = syncSources.iterator();
    const source = {
      [Symbol.asyncIterator]: () => source,
      next: () => Promise.resolve(inner.next()),
      return: () => Promise.resolve(inner.return()),
    };
    return [source, closes];
  },
  stream() {
    let closes = 0;
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue(Ok(1)),
      cancel: () => void closes++,
    });
    return [source, () => closes];
  },
  "Node stream"() {
    const source = Readable.from(Iter.repeat(Ok(1)));
    return [source, () => Number(source.destroyed)];
  },
};

const ways = {
  "take(0)": (it) => it.take(0).count(),
  "take(0), run twice": async (it) => {
    const none = it.map(String).take(0);
    await none.count();
    await none.count();
  },
  "take(1)": (it) => it.take(1).count(),
  "kLargest(0)": (it) => it.kLargest(0).count(),
  "combinations(0)": (it) => it.combinations(0).count(),
  "an unread cursor": (it) => it.map(String).cursor().close(),
  "an unread cycle": (it) => it.cycle().cursor().close(),
  "the second of chain": (it, type) => type.of(1).chain(it).first(),
  "the second of a failed chain": (it, type) =>
    assertRejects(async () =>
      await type.of(1).map((x) => x()).chain(it).count()
    ),
  "the second of zip": (it, type) => type.empty().zip(it).count(),
  "the second of zipLongest": (it, type) =>
    type.empty().zipLongest(it).take(0).count(),
  "the second of cartesianProduct": (it, type) =>
    type.empty().cartesianProduct(it).count(),
  "twice the second of chain": (it, type) =>
    type.of(1).chain(it).chain(it).first(),
  "an inner take(0)": (it, type) =>
    type.of(1).flatMap(() => it.take(0)).count(),
  "tryProcess that reads nothing": (it) => it.tryProcess(() => 1),
  "throughOk that reads nothing": (it) => it.throughOk(() => []).count(),
};

const asyncWays = {
  "a cancelled stream": (it) => it.map(String).toReadableStream().cancel(),
  "an unread iterator": (it) => it[Symbol.asyncIterator]().return(),
  "an aborted signal": (it) =>
    assertRejects(() => it.withSignal(AbortSignal.abort()).count()),
  mapConcurrent: (it) => it.mapConcurrent(String, { limit: 2 }).take(0).count(),
  merge: (it) => AsyncIter.merge([1], it).take(0).count(),
  "timed chunks": (it) => it.chunks(2, { maxWait: 1 }).cursor().close(),
  "an unread through": (it) => through(it, (items) => items).take(0).count(),
  through: (it) => through(it, (items) => items).first(),
};

for (
  const [type, kinds, uses] of [
    [Iter, syncSources, ways],
    [AsyncIter, sources, { ...ways, ...asyncWays }],
  ]
) {
  Deno.test(`${type.name} closes an open source once, however it ends`, async () => {
    for (const [kind, make] of Object.entries(kinds)) {
      for (const [way, use] of Object.entries(uses)) {
        const [source, closes] = make();
        await use(type.from(source), type);
        assertEquals(closes(), 1, `${kind}: ${way}`);
      }
    }
  });
}

Deno.test("a source that was closed unread does not pass for an empty one", async () => {
  for (const make of Object.values(sources)) {
    const iter = AsyncIter.from(make()[0]);
    await iter.take(0).count();
    await assertRejects(() => iter.first(), TypeError, "one-shot");
  }
});

Deno.test("a stream that someone else has locked is left to them", async () => {
  const [stream, closes] = sources.stream();
  const iter = AsyncIter.from(stream);
  const reader = stream.getReader();
  await iter.take(0).count();
  assert(!(await reader.read()).done && closes() === 0);
});

Deno.test("closing calls off a pending read of a Node stream", async () => {
  const stalled = new Readable({ read() {} });
  const cursor = AsyncIter.from(stalled).cursor();
  const read = cursor.next();
  await cursor.close();
  assert(stalled.destroyed && (await read).isNone());
});

Deno.test("a server's request that is closed unread can still be answered", async () => {
  const request = Object.assign(Readable.from(["body"]), {
    httpVersion: "1.1",
    method: "POST",
  });
  await AsyncIter.from(request).take(0).count();
  assert(!request.destroyed);
});
