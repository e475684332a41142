import { Mutex, RwLock, Semaphore } from "@ochre/std/sync";
import {
  assert,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import {
  reasonOf,
  settle,
  track,
  watchedController,
} from "../support/async.ts";

// Each way to hold a lock alone, under common names.
const EXCLUSIVE = {
  "Mutex": [() => new Mutex(0), "lock", "tryLock", "with", "unlock"],
  "RwLock": [() => new RwLock(0), "write", "tryWrite", "withWrite", "unlock"],
  "Semaphore": [
    () => new Semaphore(1),
    "acquire",
    "tryAcquire",
    "with",
    "release",
  ],
};

for (const [name, [make, ...methods]] of Object.entries(EXCLUSIVE)) {
  const [take, tryTake, holding, release] = methods;
  const makeHeld = () => {
    const lock = make();
    return [lock, lock[tryTake]().unwrap()];
  };

  Deno.test(`${name} serves in order, and nobody barges`, async () => {
    const [lock, guard] = makeHeld();
    const order = [];
    const all = [0, 1, 2].map((n) => lock[holding](() => order.push(n)));
    guard[release]();
    assert(lock[tryTake]().isNone());
    assertEquals(await Promise.all(all), [1, 2, 3]);
    assertEquals(order, [0, 1, 2]);
    assert(lock[tryTake]().isSome());
  });

  Deno.test(`${name} ignores a second release`, async () => {
    const [lock, guard] = makeHeld();
    const waiters = [track(lock[take]()), track(lock[take]())];
    guard[release]();
    guard[release]();
    guard[Symbol.dispose]();
    await settle();
    assertEquals(waiters.map(({ state }) => state), ["fulfilled", "pending"]);
  });

  Deno.test(`${name} is released by using, and when a callback throws`, async () => {
    const lock = make();
    {
      using _guard = await lock[take]();
      assert(lock[tryTake]().isNone());
    }
    const throwing = () => {
      throw "boom";
    };
    for (const f of [throwing, () => Promise.reject("boom")]) {
      assertEquals(await reasonOf(lock[holding](f)), "boom");
    }
    assert(lock[tryTake]().isSome());
  });

  Deno.test(`${name} takes nothing under an aborted signal`, async () => {
    const lock = make();
    const signal = AbortSignal.abort("stop");
    let calls = 0;
    assertEquals(await reasonOf(lock[take]({ signal })), "stop");
    assertEquals(
      await reasonOf(lock[holding](() => calls++, { signal })),
      "stop",
    );
    assertEquals([calls, lock[tryTake]().isSome()], [0, true]);
  });

  Deno.test(`${name} loses no permit when an abort races a release`, async () => {
    for (const isAbortFirst of [true, false]) {
      const [lock, guard] = makeHeld();
      const { signal, abort, listeners } = watchedController();
      const waiter = track(lock[holding](() => "ran", { signal }));
      if (isAbortFirst) abort("stop");
      guard[release]();
      abort("stop");
      await settle();
      assertEquals(waiter.value, isAbortFirst ? "stop" : "ran");
      assertEquals([lock[tryTake]().isSome(), listeners.size], [true, 0]);
    }
  });

  Deno.test(`${name} passes over a waiter when an abort listener releases it`, async () => {
    const [lock, guard] = makeHeld();
    const { signal, abort } = watchedController();
    signal.addEventListener("abort", () => guard[release]());
    const waiters = [track(lock[take]({ signal })), track(lock[take]())];
    abort();
    await settle();
    assertEquals(waiters.map(({ state }) => state), ["rejected", "fulfilled"]);
  });

  Deno.test(`${name} runs a callback in its caller's async context`, async () => {
    const storage = new AsyncLocalStorage();
    const lock = make();
    const seen = [1, 2, 3].map((n) =>
      storage.run(n, () => lock[holding](() => storage.getStore()))
    );
    assertEquals(await Promise.all(seen), [1, 2, 3]);
  });

  Deno.test(`${name} refuses wrong arguments at the call`, () => {
    const lock = make();
    const controller = new AbortController();
    assertThrows(() => lock[holding](5), TypeError, "a function");
    assertThrows(() => lock[take](controller.signal), TypeError, "{ signal }");
    assertThrows(() => lock[take]({ signal: controller }), TypeError, "Signal");
    assert(lock[tryTake]().isSome());
  });
}

Deno.test("Mutex serves 2,000 waiters who share one listener", async () => {
  const mutex = new Mutex(0);
  const { signal, listeners } = watchedController();
  const all = Array.from(
    { length: 2000 },
    () => mutex.with((guard) => ++guard.value, { signal }),
  );
  assertEquals(listeners.size, 1);
  assertEquals((await Promise.all(all)).at(-1), 2000);
  assertEquals(listeners.size, 0);
});

Deno.test("Mutex.isLocked() follows the guard", async () => {
  const mutex = new Mutex();
  assertFalse(mutex.isLocked());
  const guard = await mutex.lock();
  assert(mutex.isLocked());
  guard.unlock();
  assertFalse(mutex.isLocked());
});

Deno.test("A guard throws when used after its release", async () => {
  const guards = [new Mutex(1).lock(), new RwLock(1).write()];
  for (const guard of await Promise.all([...guards, new RwLock(1).read()])) {
    assertEquals([guard.value, inspect(guard)], [1, "Guard(1)"]);
    guard.unlock();
    assertThrows(() => guard.value, TypeError, "Cannot read the value");
    assertThrows(() => guard.value = 2, TypeError, "the guard is unlocked");
    assertEquals(inspect(guard), "Guard(<unlocked>)");
  }
});

Deno.test("RwLock refuses a write through a read guard", async () => {
  using guard = await new RwLock(1).read();
  assertThrows(() => guard.value = 2, TypeError, "for reading");
  assertEquals(guard.value, 1);
});

Deno.test("RwLock lets readers share, but not starve a writer", async () => {
  const lock = new RwLock("old");
  const readers = [await lock.read(), lock.tryRead().unwrap()];
  const writer = lock.withWrite((guard) => guard.value = "new");
  assert(lock.tryRead().isNone());
  const lateReaders = [lock.read(), lock.read()];
  for (const reader of readers) reader.unlock();
  await writer;
  const values = (await Promise.all(lateReaders)).map(({ value }) => value);
  assertEquals(values, ["new", "new"]);
});

Deno.test("RwLock lets readers in when the writer ahead gives up", async () => {
  const lock = new RwLock();
  using _reader = await lock.read();
  const { signal, abort } = watchedController();
  const waiters = [lock.write({ signal }), lock.read({ signal }), lock.read()]
    .map(track);
  abort();
  assert(lock.tryRead().isSome(), "The queue was not left at once");
  await settle();
  assertEquals(
    waiters.map(({ state }) => state),
    ["rejected", "rejected", "fulfilled"],
  );
});

Deno.test("Semaphore counts its permits", async () => {
  const semaphore = new Semaphore(2);
  const permit = await semaphore.acquire();
  assertEquals(await semaphore.with(() => semaphore.available), 0);
  permit.release();
  assertEquals(semaphore.available, 2);
  const unlimited = new Semaphore(Infinity);
  assertEquals(await unlimited.with(() => unlimited.available), Infinity);
});

Deno.test("Semaphore refuses a senseless number of permits", () => {
  for (const permits of [0, -1, 1.5, NaN, "2", undefined]) {
    assertThrows(() => new Semaphore(permits), RangeError, "permits must be");
  }
});

Deno.test("Locks print and compare by their value", () => {
  const [mutex, lock] = [new Mutex(5), new RwLock("a")];
  assertEquals(inspect(mutex), "Mutex(5)");
  assertEquals(inspect(new RwLock(5)), "RwLock(5)");
  assertEquals(inspect(new Semaphore(2)), "Semaphore(2 available)");
  assertEquals(mutex, new Mutex(5));
  assertNotEquals(mutex, new Mutex(6));
  assertNotEquals(lock, new RwLock("b"));
  mutex.tryLock();
  lock.tryWrite();
  assertEquals(inspect(mutex), "Mutex(<locked>)");
  assertEquals(inspect(lock), "RwLock(<locked>)");
});
