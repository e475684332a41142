import { AsyncResult, sleep } from "@ochre/std/async-result";
import { TaskError, TimeoutError } from "@ochre/std/errors";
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

/** Runs `test` while `Math.random` always gives `value`. */
async function withRandom(value, test) {
  const { random } = Math;
  Math.random = () => value;
  try {
    await test();
  } finally {
    Math.random = random;
  }
}

Deno.test("AsyncResult.retry() asks a `delay` function for each wait", async () => {
  const delay = (error, attempt) => error * 10 + attempt;
  assertEquals(await timesOf({ delay, factor: 9 }), [0, 11, 33]);
  assertEquals(await timesOf({ delay, maxDelay: 15 }), [0, 11, 26]);
  for (const wrong of [NaN, -1, "1", undefined]) {
    const result = AsyncResult.retry(Err, { delay: () => wrong });
    await assertRejects(() => result, RangeError, "what delay returns");
  }
});

Deno.test("AsyncResult.retry() shortens a back-off by its jitter, but not a wait that was asked for", () =>
  withRandom(0.5, async () => {
    assertEquals(await timesOf({ jitter: 1 }), [0, 50, 150]);
    assertEquals(await timesOf({ jitter: 0.5, maxDelay: 100 }), [0, 75, 150]);
    assertEquals(await timesOf({ jitter: 1, delay: () => 10 }), [0, 15, 30]);
  }));

Deno.test("AsyncResult.retry() keeps a delay of 0 when the factor overflows", async () => {
  const options = { attempts: 4, delay: 0, factor: 1e300 };
  assertEquals(await timesOf(options), [0, 0, 0, 0]);
});

Deno.test("AsyncResult.retry() tells `onRetry` only of errors that it retries, and waits for it", async () => {
  const heard = [];
  const onRetry = (...news) => (heard.push(news), sleep(7));
  assertEquals(await timesOf({ onRetry }), [0, 107, 314]);
  assertEquals(await timesOf({ onRetry, when: () => false }), [0]);
  assertEquals(heard, [[1, 1, 100], [2, 2, 200]]);
  const buggy = AsyncResult.retry(Err, { onRetry: () => Promise.reject(7) });
  assertEquals(await reasonOf(buggy), 7);
});

Deno.test("AsyncResult.retry() gives each attempt its own deadline", () =>
  withFakeClock(async (clock) => {
    const { signal, listeners } = watchedController();
    const [given, errors] = [[], []];
    const result = AsyncResult.retry((_, signal) => {
      given.push(signal);
      return new Promise(() => {});
    }, { timeout: 50, signal, when: (error) => errors.push(error) });
    await clock.run();
    errors.push(await result.unwrapErr());
    assertInstanceOf(errors[2], TimeoutError);
    assertEquals(given.map((it) => errors.indexOf(it.reason)), [0, 1, 2]);
    assertEquals([clock.now, listeners.size], [3 * 50 + 100 + 200, 0]);
  }));

Deno.test("AsyncResult.retry() with a timeout passes an abort on, and still keeps an Ok", () =>
  withFakeClock(async (clock) => {
    const during = async (task) => {
      const { signal, listeners, abort } = watchedController();
      const result = AsyncResult.retry(task, { timeout: 50, signal });
      abort("stop");
      await clock.run();
      assertEquals(listeners.size, 0);
      return await result;
    };
    assertAborted(await during((_, signal) => sleep(9, { signal })), "stop");
    assertEquals(clock.now, 0);
    assertEquals(await during(() => sleep(9).then(Ok)), Ok());
    assertAborted(await during(() => new Promise(() => {})), "stop");
  }));

Deno.test("AsyncResult.retry() passes no signal to a task that has no timeout", async () => {
  const { signal } = new AbortController();
  const task = (_attempt, name = "its own default") => Ok(name);
  assertEquals(await AsyncResult.retry(task, { signal }), task());
});

Deno.test("AsyncResult.retry() refuses a senseless jitter, timeout or onRetry", async () => {
  for (const value of [-1, NaN, "1", true, null]) {
    for (const name of ["jitter", "timeout"]) {
      const retry = () => AsyncResult.retry(Ok, { [name]: value });
      assertThrows(retry, RangeError, `Cannot retry: ${name} must be`);
    }
  }
  assertThrows(() => AsyncResult.retry(Ok, { jitter: 1.1 }), RangeError);
  assertThrows(() => AsyncResult.retry(Ok, { onRetry: 1 }), TypeError);
  const plain = AsyncResult.retry(() => 5, { timeout: 1000 });
  await assertRejects(() => plain, TypeError, "a Result");
});
