import { AsyncResult } from "@ochre/std/async-result";
import { TaskError } from "@ochre/std/errors";
import { Err, Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertThrows,
} from "@std/assert";
import {
  reasonOf,
  track,
  watchedController,
  withFakeClock,
} from "../support/async.ts";

/** When each call of a task that always fails is made. */
async function timesOf(options) {
  const times = [];
  await withFakeClock(async (clock) => {
    const task = (attempt) => (times.push(clock.now), Err(attempt));
    const result = track(AsyncResult.retry(task, options));
    await clock.run();
    assertEquals(result.value, Err(times.length));
    assertEquals(clock.now, times.at(-1), "It waited after the last call");
  });
  return times;
}

function assertAborted(result, reason) {
  assertInstanceOf(result.error, TaskError);
  assertEquals([result.error.kind, result.error.cause], ["Aborted", reason]);
}

Deno.test("AsyncResult.retry() backs off, and gives the last error", async () => {
  assertEquals(await timesOf(), [0, 100, 300]);
  assertEquals(await timesOf({ attempts: 1 }), [0]);
  const tripling = { attempts: 5, delay: 10, factor: 3 };
  assertEquals(await timesOf(tripling), [0, 10, 40, 130, 400]);
  const capped = { ...tripling, maxDelay: 50 };
  assertEquals(await timesOf(capped), [0, 10, 40, 90, 140]);
});

Deno.test("AsyncResult.retry() never overflows a timer", async () => {
  assertEquals(await timesOf({ attempts: 2, delay: 2 ** 40 }), [
    0,
    2 ** 40,
  ]);
});

Deno.test("AsyncResult.retry() stops at an error that `when` refuses", async () => {
  assertEquals(await timesOf({ when: (n) => n < 2 }), [0, 100]);
  assertEquals(await timesOf({ when: () => Promise.resolve(false) }), [0]);
});

Deno.test("AsyncResult.retry() stops at Ok and leaves no listener", () =>
  withFakeClock(async (clock) => {
    const { signal, listeners } = watchedController();
    const task = (n) => Promise.resolve(n < 9 ? Err("busy") : Ok(n));
    const result = AsyncResult.retry(task, { attempts: Infinity, signal });
    await clock.run();
    assertEquals([await result, listeners.size], [Ok(9), 0]);
  }));

Deno.test("AsyncResult.retry() lets an exception through at once", async () => {
  let calls = 0;
  const result = AsyncResult.retry(() => Promise.reject(++calls));
  assertEquals(await reasonOf(result), 1);
  await assertRejects(() => AsyncResult.retry(() => 5), TypeError, "a Result");
});

Deno.test("AsyncResult.retry() starts nothing under an aborted signal", async () => {
  let calls = 0;
  const signal = AbortSignal.abort("stop");
  assertAborted(await AsyncResult.retry(() => Ok(++calls), { signal }), "stop");
  assertEquals(calls, 0);
});

Deno.test("AsyncResult.retry() ends its wait at an abort", () =>
  withFakeClock(async (clock) => {
    const { signal, listeners, abort } = watchedController();
    let calls = 0;
    const result = AsyncResult.retry(() => Err(++calls), { signal });
    await clock.run(150);
    abort("stop");
    assertAborted(await result, "stop");
    assertEquals([calls, listeners.size], [2, 0]);
  }));

Deno.test("AsyncResult.retry() reports an abort during a call, unless it succeeds", async () => {
  const during = (end) => {
    const { signal, abort } = watchedController();
    return AsyncResult.retry(() => (abort("stop"), end()), { signal });
  };
  assertEquals(await during(() => Ok(1)), Ok(1));
  assertAborted(await during(() => Err(1)), "stop");
  assertAborted(await during(() => Promise.reject("stop")), "stop");
  assertEquals(await reasonOf(during(() => Promise.reject("bug"))), "bug");
});

Deno.test("AsyncResult.retry() notices an abort during `when`", () =>
  withFakeClock(async () => {
    const { signal, abort } = watchedController();
    const when = () => (abort("stop"), true);
    assertAborted(await AsyncResult.retry(Err, { when, signal }), "stop");
  }));

Deno.test("AsyncResult.retry() refuses senseless options at once", () => {
  const wrong = {
    attempts: [0, -1, 1.5, NaN, "3"],
    delay: [-1, NaN, Infinity],
    factor: [0.5, NaN],
    maxDelay: [-1, NaN],
  };
  for (const [name, values] of Object.entries(wrong)) {
    for (const value of values) {
      const retry = () => AsyncResult.retry(Ok, { [name]: value });
      assertThrows(retry, RangeError, `Cannot retry: ${name} must be`);
    }
  }
  assertThrows(() => AsyncResult.retry(Ok()), TypeError, "a function");
  assertThrows(() => AsyncResult.retry(Ok, { when: true }), TypeError);
  assertThrows(() => AsyncResult.retry(Ok, 3), TypeError, "options");
});
