import { AsyncIter, Iter } from "@ochre/std";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import fc from "fast-check";
import { interleave, pause, track, withFakeClock } from "../support/async.ts";
import { check } from "../support/property.ts";

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Yields the position of each delay, after it. */
async function* after(...delays) {
  for (const [index, delay] of delays.entries()) {
    await wait(delay);
    yield index;
  }
}

/** Each item of `iter` with its time, for a consumer that pauses so long after each. */
async function timeline(clock, iter, pauses = []) {
  const seen = [];
  const done = iter.forEach(async (item) => {
    const pause = pauses[seen.push([item, clock.now]) - 1];
    if (pause) await wait(pause);
  });
  await Promise.all([done, clock.run()]);
  return seen;
}

Deno.test("interval() does not drift, and gives a slow consumer no burst", () =>
  withFakeClock(async (clock) => {
    assertEquals(
      await timeline(clock, AsyncIter.interval(10).take(5), [3, 35]),
      [[0, 10], [1, 20], [2, 55], [3, 60], [4, 70]],
    );
  }));

Deno.test("interval() waits beyond 32 bits, and closing takes its timer", () =>
  withFakeClock(async (clock) => {
    const cursor = AsyncIter.interval(2 ** 32).cursor();
    const tick = track(cursor.next());
    await clock.run(2 ** 32 - 1);
    assertEquals(tick.state, "pending");
    await cursor.close();
    await clock.run(0);
    assert(tick.value.isNone());
  }));

Deno.test("a time that makes no sense throws at the call", () => {
  for (const time of [-1, NaN, "5", null]) {
    assertThrows(() => AsyncIter.interval(time), RangeError, "milliseconds");
    assertThrows(
      () => AsyncIter.of(1).chunks(2, { maxWait: time }),
      RangeError,
    );
  }
  assertThrows(() => AsyncIter.of(1).chunks(0, { maxWait: 1 }), RangeError);
  assertThrows(() => AsyncIter.of(1).chunks(2, 50), TypeError, "maxWait");
  assertThrows(() => AsyncIter.merge([1], 5), TypeError, "an iterable");
});

Deno.test("chunks() hands over a full batch, or one whose first item has waited", () =>
  withFakeClock(async (clock) => {
    const batches = AsyncIter.from(after(50, 1, 1, 5, 4, 30))
      .chunks(3, { maxWait: 10 });
    assertEquals(await timeline(clock, batches), [
      [[0, 1, 2], 52],
      [[3, 4], 67],
      [[5], 91],
    ]);
  }));

Deno.test("an item that arrives while the consumer is busy waits no longer for it", () =>
  withFakeClock(async (clock) => {
    const batches = AsyncIter.from(after(0, 15, 100)).chunks(3, {
      maxWait: 10,
    });
    assertEquals(await timeline(clock, batches, [50]), [
      [[0], 10],
      [[1], 60],
      [[2], 160],
    ]);
  }));

Deno.test("timed chunks hand over what they have before an error", async () => {
  const seen = [];
  const batches = AsyncIter.of(1, 2, null).map((x) => x.toFixed())
    .chunks(5, { maxWait: 1000 });
  await assertRejects(() => batches.forEach((b) => seen.push(b)), TypeError);
  assertEquals(seen, [["1", "2"]]);
});

Deno.test("merge() yields in the order of arrival, and takes turns among the ready", () =>
  withFakeClock(async (clock) => {
    const slow = AsyncIter.from(after(15, 10)).map((i) => "ab"[i]);
    assertEquals(
      await timeline(
        clock,
        AsyncIter.merge(slow, AsyncIter.interval(10)).take(4),
      ),
      [[0, 10], ["a", 15], [1, 20], ["b", 25]],
    );
    assertEquals(await AsyncIter.merge("ab", [1, 2, 3], []).join(""), "a1b23");
    assertEquals(await AsyncIter.merge().collect(), []);
  }));

Deno.test("a quiet generator holds up neither merge() nor timed chunks", () =>
  withFakeClock(async (clock) => {
    async function* quiet() {
      yield 1;
      await new Promise(() => {});
    }
    const merged = AsyncIter.merge(quiet(), after(5)).take(2).collect();
    const batched = AsyncIter.from(quiet()).chunks(2, { maxWait: 5 }).take(1)
      .collect();
    await clock.run();
    assertEquals([await merged, await batched], [[1, 0], [[1]]]);
  }));

/** A source that the scheduler paces, and that may throw in place of an item. */
function scheduled(scheduler, id, { length, failsAt }) {
  const state = { pulled: 0, ended: 0 };
  let isOver = false;
  const end = () => (isOver || state.ended++, isOver = true, { done: true });
  const source = {
    [Symbol.asyncIterator]: () => source,
    async next() {
      const index = state.pulled++;
      await pause(scheduler);
      if (index === failsAt) throw (end(), new Error("failed"));
      return index < length ? { value: [id, index] } : end();
    },
    return: () => Promise.resolve(isOver ? state.ended++ : end()),
  };
  return { source, state };
}

const specs = fc.record({ length: fc.nat(5), failsAt: fc.nat(25) });

Deno.test("merge() loses and doubles nothing, reads one ahead, and closes all", () =>
  check(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(specs, { maxLength: 3 }),
      fc.nat(20),
      async (scheduler, specs, limit) => {
        const inputs = specs.map((spec, id) => scheduled(scheduler, id, spec));
        const seen = specs.map(() => []);
        let error;
        const done = AsyncIter.merge(...inputs.map(({ source }) => source))
          .take(limit).forEach(([id, index]) => {
            seen[id].push(index);
            return pause(scheduler);
          }).catch((thrown) => error = thrown);
        await interleave(scheduler, [done]);
        const isWhole = !error && seen.flat().length < limit;
        assertEquals(error?.message ?? "failed", "failed");
        for (const [id, { state }] of inputs.entries()) {
          const count = isWhole ? specs[id].length : seen[id].length;
          assertEquals(seen[id], Iter.range(0, count).collect());
          assert(state.pulled <= count + 1 && state.ended === 1);
          assert(!isWhole || specs[id].failsAt > count);
        }
      },
    ),
    { numRuns: 100 },
  ));

Deno.test("timed chunks lose and double nothing, whenever the items come", () =>
  check(
    fc.asyncProperty(
      fc.array(fc.nat(12), { maxLength: 8 }),
      fc.array(fc.nat(12), { maxLength: 3 }),
      fc.integer({ min: 1, max: 4 }),
      fc.nat(10),
      (delays, pauses, size, maxWait) =>
        withFakeClock(async (clock) => {
          const arrivals = [];
          const batches = AsyncIter.from(after(...delays))
            .inspect(() => arrivals.push(clock.now)).chunks(size, { maxWait });
          const seen = await timeline(clock, batches, pauses);
          assertEquals(seen.flatMap(([batch]) => batch), [...delays.keys()]);
          let free = 0;
          for (const [index, [batch, time]] of seen.entries()) {
            assert(batch.length > 0 && batch.length <= size);
            assert(time <= Math.max(free, arrivals[batch[0]] + maxWait));
            free = time + (pauses[index] ?? 0);
          }
        }),
    ),
    { numRuns: 60 },
  ));

Deno.test("work that never really waits starves no timer where a signal is watched", async () => {
  const endless = AsyncIter.range(0, Infinity);
  const later = (x) => Promise.resolve(x);
  const limit = { limit: 4 };
  const pipelines = [
    (signal) => endless.withSignal(signal),
    (signal) => endless.map(later).withSignal(signal),
    (signal) => endless.filter(() => false).withSignal(signal),
    (signal) => endless.filter(() => later(false)).withSignal(signal),
    (signal) => endless.mapConcurrent(later, limit).withSignal(signal),
    (signal) => endless.withSignal(signal).mapConcurrent(later, limit),
    (signal) =>
      endless.filter(() => later(false)).mapConcurrent(later, limit)
        .withSignal(signal),
    (signal) => AsyncIter.of(1).withSignal(signal).cycle(),
    (signal) => endless.chunks(9, { maxWait: 1 }).withSignal(signal),
  ];
  for (const make of pipelines) {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new Error("late")), 1);
    await assertRejects(() => make(controller.signal).count(), Error, "late");
  }
});

Deno.test("a source that is always ready starves no other in merge()", async () => {
  const merged = AsyncIter.merge(Iter.repeat("busy"), AsyncIter.interval(1));
  assertEquals((await merged.find((x) => x !== "busy")).unwrap(), 0);
});

Deno.test("a source that searches without waiting starves neither merge() nor maxWait", async () => {
  for (const answer of [(x) => x, (x) => Promise.resolve(x)]) {
    const onlyZero = AsyncIter.range(0, Infinity).filter((x) => answer(!x));
    const ticks = AsyncIter.interval(1).map(() => "tick");
    const merged = AsyncIter.merge(onlyZero, ticks);
    assertEquals(await merged.take(2).collect(), [0, "tick"]);
    const batches = onlyZero.chunks(9, { maxWait: 5 });
    assertEquals(await batches.take(1).collect(), [[0]]);
  }
});

Deno.test("an abort leaves no timer for a quiet generator, and closes the sources behind it", async () => {
  const adapters = [
    (iter) => iter,
    (iter) => AsyncIter.merge(iter),
    (iter) => iter.chunks(2, { maxWait: 5 }),
    (iter) => iter.mapConcurrent((x) => x, { limit: 2 }),
  ];
  for (const adapt of adapters) {
    await withFakeClock(async (clock) => {
      let cancels = 0;
      const stream = new ReadableStream({ cancel: () => void cancels++ });
      const quiet = async function* () {
        yield await new Promise(() => {});
      };
      const controller = new AbortController();
      const source = AsyncIter.from(quiet()).chain(stream);
      const count = track(adapt(source).withSignal(controller.signal).count());
      await clock.run(0);
      controller.abort();
      await clock.run(0);
      assertEquals([count.state, cancels], ["rejected", 1]);
      assertEquals(clock.timers.size, 0);
    });
  }
});
