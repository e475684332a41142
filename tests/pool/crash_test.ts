import { Ok } from "@ochre/std";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Worker as NodeWorker } from "node:worker_threads";
import { runtime } from "../support/runtime.ts";
import {
  counters,
  fixture,
  outcome,
  range,
  TASKS,
  withoutSharedMemory,
  withPool,
} from "./support.ts";

const endings = {
  exit: "the worker exited",
  throw: "the worker threw QuotaError: stray",
  reject: "the worker threw QuotaError: stray",
  // Only Deno has these two.
  ...runtime === "deno" &&
    { close: "the worker closed itself", denoExit: "the worker exited" },
};

/** Ends a worker in each of these ways, each time deep in a batch. */
async function crashInBatches(pool, ends) {
  const inputs = range(2000 * ends.length + 500);
  const expected = inputs.slice();
  for (const [index, end] of ends.entries()) {
    inputs[2000 * (index + 1)] = { end };
    expected[2000 * (index + 1)] = "Crashed";
  }
  const results = await pool.map("act", inputs).collect();
  assertEquals(results.map(outcome), expected);
  const errors = results.flatMap((result) => result.err().toArray());
  for (const [index, { message, cause }] of errors.entries()) {
    const says = endings[ends[index]];
    assertStringIncludes(message, says);
    assertEquals(cause?.limit, says.includes("threw") ? 3 : undefined);
  }
}

Deno.test("Pool fails only the task that was running when a worker ends", () =>
  withPool({}, (pool) => crashInBatches(pool, Object.keys(endings))));

Deno.test("Pool fails only that task without shared memory too", () =>
  withoutSharedMemory(() =>
    withPool({}, (pool) => crashInBatches(pool, ["throw"]))
  ));

Deno.test({
  name: "Pool leaves stray errors to a module that handles them",
  // Under `bun test`, though not `bun run`, Bun bypasses a worker's handlers.
  ignore: runtime === "bun",
  fn: () =>
    withPool({ source: fixture("handles_errors.ts") }, async (pool) => {
      assertEquals(await pool.run("stray", "throw"), Ok("throw"));
      assertEquals(await pool.run("stray", "reject"), Ok("reject"));
    }),
});

Deno.test("Pool notices a worker that is killed from outside", () => {
  let worker;
  const source = () => worker = new NodeWorker(TASKS);
  return withPool({ source }, async (pool) => {
    await pool.run("id");
    const cells = counters(1);
    const hanging = pool.run("act", { cells, mark: 0, hang: true });
    const next = pool.run("double", 1);
    Atomics.wait(cells, 0, 0);
    worker.terminate();
    assertEquals([outcome(await hanging), await next], ["Crashed", Ok(2)]);
  });
});

Deno.test("Pool settles 10,000 tasks once each, among crashes and aborts", () =>
  withPool({ size: 3 }, async (pool) => {
    const cells = counters(10_000);
    const crashes = (n) => n % 2003 === 1000;
    const abortable = (n) => !crashes(n) && n % 7 === 0;
    const listens = (n) => abortable(n) && n % 10 === 0;
    const controllers = new Map();
    const calls = range(10_000).map((n) => {
      const end = crashes(n) ? ["exit", "throw"][n % 2] : undefined;
      const listen = listens(n);
      if (abortable(n)) controllers.set(n, new AbortController());
      const plan = { cells, mark: n, value: n, end, listen };
      return pool.run("act", plan, { signal: controllers.get(n)?.signal });
    });
    // These end only by their abort, which comes once they run.
    const listening = range(10_000).filter(listens);
    const timer = setInterval(() => {
      for (const n of listening) if (cells[n] > 0) controllers.get(n).abort();
    }, 1);
    // The others are aborted when their turn is near: queued, sent, running or just over.
    const outcomes = [];
    for (const [n, call] of calls.entries()) {
      if (!listens(n)) controllers.get(n)?.abort();
      if (n % 3 === 0) controllers.get(n + 20)?.abort();
      outcomes.push(outcome(await call));
    }
    clearInterval(timer);
    await pool.close();

    for (const [n, actual] of outcomes.entries()) {
      if (abortable(n) && actual === "Aborted") assert(cells[n] <= 1);
      else assertEquals([actual, cells[n]], [crashes(n) ? "Crashed" : n, 1]);
    }
    const succeeded = outcomes.filter(Number.isInteger).length;
    assertEquals(pool.stats, {
      workers: 0,
      queued: 0,
      running: 0,
      succeeded,
      failed: 10_000 - succeeded,
    });
  }));
