// What tasks leave behind: errors that nobody awaits, and results not yet read.
import { Ok, ParseError, Pool, TimeoutError } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertInstanceOf,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { runScript, runtime } from "../support/runtime.ts";
import {
  counters,
  fixture,
  outcome,
  raised,
  range,
  until,
  withPool,
} from "./support.ts";

const source = runtime === "node"
  ? await (await import("./bundle.ts")).bundle(fixture("leaves_behind.ts"))
  : fixture("leaves_behind.ts");

Deno.test("Pool reports each stray error once, even just before it closes", () => {
  const errors = [];
  const onError = (error) => errors.push(error);
  return withPool({ source, onError }, async (pool) => {
    assertEquals(await pool.run("throwLater"), Ok("done"));
    await until(() => errors.length === 1);
    // This one has a task to fail, so `onError` does not get it.
    assertEquals(outcome(await pool.run("rejectAndWait")), "Crashed");

    const cells = counters(1);
    const controller = new AbortController();
    const aborted = pool.run("throwOnAbort", cells, controller);
    await raised(cells, 0);
    controller.abort();
    assertEquals(outcome(await aborted), "Aborted");
    await until(() => errors.length === 2);

    assertEquals(await pool.run("reject", new Error("last")), Ok("done"));
    await pool.close();
    assertEquals(
      errors.map(({ kind, cause }) => `${kind}: ${cause.message}`),
      ["Crashed: later", "Crashed: abort", "Crashed: last"],
    );
  });
});

Deno.test("Pool prints a stray error, though the script is at its end", async () => {
  const { code, stdout, stderr } = await runScript(
    fixture("stray_script.ts"),
    [source.href],
  );
  assertEquals([code, stdout], [0, 'Ok("done")\n']);
  assertStringIncludes(stderr, "worker threw RangeError: left behind");
});

Deno.test("Pool refuses an onError that is no function", () => {
  assertThrows(() => new Pool(source, { onError: 1 }), TypeError, "function");
});

Deno.test("Pool.map's last Err survives a skip", () =>
  withPool({ source }, async (pool) => {
    const signal = AbortSignal.abort();
    const rest = await pool.map("make", [1, 2], { signal }).skip(1).collect();
    assertEquals(rest.map(outcome), ["Aborted"]);
  }));

Deno.test("Pool keeps Ochre's error classes, and lends none to a namesake", () =>
  withPool({ source }, async (pool) => {
    const [late, namesake] = await pool.run("fail").unwrapErr();
    assertInstanceOf(late, TimeoutError);
    assertFalse(namesake instanceof ParseError);
    assertEquals({ ...namesake }, {
      name: "ParseError",
      kind: "ParseError",
      at: 1,
    });
  }));

Deno.test("Pool.map waits for its reader when large results follow tiny ones", () =>
  withPool({ source, size: 2 }, async (pool) => {
    const TINY = 8000;
    const LARGE = 400;
    async function readUpToLarge(shape, options) {
      const cells = counters(1);
      const inputs = range(TINY + LARGE)
        .map((id) => id < TINY ? id : { id, shape, cells });
      const results = pool.map("make", inputs, options).oks()
        .map((value) => value.id ?? value)[Symbol.asyncIterator]();
      const ids = [];
      while (!(ids.at(-1) >= TINY)) ids.push((await results.next()).value);
      await until(() => pool.stats.running === 0);
      // 16 MB are 80 results, and what the workers hold comes on top.
      assert(cells[0] < 300, `${cells[0]} of shape ${shape} have run`);
      const rest = async () => {
        for await (const id of results) ids.push(id);
        return ids;
      };
      return { cells, results, rest };
    }

    for (const shape of ["text", "nested", "tuple"]) {
      await (await readUpToLarge(shape)).results.return();
      assertEquals(pool.stats.queued, 0);
    }

    const ordered = await readUpToLarge("moved");
    assertEquals(await ordered.rest(), range(TINY + LARGE));
    const unordered = await readUpToLarge("moved", { ordered: false });
    assertEquals(new Set(await unordered.rest()).size, TINY + LARGE);

    // Closing finishes what was accepted, though nobody reads it.
    const closed = await readUpToLarge("moved");
    const accepted = TINY + closed.cells[0] + pool.stats.queued;
    await pool.close();
    assertEquals(await closed.rest(), range(accepted));
  }));
