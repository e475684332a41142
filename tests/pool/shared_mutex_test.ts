import { None, SharedMutex } from "@ochre/std";
import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { inspect } from "node:util";
import {
  counters,
  outcome,
  range,
  withoutSharedMemory,
  withPool,
} from "./support.ts";

const twinOf = (mutex) => SharedMutex.from(structuredClone(mutex.handle));
const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

Deno.test("SharedMutex loses no update among four workers", () =>
  withPool({ size: 4 }, async (pool) => {
    const mutex = new SharedMutex(4);
    const plan = { handle: mutex.handle, cells: counters(1), threads: 4 };
    const workers = await Promise.all([
      ...range(3).map(() =>
        pool.run("add", { ...plan, times: 100_000, blocking: true }).unwrap()
      ),
      pool.run("add", { ...plan, times: 2000 }).unwrap(),
    ]);
    assertEquals(new Set(workers).size, 4);
    assertEquals(await mutex.with(({ value }) => value.getUint32(0)), 302_000);
  }));

Deno.test("SharedMutex stays locked when its holder dies, and waits can end", () =>
  withPool({}, async (pool) => {
    const mutex = new SharedMutex(0);
    assertEquals(
      outcome(await pool.run("dieHolding", mutex.handle)),
      "Crashed",
    );
    assert(mutex.isLocked());
    assertEquals(mutex.tryLock(), None);
    assertEquals(mutex.lockSync({ timeout: 2 }), None);
    const signal = AbortSignal.timeout(2);
    const reason = await assertRejects(() => mutex.lock({ signal }));
    assertEquals(reason.name, "TimeoutError");
  }));

Deno.test("SharedMutex's guard works once", () => {
  const mutex = new SharedMutex(3);
  const guard = mutex.tryLock().unwrap();
  assertEquals(guard.value.byteLength, 3);
  assertEquals(inspect(mutex), "SharedMutex(3 bytes, locked)");
  assertThrows(() => mutex.lockSync(), TypeError, "holds it already");
  guard[Symbol.dispose]();
  assertThrows(() => guard.value, TypeError, "the guard is unlocked");

  const next = mutex.lockSync({ timeout: 0 }).unwrap();
  guard.unlock();
  assert(mutex.isLocked());
  next.unlock();
  assertEquals(inspect(mutex), "SharedMutex(3 bytes)");
});

async function servesInOrder() {
  const mutex = new SharedMutex(0);
  const held = twinOf(mutex).lockSync();
  const controller = new AbortController();
  const order = [];
  const waits = range(6).map((n) =>
    mutex.with(() => order.push(n), n % 3 ? {} : { signal: controller.signal })
      .catch((reason) => order.push(reason))
  );
  await nextTurn();
  controller.abort("left");
  await nextTurn();
  held.unlock();
  await Promise.all(waits);
  assertEquals(order, ["left", "left", 1, 2, 4, 5]);
  assertFalse(mutex.isLocked());
}

Deno.test("SharedMutex serves one object's waiters in order", servesInOrder);

Deno.test("SharedMutex works without Atomics.waitAsync", async () => {
  const { waitAsync } = Atomics;
  Atomics.waitAsync = undefined;
  try {
    await servesInOrder();
  } finally {
    Atomics.waitAsync = waitAsync;
  }
});

Deno.test("SharedMutex is left free by an abort or a throw", async () => {
  const mutex = new SharedMutex(0);
  await assertRejects(() => mutex.lock({ signal: AbortSignal.abort() }));
  await assertRejects(() => mutex.with(() => JSON.parse("{")), SyntaxError);

  const held = await mutex.lock();
  const controller = new AbortController();
  const waiting = mutex.lock({ signal: controller.signal });
  await nextTurn();
  held.unlock();
  controller.abort();
  await assertRejects(() => waiting);
  assertFalse(mutex.isLocked());
});

Deno.test("SharedMutex throws at once on a caller's mistake", async () => {
  const mutex = new SharedMutex(4);
  assertThrows(() => new SharedMutex(-1), RangeError, "byteLength");
  assertThrows(() => mutex.lockSync({}), RangeError, "timeout");
  assertThrows(() => mutex.with(), TypeError, "a function");
  assertThrows(() => mutex.lock(AbortSignal.abort()), TypeError, "{ signal }");
  const unshared = { ...mutex.handle, buffer: new ArrayBuffer(16) };
  for (const handle of [undefined, mutex.handle.buffer, unshared]) {
    assertThrows(() => SharedMutex.from(handle), TypeError, "its handle");
  }
  await withoutSharedMemory(() => {
    assertThrows(() => new SharedMutex(4), TypeError, "cross-origin isolated");
  });
});
