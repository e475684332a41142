import { AsyncIter, Some } from "@ochre/std";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import fc from "fast-check";
import { setTimeout as delay } from "node:timers/promises";
import { check } from "../support/property.ts";

const untilAborted = (signal) =>
  new Promise((resolve) => signal.addEventListener("abort", resolve));

Deno.test("mapConcurrent() keeps its promises under every interleaving", async () => {
  const scenario = fc.record({
    size: fc.nat(8),
    limit: fc.integer({ min: 1, max: 4 }),
    ordered: fc.boolean(),
    wanted: fc.integer({ min: 1, max: 12 }),
    failsAt: fc.nat(20),
    sourceFailsAt: fc.nat(30),
  });
  await check(
    fc.asyncProperty(fc.scheduler(), scenario, async (s, scenario) => {
      const { size, limit, ordered, wanted, failsAt, sourceFailsAt } = scenario;
      const pause = () => s.schedule(Promise.resolve());
      const seen = [];
      let pulled = 0, running = 0, ended = 0, thrown = 0, mostAhead = 0;
      const source = {
        [Symbol.asyncIterator]: () => source,
        async next() {
          mostAhead = Math.max(mostAhead, pulled + 1 - seen.length);
          await pause();
          if (pulled !== size && pulled !== sourceFailsAt) {
            return { done: false, value: pulled++ };
          }
          ended ||= 1;
          if (pulled === size) return { done: true };
          thrown++;
          throw new Error("boom");
        },
        return: () => Promise.resolve(void ended++),
      };
      async function work(item) {
        running++;
        await pause();
        running--;
        if (item !== failsAt) return item;
        thrown++;
        throw new Error("boom");
      }

      const failure = await s.waitFor(
        AsyncIter.from(source).mapConcurrent(work, { limit, ordered })
          .inspect((item) => seen.push(item)).take(wanted).forEach(pause)
          .catch((error) => error),
      );

      assertEquals([running, ended], [0, 1]);
      // One more while an item is on its way from the adapter to `seen`.
      assert(mostAhead <= limit + 1);
      assert(pulled <= seen.length + limit);
      assertEquals(new Set(seen).size, seen.length);
      if (ordered) assertEquals(seen, [...seen.keys()]);
      if (failure) assertEquals([failure.message, thrown > 0], ["boom", true]);
      else assertEquals(seen.length, Math.min(size, wanted));
      await s.waitIdle();
    }),
    { numRuns: 400 },
  );
});

Deno.test("mapConcurrent() runs as many as its limit, and reads no further", async () => {
  const started = [];
  const first = await AsyncIter.range(0, Infinity)
    .mapConcurrent((x) => Promise.resolve(started.push(x)), { limit: 3 })
    .first();
  assertEquals([first, started], [Some(1), [0, 1, 2]]);
});

Deno.test("mapConcurrent() without order yields whatever is ready", async () => {
  let release;
  const slow = new Promise((resolve) => release = resolve);
  const items = await AsyncIter.of(1, 2, 3)
    .mapConcurrent((x) => x === 1 ? slow : x, { limit: 2, ordered: false })
    .inspect((x) => x === 3 && release(1)).collect();
  assertEquals(items, [2, 3, 1]);
});

Deno.test("mapConcurrent() signals what still runs, and nothing that has finished", async () => {
  const signals = [];
  await AsyncIter.of(0, 1, 2).mapConcurrent((x, signal) => {
    signals.push(signal);
    return x === 0 ? Promise.resolve() : untilAborted(signal);
  }, { limit: 3 }).first();
  assertEquals(signals.map(({ aborted }) => aborted), [false, true, true]);
});

Deno.test("mapConcurrent() rejects with the first error, however it was thrown", async () => {
  const iter = AsyncIter.of(0, 1).mapConcurrent((x, signal) => {
    if (x === 1) throw new Error("first");
    return untilAborted(signal).then(() => Promise.reject(new Error("second")));
  }, { limit: 2 });
  await assertRejects(() => iter.collect(), Error, "first");
});

Deno.test("mapConcurrent() does not hang on a source that has gone quiet", async () => {
  async function* quiet() {
    yield 1;
    await new Promise(() => {});
  }
  const iter = AsyncIter.from(quiet()).mapConcurrent((x) => x, { limit: 2 });
  assertEquals(await iter.first(), Some(1));
});

Deno.test("mapConcurrent() refuses a limit that makes no sense", () => {
  for (
    const options of [
      { limit: 0 },
      { limit: 1.5 },
      { limit: NaN },
      {},
      undefined,
    ]
  ) {
    assertThrows(
      () => AsyncIter.empty().mapConcurrent(String, options),
      RangeError,
      "limit",
    );
  }
});

Deno.test("mapConcurrent() aborts each call once, however many then reject", async () => {
  const { abort } = AbortController.prototype;
  let aborts = 0;
  AbortController.prototype.abort = function (reason) {
    aborts++;
    abort.call(this, reason);
  };
  try {
    await AsyncIter.range(0, 50).mapConcurrent(
      (x, signal) => x && untilAborted(signal).then(() => Promise.reject(x)),
      { limit: 50 },
    ).first();
  } finally {
    AbortController.prototype.abort = abort;
  }
  assert(aborts >= 49 && aborts <= 50, `${aborts} aborts`);
});

Deno.test("mapConcurrent() waits for the calls of an earlier one, past its grace", async () => {
  const log = [];
  function* source() {
    try {
      yield* [0, 1, 2];
    } finally {
      log.push("closed");
    }
  }
  async function slowToStop(x, signal) {
    if (x === 0) return;
    await untilAborted(signal);
    await delay(120);
    log.push(x);
  }
  await AsyncIter.from(source()).mapConcurrent(slowToStop, { limit: 2 })
    .mapConcurrent((x) => Promise.resolve(x), { limit: 2 }).first();
  assertEquals(log, [1, 2, "closed"]);
});

Deno.test("mapConcurrent() waits for a callback that it started upstream", async () => {
  const finished = [];
  await AsyncIter.of(0, 1).inspect((x) => delay(0).then(() => finished.push(x)))
    .mapConcurrent((x) => x, { limit: 2 }).first();
  assertEquals(finished, [0, 1]);
});

Deno.test("mapConcurrent() reports a source that fails while it is closing", async () => {
  const source = {
    [Symbol.asyncIterator]: () => source,
    next: () => Promise.resolve({ value: 1 }),
    return: () => delay(0).then(() => Promise.reject(new Error("not flushed"))),
  };
  const iter = AsyncIter.from(source).take(1)
    .mapConcurrent((x) => x, { limit: 2 });
  await assertRejects(() => iter.first(), Error, "not flushed");
});
