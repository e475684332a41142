import { Ok } from "@ochre/std";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { once } from "node:events";
import { Worker as NodeWorker } from "node:worker_threads";
import { runScript, runtime } from "../support/runtime.ts";
import {
  counters,
  fixture,
  outcome,
  ownWorker,
  range,
  TASKS,
  withPool,
} from "./support.ts";

/** Checks that every call fails to load, and returns the error of the first. */
function loadFailure(source, options) {
  return withPool({ source, ...options }, async (pool) => {
    const [first, second, mapped] = await Promise.all([
      pool.run("double", 1),
      pool.run("double", 2),
      pool.map("double", range(100)).collect(),
    ]);
    const kinds = [first, second, ...mapped].map(outcome);
    assertEquals(kinds, ["LoadFailed", "LoadFailed", "LoadFailed"]);
    assertEquals(pool.stats.workers, 0);
    return first.error;
  });
}

const brokenModules = {
  "throws_on_load.ts": "no database",
  "missing.ts": "missing.ts",
  "never_serves.ts": "never calls Pool.serve()",
  "exits_on_load.ts": "the worker",
  "uses_itself.ts": "uses a pool of itself",
};

for (const [name, says] of Object.entries(brokenModules)) {
  Deno.test(`Pool gives LoadFailed for ${name}`, async () => {
    assertStringIncludes((await loadFailure(fixture(name))).message, says);
  });
}

Deno.test("Pool gives LoadFailed when the function's worker fails", async () => {
  const throwing = () => ownWorker(fixture("throws_on_load.ts"));
  assertStringIncludes(
    (await loadFailure(throwing, { size: 2 })).message,
    "no database",
  );

  const silent = () => ownWorker(fixture("never_serves.ts"));
  const late = await loadFailure(silent, { loadTimeout: 30 });
  assertStringIncludes(late.message, "not ready after 30 ms");

  const { cause } = await loadFailure(() => "worker.js");
  assertStringIncludes(cause.message, "expected the function to return one");
});

Deno.test("Pool loses no call while the module awaits at top level", async () => {
  const url = fixture("awaits_on_load.ts");
  const sources = [url, () => ownWorker(url)];
  if (runtime !== "node") sources.push(() => new NodeWorker(url));
  for (const source of sources) {
    await withPool({ source }, async (pool) => {
      const calls = [pool.run("double", 1), pool.run("double", 2)];
      assertEquals(await Promise.all(calls), [Ok(2), Ok(4)]);
    });
  }
});

Deno.test("Pool waits for all of a module that imports other tasks", () =>
  withPool({ source: fixture("composes.ts") }, async (pool) => {
    assertEquals(await pool.run("scale", 2), Ok(6));
    assertEquals(await pool.run("double", 2), Ok(4));
  }));

Deno.test("Pool tries again after a failure, and makes do with one worker", () => {
  let attempts = 0;
  function source() {
    if (++attempts !== 2) throw new Error("out of threads");
    return ownWorker(TASKS);
  }
  return withPool({ source, size: 2 }, async (pool) => {
    assertEquals(outcome(await pool.run("double", 1)), "LoadFailed");
    const cells = counters(1);
    const calls = range(20).map(() => pool.run("act", { cells, mark: 0 }));
    assertEquals(await Promise.all(calls), range(20).map(() => Ok(undefined)));
    assertEquals([cells[0], pool.stats.workers], [20, 1]);
  });
});

Deno.test("Pool.serve() says nothing in a worker that is not a pool's", async () => {
  const worker = new NodeWorker(fixture("foreign_worker.ts"));
  assertEquals(await once(worker, "message"), [8]);
  await worker.terminate();
});

Deno.test({
  name: "Pool names the permission that it lacks",
  // Only Deno has permissions.
  ignore: runtime !== "deno",
  async fn() {
    const run = (denoFlags) =>
      runScript(fixture("script.ts"), ["forget"], { denoFlags });
    assertStringIncludes((await run(["--allow-env"])).stdout, "--allow-read");
    assertEquals((await run(["--allow-read"])).stdout, "Ok(42)\n");
  },
});
