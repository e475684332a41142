import { AsyncIter } from "@ochre/std";
import { assertEquals, assertRejects, fail } from "@std/assert";

const reason = new Error("stop");

/** A controller that counts the listeners on its signal. */
function watchedController() {
  const controller = new AbortController();
  const { signal } = controller;
  const listeners = new Set();
  for (
    const [name, change] of [["addEventListener", "add"], [
      "removeEventListener",
      "delete",
    ]]
  ) {
    const original = signal[name].bind(signal);
    signal[name] = (type, listener) => {
      listeners[change](listener);
      original(type, listener);
    };
  }
  return { signal, listeners, abort: () => controller.abort(reason) };
}

Deno.test("withSignal() opens nothing if the signal is already aborted", async () => {
  const iter = AsyncIter.from({ [Symbol.asyncIterator]: fail }).withSignal(
    AbortSignal.abort(reason),
  );
  await assertRejects(() => iter.count(), Error, "stop");
});

Deno.test("withSignal() stops in the middle of a batch, and closes the source", async () => {
  const { signal, abort, listeners } = watchedController();
  const log = [];
  async function* source() {
    try {
      yield [1, 2, 3];
    } finally {
      log.push("closed");
    }
  }
  const done = AsyncIter.from(source()).flatten().withSignal(signal)
    .forEach((x) => log.push(x) === 2 && abort());
  await assertRejects(() => done, Error, "stop");
  assertEquals([log, listeners.size], [[1, 2, "closed"], 0]);
});

Deno.test("withSignal() calls off a read that would never end", async () => {
  const { signal, abort, listeners } = watchedController();
  let cancels = 0;
  const silent = new ReadableStream({ cancel: () => void cancels++ });
  const done = AsyncIter.from(silent).withSignal(signal).count();
  abort();
  await assertRejects(() => done, Error, "stop");
  assertEquals([cancels, listeners.size], [1, 0]);
});

Deno.test("withSignal() hears an abort from the callback that it waits for", async () => {
  const { signal, abort } = watchedController();
  const stuck = AsyncIter.of(1).map(() => new Promise(abort)).withSignal(
    signal,
  );
  await assertRejects(() => stuck.count(), Error, "stop");
});

Deno.test("withSignal() leaves no listener after a run that ends or fails", async () => {
  const { signal, listeners } = watchedController();
  const slow = AsyncIter.of(1, 2).map((x) => Promise.resolve(x));
  assertEquals(await slow.withSignal(signal).sum(), 3);
  await assertRejects(
    () => slow.map(() => fail("boom")).withSignal(signal).count(),
    Error,
    "boom",
  );
  assertEquals(listeners.size, 0);
});

Deno.test("withSignal() shares one listener among many runs", async () => {
  const { signal, listeners } = watchedController();
  const iter = AsyncIter.of(Promise.resolve(1)).withSignal(signal);
  const runs = Array.from({ length: 20 }, () => iter.sum());
  assertEquals(listeners.size, 1);
  await Promise.all(runs);
  assertEquals(listeners.size, 0);
});

Deno.test("withSignal() frees a return() that is stuck behind a read", async () => {
  const { signal, abort, listeners } = watchedController();
  async function* quiet() {
    yield await new Promise(() => {});
  }
  const iterator = AsyncIter.from(quiet()).withSignal(signal)
    [Symbol.asyncIterator]();
  const [read, closing] = [iterator.next(), iterator.return()];
  abort();
  await assertRejects(() => read, Error, "stop");
  assertEquals([(await closing).done, listeners.size], [true, 0]);
});

Deno.test("withSignal() passes on an error from closing during a read", async () => {
  const { signal, listeners } = watchedController();
  const stream = new ReadableStream({ cancel: () => fail("boom") });
  const iterator = AsyncIter.from(stream).withSignal(signal)
    [Symbol.asyncIterator]();
  const read = iterator.next();
  await assertRejects(() => iterator.return(), Error, "boom");
  assertEquals([(await read).done, listeners.size], [true, 0]);
});
