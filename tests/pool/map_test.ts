import { AsyncIter, Channel, Err, Iter, Ok } from "@ochre/std";
import { assert, assertEquals, assertRejects } from "@std/assert";
import fc from "fast-check";
import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout } from "node:timers/promises";
import { check } from "../support/property.ts";
import {
  counters,
  makePool,
  outcome,
  raise,
  raised,
  range,
  until,
} from "./support.ts";

/** An endless source that records how it is used. */
function tracked(inputAt = (n) => n) {
  return {
    pulled: 0,
    closed: 0,
    *[Symbol.iterator]() {
      try {
        while (true) yield inputAt(this.pulled++);
      } finally {
        this.closed++;
      }
    },
  };
}

// Shared, because to start a worker takes longer than any of these tests.
const pool = makePool();
const pair = makePool({ size: 2 });

Deno.test("Pool.map() gives what a plain loop would", () => {
  const faults = {
    fails: [{ fails: true, value: { kind: "Own" } }, "Own"],
    throws: [{ throws: "string" }, "Threw"],
    input: [{ value() {} }, "NotCloneable"],
    output: [{ uncloneable: true }, "NotCloneable"],
  };
  const scenario = fc.record({
    length: fc.nat(1500),
    planted: fc.array(
      fc.tuple(fc.nat(1500), fc.constantFrom(...Object.keys(faults))),
      { maxLength: 4 },
    ),
    isAsync: fc.boolean(),
    ordered: fc.boolean(),
    cancelOnError: fc.boolean(),
    readAhead: fc.constantFrom(undefined, 40, Infinity),
  });
  async function holds({ length, planted, isAsync, ...options }) {
    const [inputs, expected] = [range(length), range(length)];
    for (const [at, fault] of planted) {
      if (at < length) [inputs[at], expected[at]] = faults[fault];
    }
    const source = isAsync ? inputs.map((x) => Promise.resolve(x)) : inputs;
    const actual = await pair.map("act", source, options).map(outcome)
      .collect();
    const firstFault = (all) => all.findIndex((x) => typeof x === "string");
    if (!options.cancelOnError || firstFault(expected) < 0) {
      if (options.ordered) assertEquals(actual, expected);
      else assertEquals(actual.sort(), expected.sort());
    } else if (options.ordered) {
      assertEquals(actual, expected.slice(0, firstFault(expected) + 1));
    } else {
      assertEquals(firstFault(actual), actual.length - 1);
      assertEquals(new Set(actual).size, actual.length);
    }
  }
  return check(fc.asyncProperty(scenario, holds), { numRuns: 60 });
});

Deno.test("Pool.map() is lazy, reads a bounded way ahead and closes its source", async () => {
  for (const [readAhead, most] of [[undefined, 4096], [5, 5], [1, 1]]) {
    const source = tracked();
    const results = pool.map("echo", source, { readAhead });
    assertEquals(source.pulled, 0);
    let read = 0;
    for await (const result of results) {
      assertEquals(result, Ok(read));
      if (read === 4 * most) await until(() => pool.stats.running === 0);
      assert(source.pulled - read <= most);
      if (read++ === 4 * most) break;
    }
    assertEquals(source.closed, 1);
  }
});

Deno.test("Pool.map() runs again if its source can", async () => {
  const again = pool.map("double", new Set([1, 2])).oks();
  assertEquals([await again.sum(), await again.sum()], [6, 6]);
  const once = pool.map("double", [1, 2].values()).oks();
  assertEquals(await once.sum(), 6);
  await assertRejects(() => once.sum(), TypeError);
});

Deno.test("Pool.map() batches quick tasks, and reports progress", async () => {
  const storage = new AsyncLocalStorage();
  const reports = [];
  const inputs = range(20_000).with(5, { fails: true });
  await storage.run("caller", () =>
    pool.map("act", inputs, {
      onProgress: (progress) => reports.push([progress, storage.getStore()]),
    }).count());
  assertEquals(reports.at(-1), [{ done: 20_000, failed: 1 }, "caller"]);
  assert(reports.length < 5000);
});

Deno.test("Pool.map() moves what is stuck behind a slow task to another worker", async () => {
  // One task, deep in a batch, cannot end until the next 100 have run.
  const cells = counters(1);
  const inputs = range(6000).map((value) =>
    value > 5000 && value <= 5100 ? { cells, mark: 0, value } : value
  ).with(5000, { cells, until: [0, 100], value: 5000 });
  const options = { readAhead: Infinity };
  const results = await pair.map("act", inputs, options).oks().collect();
  assertEquals([results, cells[0]], [range(6000), 100]);
});

Deno.test("Pool.map() keeps reading while a slow task holds back its batch", async () => {
  // The inputs after it come late, and are slow enough for small batches.
  const cells = counters(2);
  async function* inputs() {
    yield* range(5000);
    yield { cells, mark: 1, until: [0, 1100] };
    await raised(cells, 1);
    await setTimeout(40);
    yield* range(1100).map(() => ({ cells, mark: 0, pause: 0.05 }));
  }
  const options = { ordered: false, readAhead: Infinity };
  assertEquals(await pair.map("act", inputs(), options).oks().count(), 6101);
});

Deno.test("Pool.map() works on past a slow first task, within bounds", async () => {
  const cells = counters(2);
  const source = tracked((n) =>
    n === 0 ? { cells, until: [0, 1], value: "slow" } : n
  );
  const enough = pair.stats.succeeded + 200;
  const first = pair.map("act", source).first();
  await until(() => pair.stats.succeeded > enough && pair.stats.running === 1);
  assert(source.pulled <= 2 * 4096);
  raise(cells, 0);
  assertEquals((await first).unwrap(), Ok("slow"));
});

Deno.test("Pool.map() holds no result back for an async task that waits", async () => {
  const cells = counters(2);
  const waits = { cells, mark: 0, listen: true, markAfter: 1 };
  const results = pool.map("act", range(4000).with(3001, waits), {
    readAhead: Infinity,
  });
  const before = results.take(3001).oks()
    .inspect((n) => n === 3000 && raised(cells, 0));
  assertEquals(await before.collect(), range(3001));
  await raised(cells, 1);
});

Deno.test("Pool.map() does not wait for a slow source to fill a batch", async () => {
  const channel = new Channel(Infinity);
  for (const n of range(1000)) channel.trySend(n);
  let next = 1000;
  for await (const result of pool.map("echo", channel)) {
    if (result.contains(1003)) break;
    if (result.contains(next - 1)) channel.trySend(next++);
  }
  channel.trySend("kept");
  assertEquals(channel.tryRecv().unwrap(), "kept");
});

Deno.test("Pool.map() ends with one Aborted as soon as its signal aborts", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const source = tracked();
  const outcomes = [];
  for await (const result of pool.map("echo", source, { signal })) {
    if (outcomes.push(outcome(result)) === 3000) controller.abort();
  }
  assertEquals([outcomes, source.closed], [[...range(3000), "Aborted"], 1]);

  const unused = tracked();
  const refused = await pool.map("echo", unused, { signal }).collect();
  assertEquals([refused.map(outcome), unused.pulled], [["Aborted"], 0]);
});

Deno.test("Pool.map() aborts while both its task and its source wait", async () => {
  const cells = counters(2);
  async function* stalling() {
    yield { cells, mark: 0, spin: true, markAfter: 1 };
    await new Promise(() => {});
  }
  const controller = new AbortController();
  const { signal } = controller;
  const results = pool.map("act", stalling(), { signal }).collect();
  await raised(cells, 0);
  controller.abort();
  assertEquals((await results).map(outcome), ["Aborted"]);
  await raised(cells, 1);
});

Deno.test("Pool.map() with cancelOnError aborts the tasks that still run", async () => {
  const cells = counters(2);
  const inputs = [
    { cells, until: [0, 1], fails: true, value: "first" },
    { cells, mark: 0, listen: true, markAfter: 1 },
  ];
  const results = pair.map("act", inputs, { cancelOnError: true });
  assertEquals(await results.collect(), [Err("first")]);
  await raised(cells, 1);
});

Deno.test("Pool.map() passes on what its source or onProgress throws", async () => {
  const fail = () => {
    throw new SyntaxError("mine");
  };
  for (const kind of [Iter, AsyncIter]) {
    const source = kind.range(0, 900).map((n) => n === 700 ? fail() : n);
    const seen = [];
    const run = pool.map("echo", source).oks().forEach((n) => seen.push(n));
    await assertRejects(() => run, SyntaxError, "mine");
    assertEquals(seen, range(700));
  }
  const source = tracked();
  const results = pool.map("echo", source, { onProgress: fail });
  await assertRejects(() => results.count(), SyntaxError, "mine");
  assertEquals(source.closed, 1);
});

Deno.test("Pool.map() has left no work behind in all of the above", async () => {
  for (const each of [pool, pair]) {
    // The replies to aborted tasks may still be on their way.
    await until(() => each.stats.running === 0);
    assertEquals(each.stats.queued, 0);
    await each.close();
  }
});
