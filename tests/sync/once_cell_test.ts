import { None, Some } from "@ochre/std/option";
import { Err, Ok } from "@ochre/std/result";
import { OnceCell } from "@ochre/std/sync";
import {
  assertEquals,
  assertNotEquals,
  assertRejects,
  assertThrows,
  fail,
} from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import {
  deferred,
  reasonOf,
  settle,
  watchedController,
} from "../support/async.ts";

Deno.test("OnceCell.set() works once, even with undefined", async () => {
  const cell = new OnceCell();
  assertEquals(cell.get(), None);
  assertEquals([cell.set(undefined), cell.set(2)], [Ok(), Err(2)]);
  assertEquals(cell.get(), Some(undefined));
  assertEquals(await cell.getOrInit(fail), undefined);
  assertEquals(await cell.getOrTryInit(fail), Ok(undefined));
});

Deno.test("OnceCell shares one run, and refuses set() meanwhile", async () => {
  const cell = new OnceCell();
  const run = deferred();
  const callers = [
    cell.getOrInit(() => run.promise),
    cell.getOrInit(fail),
    cell.getOrTryInit(fail),
  ];
  assertEquals([cell.set(0), cell.get()], [Err(0), None]);
  run.resolve(1);
  assertEquals(await Promise.all(callers), [1, 1, Ok(1)]);
});

Deno.test("OnceCell shares a failure, but does not keep it", async () => {
  const cell = new OnceCell();
  const throwing = () => {
    throw "boom";
  };
  const thrown = [cell.getOrInit(throwing), cell.getOrTryInit(fail)];
  assertEquals(await Promise.all(thrown.map(reasonOf)), ["boom", "boom"]);
  const failed = [cell.getOrTryInit(() => Err("no")), cell.getOrTryInit(fail)];
  assertEquals(await Promise.all(failed), [Err("no"), Err("no")]);
  assertEquals(await cell.getOrTryInit(() => Promise.resolve(Ok(1))), Ok(1));
});

Deno.test("OnceCell.getOrInit() runs its own function after another's Err", async () => {
  const cell = new OnceCell();
  const callers = [cell.getOrTryInit(() => Err("no")), cell.getOrInit(() => 2)];
  assertEquals(await Promise.all(callers), [Err("no"), 2]);
});

Deno.test("OnceCell.getOrInit() keeps a Result as the value", async () => {
  const cell = new OnceCell();
  await cell.getOrInit(() => Err("kept"));
  assertEquals(cell.get(), Some(Err("kept")));
});

Deno.test("OnceCell goes on for the others when a caller aborts", async () => {
  const cell = new OnceCell();
  const run = deferred();
  const { signal, abort, listeners } = watchedController();
  const first = cell.getOrInit(() => run.promise, { signal });
  const second = cell.getOrTryInit(fail, { signal });
  const third = cell.getOrInit(fail);
  abort("stop");
  assertEquals(await reasonOf(first), "stop");
  const { kind, cause } = await second.unwrapErr();
  assertEquals([kind, cause, listeners.size], ["Aborted", "stop", 0]);
  run.resolve(1);
  assertEquals(await third, 1);
});

Deno.test("OnceCell reports no failure that nobody waits for any more", async () => {
  const cell = new OnceCell();
  const run = deferred();
  const { signal, abort } = watchedController();
  const caller = cell.getOrInit(() => run.promise, { signal });
  abort("stop");
  await reasonOf(caller);
  run.reject("unheard");
  await settle();
  assertEquals(cell.set(1), Ok());
});

Deno.test("OnceCell starts nothing under an aborted signal", async () => {
  const cell = new OnceCell();
  const signal = AbortSignal.abort("stop");
  assertEquals(await reasonOf(cell.getOrInit(() => 1, { signal })), "stop");
  assertEquals(cell.get(), None);
});

Deno.test("OnceCell runs in its caller's context, and leaves no listener", async () => {
  const storage = new AsyncLocalStorage();
  const { signal, listeners } = watchedController();
  const value = await storage.run(
    "mine",
    () => new OnceCell().getOrInit(() => storage.getStore(), { signal }),
  );
  assertEquals([value, listeners.size], ["mine", 0]);
});

Deno.test("OnceCell refuses a wrong initializer", async () => {
  const cell = new OnceCell();
  assertThrows(() => cell.getOrInit(5), TypeError, "a function");
  assertThrows(() => cell.getOrTryInit(Ok(5)), TypeError, "a function");
  await assertRejects(() => cell.getOrTryInit(() => 5), TypeError, "a Result");
});

Deno.test("OnceCell prints and compares by its value", () => {
  const cell = new OnceCell();
  assertEquals(inspect(cell), "OnceCell(<empty>)");
  cell.set(5);
  assertEquals(inspect(cell), "OnceCell(5)");
  assertNotEquals(cell, new OnceCell());
});
