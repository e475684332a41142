import { Iter, Ok } from "@ochre/std";
import { assertEquals, assertNotEquals } from "@std/assert";
import { runScript } from "../support/runtime.ts";
import {
  counters,
  fixture,
  outcome,
  raised,
  range,
  until,
  withPool,
} from "./support.ts";

Deno.test("Pool starts workers on demand, up to its size", () =>
  withPool({ size: 2 }, async (pool) => {
    assertEquals(pool.stats.workers, 0);
    for (const n of range(5)) await pool.run("echo", n);
    assertEquals(pool.stats.workers, 1);

    // Neither ends unless both run at once.
    const plan = { cells: counters(1), mark: 0, until: [0, 2] };
    await Promise.all(range(10).map(() => pool.run("act", plan)));
    assertEquals(pool.stats.workers, 2);
  }));

Deno.test("Pool stops an idle worker, and starts another when needed", () =>
  withPool({ idleTimeout: 5 }, async (pool) => {
    const first = await pool.run("id").unwrap();
    await until(() => pool.stats.workers === 0);
    assertNotEquals(await pool.run("id").unwrap(), first);
  }));

Deno.test("Pool.close() finishes the queue and refuses more", () =>
  withPool({}, async (pool) => {
    const calls = range(30).map((n) => pool.run("echo", n));
    const closing = pool[Symbol.asyncDispose]();
    assertEquals(outcome(await pool.run("echo", 1)), "Closed");
    assertEquals(await pool.map("echo", [1]).map(outcome).collect(), [
      "Closed",
    ]);
    await Promise.all([closing, pool.close()]);
    assertEquals([pool.stats.succeeded, pool.stats.workers], [30, 0]);
    assertEquals(await Promise.all(calls), range(30).map((n) => Ok(n)));
  }));

Deno.test("Pool.close() ends a map after the inputs that it has taken", () =>
  withPool({}, async (pool) => {
    let taken = 0;
    const outcomes = [];
    for await (
      const result of pool.map(
        "echo",
        Iter.repeatWith(() => taken++),
      )
    ) {
      if (outcomes.push(outcome(result)) === 50) await pool.close();
    }
    assertEquals(outcomes, [...range(taken), "Closed"]);
  }));

Deno.test("Pool.terminate() settles what runs and what waits", () =>
  withPool({}, async (pool) => {
    const cells = counters(1);
    const running = pool.run("act", { cells, mark: 0, hang: true });
    const waiting = pool.run("echo", 1);
    const mapped = pool.map("echo", range(10)).collect();
    await raised(cells, 0);
    await Promise.all([pool.close(), pool.terminate()]);
    const results = [await running, await waiting, ...await mapped];
    assertEquals(results.map(outcome), ["Closed", "Closed", "Closed"]);
  }));

const endings = {
  forget: ["forgets close()", "Ok(42)\n"],
  terminate: ["terminates a task in a loop", "Closed\n"],
  print: [
    "prints from a task",
    range(50).map((n) => `line ${n}\n`).join("") + "closed\n",
  ],
};

for (const [script, [does, stdout]] of Object.entries(endings)) {
  Deno.test(`A script that ${does} ends by itself, with all its output`, async () => {
    const actual = await runScript(fixture("script.ts"), [script]);
    assertEquals(actual, { code: 0, stdout, stderr: "" });
  });
}
