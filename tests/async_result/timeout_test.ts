import { AsyncResult, sleep } from "@ochre/std/async-result";
import { TaskError, TimeoutError } from "@ochre/std/errors";
import { Err, Ok } from "@ochre/std/result";
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import fc from "fast-check";
import {
  deferred,
  interleave,
  pause,
  reasonOf,
  track,
  watchedController,
  withFakeClock,
} from "../support/async.ts";
import { check } from "../support/property.ts";
import { runScript } from "../support/runtime.ts";

const never = () => new Promise(() => {});

Deno.test("sleep() waits as long as it is asked to, also beyond 32 bits", async () => {
  for (const milliseconds of [0, 1.5, 100, 2 ** 31, 2 ** 33]) {
    await withFakeClock(async (clock) => {
      const { signal, listeners } = watchedController();
      const woken = sleep(milliseconds, { signal }).then(() => clock.now);
      await clock.run();
      assertEquals([await woken, listeners.size], [milliseconds, 0]);
    });
  }
});

Deno.test("sleep() rejects with the reason of an abort, and leaves nothing behind", () =>
  withFakeClock(async (clock) => {
    const { signal, listeners, abort } = watchedController();
    const asleep = sleep(Infinity, { signal });
    await clock.run(2 ** 32);
    abort("stop");
    assertEquals([await reasonOf(asleep), listeners.size], ["stop", 0]);
    assertEquals(await reasonOf(sleep(0, { signal })), "stop");
  }));

Deno.test("AsyncResult.timeout() passes on whatever comes in time", () =>
  withFakeClock(async () => {
    const { signal, listeners } = watchedController();
    const given = [];
    const run = (work) =>
      AsyncResult.timeout((it) => (given.push(it), work()), 0, { signal });
    assertEquals(await run(() => Ok(1)), Ok(1));
    assertEquals(await run(() => AsyncResult.from(Err(2))), Err(2));
    assertEquals(await run(() => Promise.resolve(3)), Ok(3));
    assertEquals(await reasonOf(run(() => Promise.reject("bug"))), "bug");
    assertInstanceOf(await reasonOf(run(() => BigInt("x"))), SyntaxError);
    assertEquals([given.some((it) => it.aborted), listeners.size], [false, 0]);
  }));

Deno.test("AsyncResult.timeout() aborts and settles at the deadline, whatever the work does", async () => {
  const works = [
    never,
    (signal) => sleep(Infinity, { signal }),
    (signal) => AsyncResult.try(() => sleep(Infinity, { signal })),
  ];
  for (const work of works) {
    await withFakeClock(async (clock) => {
      let given;
      const result = track(
        AsyncResult.timeout((signal) => work(given = signal), 2 ** 32),
      );
      await clock.run(2 ** 32 - 1);
      assertEquals([result.state, given.aborted], ["pending", false]);
      await clock.run(1);
      const { error } = result.value;
      assertInstanceOf(error, TimeoutError);
      assertEquals(error.kind, "TimedOut");
      assert(error.message.includes(`${2 ** 32} ms`));
      assertStrictEquals(given.reason, error);
    });
  }
});

Deno.test("AsyncResult.timeout() gives up when its own signal aborts", () =>
  withFakeClock(async () => {
    const { signal, listeners, abort } = watchedController();
    let given;
    const during = AsyncResult.timeout((it) => never(given = it), 9, {
      signal,
    });
    abort("stop");
    for (const result of [during, AsyncResult.timeout(fail, 9, { signal })]) {
      const error = await result.unwrapErr();
      assertInstanceOf(error, TaskError);
      assertEquals([error.kind, error.cause], ["Aborted", "stop"]);
    }
    assertEquals([given.reason, listeners.size], ["stop", 0]);
  }));

// The test runners fail on a rejection that nobody handles.
Deno.test("AsyncResult.timeout() follows the first event in any order, and leaks nothing", () =>
  check(
    fc.asyncProperty(
      fc.scheduler(),
      fc.constantFrom("resolve", "reject"),
      (scheduler, ending) =>
        withFakeClock(async (clock) => {
          const { signal, listeners, abort } = watchedController();
          const work = deferred();
          const outcome = AsyncResult.timeout(() => work.promise, 5, { signal })
            .unwrapOrElse((error) => error.kind).catch((thrown) => thrown);
          const events = {
            [ending]: () => work[ending](ending),
            TimedOut: () => [...clock.timers].forEach((it) => it.callback()),
            Aborted: abort,
          };
          const order = [];
          await interleave(
            scheduler,
            Object.entries(events).map(([name, happen]) =>
              pause(scheduler).then(() => (order.push(name), happen()))
            ),
          );
          assertEquals([await outcome, listeners.size], [order[0], 0]);
        }),
    ),
    { numRuns: 40 },
  ));

Deno.test("AsyncResult.timeout() keeps the process alive, but only while the work lasts", async () => {
  const script = new URL("./fixtures/deadlines.ts", import.meta.url);
  const { code, stdout, stderr } = await runScript(script);
  assertEquals([code, stdout], [0, "TimedOut\nin time\n"], stderr);
});

Deno.test("sleep() and AsyncResult.timeout() refuse a bad time at once", () => {
  for (const time of [-1, NaN, "5", undefined]) {
    assertThrows(() => sleep(time), RangeError, "at least 0 milliseconds");
    assertThrows(() => AsyncResult.timeout(fail, time), RangeError);
  }
  const bare = AbortSignal.abort();
  assertThrows(() => sleep(1, bare), TypeError, "such as { signal }");
  assertThrows(() => AsyncResult.timeout(fail, 1, bare), TypeError);
  assertThrows(() => AsyncResult.timeout(never(), 1), TypeError, "a function");
});
