import { AsyncResult } from "@ochre/std/async-result";
import { TaskError } from "@ochre/std/errors";
import { Err, Ok } from "@ochre/std/result";
import { Channel, TaskGroup } from "@ochre/std/sync";
import {
  assert,
  assertEquals,
  assertFalse,
  assertInstanceOf,
  assertThrows,
  fail,
} from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as delay } from "node:timers/promises";
import { inspect } from "node:util";
import {
  deferred,
  reasonOf,
  settle,
  track,
  watchedController,
  withFakeClock,
} from "../support/async.ts";

/** A result with its `TaskError` replaced by the kind and the cause. */
const plain = (result) =>
  result.mapErr((error) =>
    error instanceof TaskError ? [error.kind, error.cause] : error
  );
const kindOf = (result) => result.error?.kind ?? result.kind;

const untilAborted = (signal) =>
  new Promise((_, reject) =>
    signal.addEventListener("abort", () => reject(signal.reason))
  );

Deno.test("TaskGroup takes values, Results, promises and exceptions", async () => {
  const group = new TaskGroup({ limit: 2 });
  const results = [
    () => 1,
    () => Err("no"),
    () => Promise.resolve({ kind: "Err" }),
    () => AsyncResult.from(Ok(4)),
    () => Promise.reject("late"),
    () => {
      throw "early";
    },
  ].map((task) => group.go(task));
  const all = await group.wait();
  assertEquals(all.map(plain), [
    Ok(1),
    Err("no"),
    Ok({ kind: "Err" }),
    Ok(4),
    Err(["Threw", "late"]),
    Err(["Threw", "early"]),
  ]);
  assertEquals(await Promise.all(results), all);
  assertEquals(all[4].error.message, 'Cannot finish the task: it threw "late"');
});

Deno.test("TaskGroup waits in submission order and streams in completion order", async () => {
  const group = new TaskGroup();
  const gates = [deferred(), deferred(), deferred()];
  for (const { promise } of gates) group.go(() => promise);
  const streamed = [];
  gates[2].resolve(2);
  await settle();
  const streaming = group.stream().forEach(({ value }) => {
    streamed.push(value);
    gates[(value + 1) % 3].resolve((value + 1) % 3);
  });
  assertEquals(await group.wait(), [Ok(0), Ok(1), Ok(2)]);
  await streaming;
  assertEquals(streamed, [2, 0, 1]);
  assertEquals(await group.stream().collect(), [Ok(2), Ok(0), Ok(1)]);
});

Deno.test("TaskGroup.wait() gives a fresh array of all results so far", async () => {
  const group = new TaskGroup();
  assertEquals([await group.wait(), await group.stream().collect()], [[], []]);
  group.go(() => 1);
  (await group.wait()).pop();
  group.go(() => 2);
  assertEquals(await group.wait(), [Ok(1), Ok(2)]);
});

Deno.test("TaskGroup waits for tasks that tasks add, on a flat stack", async () => {
  const group = new TaskGroup();
  const countDown = (n) => void (n > 0 && group.go(() => countDown(n - 1)));
  countDown(20_000);
  const results = await group.wait();
  assertEquals(results.filter((result) => result.isOk()).length, 20_000);
});

Deno.test("TaskGroup keeps to its limit, and counts", async () => {
  const group = new TaskGroup({ limit: 2 });
  const gate = deferred();
  group.go(() => Err("no"));
  for (let n = 0; n < 5; n++) group.go(() => gate.promise);
  assertEquals(group.stats, { queued: 3, running: 2, succeeded: 0, failed: 1 });
  gate.resolve();
  await group.wait();
  assertEquals(
    inspect(group),
    "TaskGroup{queued: 0, running: 0, succeeded: 5, failed: 1}",
  );
});

Deno.test("TaskGroup with cancelOnError signals the running and skips the queued", async () => {
  const group = new TaskGroup({ limit: 3, cancelOnError: true });
  const stubborn = deferred();
  group.go(untilAborted);
  group.go(() => stubborn.promise);
  group.go(() => Promise.resolve(Err("first")));
  group.go(fail);
  const waiting = track(group.wait());
  await settle();
  assertEquals([group.isCancelled(), waiting.state], [true, "pending"]);
  stubborn.resolve("kept");
  const results = await group.wait();
  assertEquals(results.map(kindOf), ["Aborted", "Ok", "Err", "Aborted"]);
  const reason = results[3].error.cause;
  assertEquals([reason.name, reason.cause], ["AbortError", "first"]);
});

Deno.test("TaskGroup.cancel() is for good, and keeps its first reason", async () => {
  const group = new TaskGroup({ limit: 4 });
  group.go(untilAborted);
  group.go((...rest) => untilAborted(...rest));
  group.go((signal) => delay(60_000, undefined, { signal }));
  group.go((signal) => untilAborted(signal).catch(() => Promise.reject("bug")));
  group.go(fail);
  group.cancel("stop");
  group.cancel("again");
  group.go(fail);
  const aborted = Err(["Aborted", "stop"]);
  assertEquals(
    (await group.wait()).map(plain),
    [aborted, aborted, aborted, Err(["Threw", "bug"]), aborted, aborted],
  );
});

Deno.test("TaskGroup sees an abort among the causes of an exception", async () => {
  const group = new TaskGroup();
  const channel = new Channel();
  const circular = new Error("bug");
  circular.cause = circular;
  group.go((signal) => channel.send(1, { signal }).unwrapOrThrow());
  group.go((signal) => channel.send(2, { signal }).context("Busy").unwrap());
  group.go((signal) =>
    untilAborted(signal).catch(() => Promise.reject(circular))
  );
  group.cancel();
  const results = await group.wait();
  assertEquals(results.map(kindOf), ["Aborted", "Aborted", "Threw"]);
});

Deno.test("TaskGroup does not start a task that is cancelled as it is let in", async () => {
  const group = new TaskGroup({ limit: 2 });
  // A task that a starting task adds is let in at once, and starts a tick later.
  group.go(() => void group.go(fail));
  group.cancel();
  assertEquals((await group.wait()).map(kindOf), ["Ok", "Aborted"]);
  assertEquals(group.stats.running, 0);
});

Deno.test("TaskGroup does not signal a task that has ended", async () => {
  const group = new TaskGroup();
  const signal = await group.go((signal) => signal).unwrap();
  group.cancel();
  assertFalse(signal.aborted);
});

Deno.test("TaskGroup follows its signal, and listens only while busy", async () => {
  const { signal, abort, listeners } = watchedController();
  const group = new TaskGroup({ signal });
  await group.go(() => Promise.resolve(1));
  assertEquals(listeners.size, 0);
  const running = group.go(untilAborted);
  abort("stop");
  assertEquals(plain(await running), Err(["Aborted", "stop"]));
  assertEquals(listeners.size, 0);
});

Deno.test("TaskGroup starts nothing under an aborted signal", async () => {
  const signal = AbortSignal.abort("stop");
  const results = [
    new TaskGroup({ signal }).go(fail),
    new TaskGroup().go(fail, { signal }),
  ];
  for (const result of results) {
    assertEquals(plain(await result), Err(["Aborted", "stop"]));
  }
});

Deno.test("TaskGroup harms no other task when one is aborted", async () => {
  const group = new TaskGroup({ limit: 1, cancelOnError: true });
  const { signal, abort, listeners } = watchedController();
  group.go(untilAborted, { signal });
  group.go(fail, { signal });
  group.go((signal) => signal.aborted);
  abort("stop");
  const aborted = Err(["Aborted", "stop"]);
  assertEquals((await group.wait()).map(plain), [aborted, aborted, Ok(false)]);
  assertEquals(listeners.size, 0);
});

Deno.test("TaskGroup leaves nothing running once it is disposed", async () => {
  const log = [];
  let queued;
  {
    await using group = new TaskGroup({ limit: 1 });
    group.go(async (signal) => {
      await untilAborted(signal).catch(settle);
      log.push(signal.reason.name);
    });
    queued = group.go(fail);
  }
  assertEquals([log, kindOf(await queued)], [["AbortError"], "Aborted"]);
});

Deno.test("TaskGroup ends only the wait when wait(), ready() or a stream is aborted", async () => {
  const group = new TaskGroup({ limit: 1 });
  const gate = deferred();
  group.go(() => gate.promise);
  const { signal, abort } = watchedController();
  const waits = () =>
    Promise.all([
      group.wait({ signal }),
      group.ready({ signal }),
      group.stream({ signal }).collect(),
    ].map((promise) => promise.catch((reason) => reason)));
  const early = waits();
  await settle();
  abort("stop");
  assertEquals(await early, ["stop", "stop", "stop"]);
  gate.resolve(1);
  assertEquals(await group.wait(), [Ok(1)]);
  assertEquals(await reasonOf(group.wait({ signal })), "stop");
});

Deno.test("TaskGroup.ready() gives each free place to one producer", async () => {
  const group = new TaskGroup({ limit: 2 });
  await Promise.all([1, 2, 3, 4].map(async () => {
    for (let n = 0; n < 5; n++) {
      await group.ready();
      group.go(settle);
      assertEquals(group.stats.queued, 0);
    }
  }));
  assertEquals((await group.wait()).length, 20);
});

Deno.test("TaskGroup.stream() keeps up with a producer that awaits ready()", async () => {
  const group = new TaskGroup({ limit: 1, keepResults: false });
  group.go(settle);
  const count = group.stream().count();
  for (let n = 0; n < 9; n++) {
    await group.ready();
    group.go(settle);
  }
  assertEquals([await count, await group.wait()], [10, []]);
  assertEquals(await group.stream().collect(), []);
});

Deno.test("TaskGroup runs a task in its caller's async context", async () => {
  const storage = new AsyncLocalStorage();
  const group = new TaskGroup({ limit: 1 });
  const task = () => Promise.resolve(storage.getStore());
  for (const n of [1, 2, 3]) storage.run(n, () => group.go(task));
  assertEquals(await group.wait(), [Ok(1), Ok(2), Ok(3)]);
});

Deno.test("TaskGroup spaces its starts by the rate, and saves none up", () =>
  withFakeClock(async (clock) => {
    const group = new TaskGroup({ rate: 4 });
    const go = () => group.go(() => clock.now);
    [go(), go(), go()];
    const ready = track(group.ready());
    await clock.run(499);
    assertEquals(ready.state, "pending");
    await clock.run(9501);
    assertEquals(ready.state, "fulfilled");
    [go(), go()];
    await clock.run();
    const starts = (await group.wait()).map(({ value }) => value);
    assertEquals(starts, [0, 250, 500, 10_000, 10_250]);
  }));

Deno.test("TaskGroup keeps a rate that is finer than its timers", () =>
  withFakeClock(async (clock) => {
    const group = new TaskGroup({ rate: 8000, limit: 4 });
    for (let n = 0; n < 800; n++) group.go(() => {});
    await clock.run();
    assertEquals(group.stats.succeeded, 800);
    assert(clock.now >= 96 && clock.now <= 100, `Took ${clock.now} ms`);
  }));

Deno.test("TaskGroup leaves no timer when its queue is cancelled or aborted", () =>
  withFakeClock(async (clock) => {
    for (const end of ["cancel", "abort"]) {
      const group = new TaskGroup({ rate: 0.001 });
      const { signal, abort } = watchedController();
      group.go(() => {});
      group.go(fail, { signal });
      assertEquals(clock.timers.size, 1);
      end === "cancel" ? group.cancel() : abort();
      assertEquals(clock.timers.size, 0);
      assertInstanceOf((await group.wait())[1].error, TaskError);
    }
  }));

Deno.test("TaskGroup refuses senseless arguments at once", () => {
  for (const limit of [0, -1, 1.5, NaN, "2", null]) {
    assertThrows(() => new TaskGroup({ limit }), RangeError, "limit must be");
  }
  for (const rate of [0, -1, NaN, "2", null]) {
    assertThrows(() => new TaskGroup({ rate }), RangeError, "rate must be");
  }
  assertThrows(() => new TaskGroup(4), TypeError, "options");
  const group = new TaskGroup();
  assertThrows(() => group.go(Promise.resolve()), TypeError, "a function");
  assertEquals(group.stats.queued, 0);
});
