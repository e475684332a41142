import { Err, FsError, None, Ok, Pool, Some, TaskError } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import {
  counters,
  fixture,
  makePool,
  outcome,
  raise,
  raised,
  range,
  withPool,
} from "./support.ts";

// Shared, because to start a worker takes longer than any of these tests.
const pool = makePool();

Deno.test("Pool.run() gives a task's value, Result or Option", async () => {
  assertEquals(await pool.run("double", 21), Ok(42));
  assertEquals(await pool.run("viaThis", 2).map((n) => n + 1), Ok(5));
  assertEquals(await pool.run("echo"), Ok(undefined));
  assertEquals(await pool.run("act", { value: "later" }), Ok("later"));
  assertEquals(await pool.run("act", { fails: true, value: 1 }), Err(1));
  assertEquals(await pool.run("first", [7]), Ok(Some(7)));
  assertStrictEquals(await pool.run("first", []).unwrap(), None);
  assertEquals(await pool.run("describe", Some(Ok(1))), Ok("Some(Ok(1))"));
  const lookalike = { kind: "Err", error: 1 };
  const map = new Map([[1n, new Date(5)]]);
  for (const value of [Err(1), Ok(Ok(None)), lookalike, map, null]) {
    assertEquals(await pool.run("wrap", value), Ok(value));
  }
});

Deno.test("Pool.run() leaves a record with the package's name as a key alone", async () => {
  for (const version of ["^0.1.0", "Error", "Err", "Data"]) {
    const record = { "@ochre/std": version };
    for (const value of [record, Some(record), Err([record, record])]) {
      assertEquals(await pool.run("wrap", value), Ok(value));
    }
  }
});

Deno.test("Pool.run() keeps all of an error across threads", async () => {
  const fs = await pool.run("fail", "fs").unwrapErr();
  assertInstanceOf(fs, FsError);
  assertEquals({ ...fs }, {
    name: "FsError",
    kind: "NotFound",
    path: "a.txt",
    operation: "read",
  });
  assertEquals(fs.message, "Cannot read");
  assertStringIncludes(fs.stack, "tasks.ts");
  assertInstanceOf(fs.cause, TypeError);
  assertEquals([fs.cause.message, fs.cause.code], ["deep", "ENOENT"]);

  const several = await pool.run("fail", "aggregate").unwrapErr();
  assertInstanceOf(several, AggregateError);
  assertInstanceOf(several.errors[0], RangeError);
  assertEquals({ ...several.errors[0] }, { name: "QuotaError", limit: 3 });

  const dom = await pool.run("fail", "dom").unwrapErr();
  assertInstanceOf(dom, DOMException);
  assertEquals([dom.name, dom.message, dom.code], [
    "TimeoutError",
    "late",
    23,
  ]);

  const { all } = await pool.run("failMany").unwrapErr();
  assertInstanceOf(all[0], FsError);
  assertEquals(all[1].limit, 3);

  assertInstanceOf(await pool.run("echo", fs).unwrap(), FsError);
  const odd = JSON.parse('{"__proto__": 1}');
  const back = await pool.run("echo", Err(odd)).unwrapErr();
  assertEquals(Object.entries(back), [["__proto__", 1]]);
});

Deno.test("Pool.run() turns whatever is thrown into the cause of Threw", async () => {
  const thrown = (throws) => pool.run("act", { throws }).unwrapErr();
  const error = await thrown("custom");
  assertInstanceOf(error, TaskError);
  assertEquals(error.kind, "Threw");
  assertEquals(
    error.message,
    'Cannot run task "act": it threw QuotaError: over',
  );
  assertEquals(error.cause.limit, 3);
  assertEquals((await thrown("string")).cause, "text");
  assertStringIncludes((await thrown("function")).cause, "culprit");

  const { cause } = await thrown("messy");
  assertStrictEquals(cause.self, cause);
  assertEquals(cause.request.url, "/a");
  assertStringIncludes(cause.request.retry, "retry");
  assertEquals([cause.when, cause.maybe], [new Date(0), Some(1)]);
});

Deno.test("Pool.run() fails only the task that cannot be cloned", async () => {
  const worker = await pool.run("id");
  const results = await Promise.all([
    pool.run("echo", 1),
    pool.run("echo", { method() {} }),
    pool.run("act", { uncloneable: true }),
    pool.run("transferBadly", {}),
    pool.run("transferBadly", 5),
    pool.run("echo", 2),
  ]);
  const bad = "NotCloneable";
  assertEquals(results.map(outcome), [1, bad, bad, bad, "Threw", 2]);
  assertStringIncludes(results[1].error.message, "its input cannot be");
  assertStringIncludes(results[2].error.message, "its output cannot be");
  assertEquals(await pool.run("id"), worker);
});

Deno.test("Pool.run() fails only the task whose output is too deep", async () => {
  const worker = await pool.run("id");
  // Which depth fails, and on which side, differs between runtimes.
  for (const depth of [2500, 5000, 8000, 200_000]) {
    for (const moves of [false, true]) {
      const deep = pool.run("nest", { depth, moves });
      assertEquals(await pool.run("id"), worker);
      if (depth === 200_000 || await deep.isErr()) {
        assertEquals(outcome(await deep), "NotCloneable");
      }
    }
  }
});

Deno.test("Pool.run() moves transferred buffers both ways", async () => {
  const copied = new Uint8Array([1, 2]);
  await pool.run("bump", copied, { transfer: [] });
  assertEquals(copied, new Uint8Array([1, 2]));

  const moved = new Uint8Array([1, 2]);
  const transfer = [moved, moved.buffer];
  const result = await pool.run("bump", moved, { transfer });
  assertEquals(result, Ok({ bytes: new Uint8Array([2, 2]) }));
  assertEquals(moved.byteLength, 0);
  assertEquals(await pool.run("keptLength"), Ok(0));
});

Deno.test("Pool.run() names the tasks there are when given another", async () => {
  for (const name of ["missing", "constructor", "__proto__"]) {
    const error = await pool.run(name).unwrapErr();
    assertEquals(error.kind, "LoadFailed");
    assertStringIncludes(error.message, 'serves only ["act", "echo"');
  }
});

Deno.test("Pool.run() starts tasks in order, and counts them", () =>
  withPool({}, async (pool) => {
    const order = [];
    const calls = range(100).map((n) => pool.run("act", n));
    await Promise.all(calls.map((call) => call.map((n) => order.push(n))));
    assertEquals(order, range(100));

    const cells = counters(2);
    const slow = pool.run("act", { cells, mark: 0, until: [1, 1] });
    const failing = pool.run("fail", "string");
    await raised(cells, 0);
    assertEquals(
      inspect(pool),
      "Pool{workers: 1, queued: 1, running: 1, succeeded: 100, failed: 0}",
    );
    raise(cells, 1);
    await Promise.all([slow, failing]);
    assertEquals(pool.stats, {
      workers: 1,
      queued: 0,
      running: 0,
      succeeded: 101,
      failed: 1,
    });
  }));

Deno.test("Pool.run() leaves no task waiting behind a slow one", () =>
  withPool({ size: 2 }, async (pool) => {
    await Promise.all(range(200).map((n) => pool.run("act", n)));
    const cells = counters(1);
    const slow = pool.run("act", { cells, until: [0, 50], value: "slow" });
    const quick = range(50).map(() => pool.run("act", { cells, mark: 0 }));
    assertEquals(await slow, Ok("slow"));
    assert((await Promise.all(quick)).every((result) => result.isOk()));
    assertEquals(cells[0], 50);
  }));

Deno.test("Pool.serve() only returns its argument on the main thread", () => {
  const tasks = { one: () => 1 };
  assertStrictEquals(Pool.serve(tasks), tasks);
});

Deno.test("Pool throws at once on a caller's mistake", () => {
  const url = fixture("tasks.ts");
  const pool = new Pool(url.href);
  const signal = AbortSignal.abort();
  const typeErrors = [
    [() => Pool.serve(null), "an object of functions"],
    [() => Pool.serve({ one: 1 }), 'Cannot serve task "one"'],
    [() => new Pool("./tasks.ts"), "an absolute URL"],
    [() => new Pool("C:\\tasks.ts"), "an absolute URL"],
    [() => new Pool(), "an absolute URL"],
    [() => new Pool(url, 4), "options such as { size }"],
    [() => pool.run(() => 1), "expected its name"],
    [() => pool.run("echo", 1, signal), "options such as { signal }"],
    [() => pool.run("echo", 1, { transfer: new ArrayBuffer(1) }), "an array"],
    [() => pool.run("echo", 1, { transfer: [1] }), "a buffer"],
    [() => pool.map("echo", 5), "iter"],
    [() => pool.map("echo", [], { onProgress: 1 }), "a function"],
  ];
  for (const [mistake, says] of typeErrors) {
    assertThrows(mistake, TypeError, says);
  }
  for (const name of ["size", "idleTimeout", "loadTimeout", "gracePeriod"]) {
    assertThrows(() => new Pool(url, { [name]: -1 }), RangeError, name);
  }
  assertThrows(() => pool.map("echo", [], { readAhead: 0 }), RangeError);
  assertEquals(pool.stats.workers, 0);
});

Deno.test("Pool needed only one worker for all of the above", async () => {
  await pool.run("id");
  assertEquals(pool.stats.workers, 1);
  await pool.close();
});
