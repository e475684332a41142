import { Ok } from "@ochre/std";
import { assertEquals, assertNotEquals, assertStrictEquals } from "@std/assert";
import { getEventListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { runtime } from "../support/runtime.ts";
import {
  counters,
  makePool,
  outcome,
  raise,
  raised,
  range,
  until,
  withoutSharedMemory,
  withPool,
} from "./support.ts";

// Shared, because to start a worker takes longer than any of these tests.
const pool = makePool();

/** Starts a task, aborts it once it runs, and returns its counters. */
async function abortRunning(pool, plan) {
  const cells = counters(2);
  const controller = new AbortController();
  const input = { ...plan, cells, mark: 0, markAfter: 1 };
  const call = pool.run("act", input, { signal: controller.signal });
  await raised(cells, 0);
  controller.abort("enough");
  const error = await call.unwrapErr();
  assertEquals([error.kind, error.cause], ["Aborted", "enough"]);
  return cells;
}

Deno.test("Pool.run() starts no worker for a signal that has aborted", () =>
  withPool({}, async (pool) => {
    const signal = AbortSignal.abort();
    const error = await pool.run("echo", 1, { signal }).unwrapErr();
    assertEquals(error.kind, "Aborted");
    assertStrictEquals(error.cause, signal.reason);
    assertEquals(pool.stats.workers, 0);
  }));

Deno.test("Pool.run() tells an aborted task, and keeps its worker", async () => {
  const worker = await pool.run("id");
  for (const plan of [{ listen: true }, { spin: true }]) {
    await raised(await abortRunning(pool, plan), 1);
  }
  assertEquals(await pool.run("id"), worker);
});

Deno.test("A task's signal does not abort between two reads of it", async () => {
  const cells = counters(2);
  const controller = new AbortController();
  pool.run("readSignal", { cells }, { signal: controller.signal });
  await raised(cells, 0);
  controller.abort();
  raise(cells, 1);
  assertEquals(await pool.run("kept"), Ok([false, false, true, true]));
});

Deno.test("Pool.run() tells an aborted task without shared memory", () =>
  withoutSharedMemory(() =>
    withPool({}, async (pool) => {
      await raised(await abortRunning(pool, { listen: true }), 1);
      assertEquals(await pool.run("double", 1), Ok(2));
    })
  ));

Deno.test("Pool.run() never starts a task that was aborted while it waited", async () => {
  await Promise.all(range(100).map((n) => pool.run("act", n)));
  const cells = counters(3);
  const controller = new AbortController();
  const { signal } = controller;
  const first = pool.run("act", { cells, until: [0, 1], value: "first" });
  const unwanted = range(40).map(() =>
    pool.run("act", { cells, mark: 1 }, { signal })
  );
  const last = pool.run("act", { value: "last" });
  controller.abort();
  assertEquals(pool.stats.queued, 1);
  for (const call of unwanted) assertEquals(outcome(await call), "Aborted");
  raise(cells, 0);
  assertEquals([await first, await last], [Ok("first"), Ok("last")]);
  assertEquals(cells[1], 0);
});

Deno.test("Pool replaces a worker whose aborted task does not end", () =>
  withPool({ gracePeriod: 0 }, async (pool) => {
    const worker = await pool.run("id");
    await abortRunning(pool, { hang: true });
    assertEquals(await pool.run("double", 2), Ok(4));
    assertNotEquals(await pool.run("id"), worker);

    // Deno cannot stop a blocked worker, so the test lets it go in the end.
    const cells = await abortRunning(pool, { until: [1, 1] });
    assertEquals(await pool.run("double", 3), Ok(6));
    raise(cells, 1);
  }));

Deno.test("Pool keeps a result that is on its way when it replaces a worker", () =>
  withPool({ gracePeriod: 0 }, async (pool) => {
    // After quick tasks, a worker is given the next before it has answered.
    for (const n of range(20)) await pool.run("act", n);
    await setImmediate();
    const cells = counters(2);
    const controller = new AbortController();
    const { signal } = controller;
    const innocent = pool.run("double", 1);
    pool.run("act", { cells, mark: 0, hang: true }, { signal });
    // Blocks, so that the grace period is over before the answer is read.
    Atomics.wait(cells, 0, 0, 1000);
    controller.abort();
    Atomics.wait(cells, 1, 0, 5);
    assertEquals(await innocent, Ok(2));
    await until(() => pool.stats.running === 0);
  }));

Deno.test({
  name: "Pool leaves no listener on a signal",
  // Only Node can list the listeners of an AbortSignal.
  ignore: runtime !== "node",
  async fn() {
    const { signal } = new AbortController();
    const call = pool.run("echo", 1, { signal });
    assertEquals(getEventListeners(signal, "abort").length, 1);
    await call;
    await pool.map("echo", range(10), { signal }).collect();
    await pool.map("echo", range(10), { signal }).first();
    assertEquals(getEventListeners(signal, "abort").length, 0);
  },
});

Deno.test("Pool.close() ends after all of the aborts above", async () => {
  await pool.close();
  assertEquals([pool.stats.workers, pool.stats.running], [0, 0]);
});
