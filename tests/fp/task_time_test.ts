import { sleep } from "@ochre/std/async-result";
import { TimeoutError } from "@ochre/std/errors";
import { Task } from "@ochre/std/fp";
import { Err, Ok } from "@ochre/std/result";
import {
  assertEquals,
  assertInstanceOf,
  assertThrows,
  fail,
} from "@std/assert";
import fc from "fast-check";
import { track, watchedController, withFakeClock } from "../support/async.ts";
import { check } from "../support/property.ts";

const never = Task.from(() => new Promise(() => {}));
const after = (milliseconds, result = Ok()) =>
  Task.from((signal) => sleep(milliseconds, { signal }).then(() => result));

function withCleanUp(task, cleanUp) {
  return Task.gen(function* () {
    try {
      return yield* task;
    } finally {
      yield* cleanUp;
    }
  });
}

/** How a run ends, and when. */
async function timeOf(task, abortAt) {
  let ending;
  await withFakeClock(async (clock) => {
    const { signal, listeners, abort } = watchedController();
    if (abortAt !== undefined) setTimeout(() => abort("stop"), abortAt);
    const end = (outcome) => ending = [outcome, clock.now];
    task.run({ signal }).unwrapOrElse((it) => it.kind ?? it)
      .then(end, (thrown) => end(`threw ${thrown.name}`));
    await clock.run();
    assertEquals(listeners.size, 0);
  });
  return ending;
}

Deno.test("Task.timeout() passes on what comes in time, and starts anew on each run", async () => {
  const task = after(9).andThen(Task.ask).timeout(10).provide("env");
  assertEquals(await timeOf(task.andThen(() => task)), ["env", 18]);
  assertEquals(await timeOf(after(9, Err("no")).timeout(10)), ["no", 9]);
});

Deno.test("Task.timeout() aborts the step, waits for the clean-up, and fails with an ordinary error", async () => {
  const task = withCleanUp(after(99), after(5)).orElse(fail).timeout(10);
  assertEquals(await timeOf(task), ["TimedOut", 15]);
  const [error] = await timeOf(task.orElse(Task.of));
  assertInstanceOf(error, TimeoutError);
  assertEquals(await timeOf(never.timeout(2 ** 32)), ["TimedOut", 2 ** 32]);
});

Deno.test("Task.timeout() hides no exception from a clean-up, and can limit one", async () => {
  const buggy = withCleanUp(never, Task.of("x").map(BigInt));
  assertEquals(await timeOf(buggy.timeout(10)), ["threw SyntaxError", 10]);
  assertEquals(await timeOf(buggy.retry(), 10), ["threw SyntaxError", 10]);
  const stuck = withCleanUp(never, never.timeout(5));
  assertEquals(await timeOf(stuck, 10), ["Aborted", 15]);
});

Deno.test("Task.retry() backs off, and counts anew on each run", async () => {
  let calls = 0;
  const third = Task.from((_, env) => ++calls % 3 ? Err(calls) : Ok(env));
  const task = third.retry().provide("env");
  assertEquals(await timeOf(task.andThen(() => task)), ["env", 600]);
  assertEquals(await timeOf(third.retry({ attempts: 2 })), [8, 100]);
});

Deno.test("Task.retry() with a timeout cleans up after one attempt before the next", async () => {
  const task = withCleanUp(never, after(5)).retry({ timeout: 10, delay: 1 });
  assertEquals(await timeOf(task), ["TimedOut", 3 * 15 + 1 + 2]);
});

Deno.test("Task.timeout() and retry() start nothing after an abort", async () => {
  const task = Task.from(fail);
  for (const wrapped of [task.timeout(9), task.retry()]) {
    const { signal, abort } = watchedController();
    const result = wrapped.run({ signal });
    abort("stop");
    assertEquals((await result).error.cause, "stop");
  }
});

Deno.test("However timeouts and retries nest, all that starts is cleaned up in order", () =>
  check(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.boolean(), fc.nat(30)), { maxLength: 3 }),
      fc.nat(20),
      fc.nat(60),
      async (layers, duration, abortAt) => {
        const open = [];
        let task = after(duration, Err("no"));
        for (const [depth, [isRetry, time]] of layers.entries()) {
          const inner = task;
          const guarded = Task.gen(function* () {
            open.push(depth);
            try {
              yield* inner;
            } finally {
              assertEquals(open.pop(), depth);
            }
          });
          task = isRetry
            ? guarded.retry({ attempts: 2, delay: time })
            : guarded.timeout(time);
        }
        const [outcome, time] = await timeOf(task, abortAt);
        const possible = time < abortAt
          ? ["no", "TimedOut"]
          : ["Aborted", "no", "TimedOut"];
        assertEquals(
          [possible.includes(outcome), time <= abortAt, open],
          [true, true, []],
        );
      },
    ),
    { numRuns: 60 },
  ));

Deno.test("Task.timeout() nests on a flat stack", () =>
  withFakeClock(async (clock) => {
    let task = never;
    for (let depth = 0; depth < 1500; depth++) task = task.timeout(99);
    const result = track(task.timeout(1).run());
    await clock.run();
    assertEquals([result.value.error.kind, clock.now], ["TimedOut", 1]);
  }));

Deno.test("A task that never really waits is still stopped by a timer", async () => {
  const forever = (step) => step.andThen(() => forever(step));
  const failing = () => Task.from(Err()).orElse(failing);
  const busy = [
    forever(Task.of()),
    forever(Task.from(Ok)),
    forever(Task.try(() => Promise.resolve())),
    forever(Task.all([Task.of()])),
    forever(Task.of().timeout(99_000)),
    failing(),
    Task.gen(function* () {
      while (true) yield* Task.of();
    }),
  ];
  for (const task of busy) {
    let cleanUps = 0;
    const guarded = withCleanUp(task, Task.try(() => cleanUps++));
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 1);
    const aborted = await guarded.run({ signal: controller.signal });
    const late = await guarded.timeout(1).run();
    const beaten = await Task.all([guarded, after(1, Err("no"))]).run();
    assertEquals(
      [aborted.error.kind, late.error.kind, beaten.error, cleanUps],
      ["Aborted", "TimedOut", "no", 3],
    );
  }
});

Deno.test("A timer that fires in a pause loses nothing that an async step gave", async () => {
  let held = 0;
  const acquire = Task.try(() => Promise.resolve(held++));
  const task = Task.gen(function* () {
    while (true) {
      yield* acquire;
      held--;
    }
  });
  const { error } = await task.timeout(1).run();
  assertEquals([error.kind, held], ["TimedOut", 0]);
});

Deno.test("Pauses for timers lose no value, error or exception", async () => {
  const { signal } = new AbortController();
  const slow = (n) => {
    for (const end = performance.now() + 0.1; performance.now() < end;);
    return n + 1;
  };
  let task = Task.of(0);
  for (let step = 0; step < 100; step++) {
    task = task.andThen((n) => Task.from(Err(slow(n)))).mapErr(slow)
      .orElse(Task.of);
  }
  assertEquals(await task.run({ signal }), Ok(200));

  const rethrowing = (inner) =>
    Task.gen(function* () {
      try {
        yield* inner;
      } catch (n) {
        throw slow(n);
      }
    });
  task = Task.from(() => Promise.reject(0));
  for (let step = 0; step < 200; step++) task = rethrowing(task);
  assertEquals(await task.run({ signal }).then(fail, (n) => n), 200);
});

Deno.test("Task.timeout() and retry() refuse bad arguments at once", () => {
  assertThrows(() => never.timeout(-1), RangeError, "at least 0");
  assertThrows(() => never.retry({ timeout: NaN }), RangeError, "timeout");
  assertThrows(() => never.retry({ attempts: 0 }), RangeError, "attempts");
  assertThrows(() => never.retry(3), TypeError, "options");
  const signal = AbortSignal.abort();
  assertThrows(() => never.retry({ signal }), TypeError, "in run");
});
