import {
  AsyncResult,
  Cache,
  Channel,
  Err,
  Iter,
  Mutex,
  Ok,
  OnceCell,
  RwLock,
  SafeMap,
  Semaphore,
  TaskGroup,
} from "@ochre/std";
import { assert, assertEquals } from "@std/assert";
import { ticks, track } from "../support/async.ts";

const endless = (capacity) => Channel.from(Iter.range(0, Infinity), capacity);
const nothing = () => {};

// Each gives one step of a loop that never really waits.
const steps = {
  "TaskGroup.ready()": () => {
    const group = new TaskGroup({ limit: 2, keepResults: false });
    return () => group.ready().then(() => void group.go(nothing));
  },
  "TaskGroup.go()": ({ signal }) => {
    const group = new TaskGroup({ signal, keepResults: false });
    return () => group.go(() => Err("no"));
  },
  "TaskGroup.wait()": (options) => {
    const group = new TaskGroup();
    return () => group.wait(options);
  },
  "Mutex.with(), contended": (options) => {
    const mutex = new Mutex();
    let ahead = mutex.lock();
    return async () => {
      const guard = await ahead;
      ahead = mutex.lock(options);
      ahead.catch(nothing);
      guard.unlock();
    };
  },
  "RwLock.withRead()": (options) => {
    const lock = new RwLock();
    return () => lock.withRead(nothing, options);
  },
  "Channel.send()": (options) => {
    const channel = new Channel(1);
    return () => channel.send(channel.tryRecv().isSome(), options);
  },
  "Channel.recv()": (options) => {
    const channel = endless(0);
    return () => channel.recv(options);
  },
  "Channel.select()": (options) => {
    const channels = { a: endless(0), b: endless(4) };
    return () => Channel.select(channels, options);
  },
  "Channel.iter()": (options) => {
    const items = endless(4).iter(options)[Symbol.asyncIterator]();
    return () => items.next();
  },
  "OnceCell.getOrInit()": (options) => {
    const cell = new OnceCell();
    return () => cell.getOrInit(nothing, options);
  },
  "SafeMap.update()": (options) => {
    const map = new SafeMap();
    return () => map.update("a", nothing, options);
  },
  "Cache.getOrLoad()": (options) => {
    const cache = new Cache();
    return () => cache.getOrLoad("a", Ok, options);
  },
};

for (const [name, makeStep] of Object.entries(steps)) {
  Deno.test(`A loop on ${name} lets a timer abort it`, async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const step = makeStep({ signal });
    setTimeout(() => controller.abort("stop"), 1);
    const giveUp = performance.now() + 10_000;
    try {
      while (!signal.aborted && performance.now() < giveUp) await step();
    } catch (thrown) {
      assertEquals(thrown, "stop");
    }
    assert(signal.aborted);
  });
}

function work(milliseconds) {
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}

Deno.test("A timer can cancel a TaskGroup's queue of tasks that never wait", async () => {
  const controller = new AbortController();
  const group = new TaskGroup({ limit: 1, signal: controller.signal });
  for (let n = 0; n < 1000; n++) group.go(() => Promise.resolve(1).then(work));
  setTimeout(() => controller.abort(), 1);
  assertEquals((await group.wait()).at(-1).unwrapErr().kind, "Aborted");
});

Deno.test("Callers go on in order while the event loop turns", async () => {
  const { signal } = new AbortController();
  const [channel, semaphore] = [new Channel(5), new Semaphore(3)];
  const [received, entered, calls] = [[], [], []];
  const numbers = Iter.range(0, 60).collect();
  for (const n of numbers) {
    const options = n % 3 === 0 ? { signal } : {};
    if (n < 5) channel.trySend(n);
    calls.push(
      channel.recv(options).then(({ value }) => received.push(value)),
      semaphore.with(() => (work(0.3), entered.push(n)), options),
    );
  }
  for (const n of numbers.slice(5)) {
    work(0.3);
    await channel.send(n);
  }
  await Promise.all(calls);
  assertEquals([received, entered], [numbers, numbers]);
});

Deno.test("A lone call under a timeout is answered before any timer", async () => {
  const [channel, mutex] = [endless(1), new Mutex()];
  const sink = new Channel(Infinity);
  const calls = [
    (options) => channel.recv(options),
    (options) => Channel.select({ channel }, options),
    (options) => sink.send(1, options),
    (options) => mutex.with(nothing, options),
  ];
  const loop = { signal: new AbortController().signal };
  for (const call of calls) {
    for (let step = 0; step < 20; step++) {
      work(0.5);
      await call(loop);
      const lone = track(call({ signal: new AbortController().signal }));
      await ticks(10);
      assertEquals(lone.state, "fulfilled");
    }
  }
});

for (const capacity of [0, 4]) {
  const idle = new Channel();
  const receives = {
    recv: async (channel, options) => (await channel.recv(options)).unwrap(),
    select: async (channel, options) =>
      (await Channel.select({ idle, channel }, options)).unwrap().value,
  };
  for (const [name, receive] of Object.entries(receives)) {
    Deno.test(`A timeout loses no item of a loop on ${name}, with capacity ${capacity}`, async () => {
      const channel = endless(capacity);
      const received = [];
      for (let round = 0; round < 3; round++) {
        const batch = [];
        const outcome = await AsyncResult.timeout(async (signal) => {
          while (true) batch.push(await receive(channel, { signal }));
        }, 1);
        assertEquals(outcome.unwrapErr().kind, "TimedOut");
        for (const item of batch) received.push(item);
      }
      received.push(await receive(channel));
      assertEquals(received.findIndex((item, index) => item !== index), -1);
    });
  }
}

Deno.test("A timeout leaves no lock with work that reuses its signal", async () => {
  const mutex = new Mutex();
  let entries = 0;
  const outcome = await AsyncResult.timeout(async (signal) => {
    while (true) {
      const guard = await mutex.lock({ signal });
      if (signal.aborted) return guard;
      entries++;
      guard.unlock();
    }
  }, 1);
  assertEquals(outcome.unwrapErr().kind, "TimedOut");
  assert(entries > 0);
  assertEquals(mutex.isLocked(), false);
});

Deno.test("A send that an abort catches in a turn says whether it went", async () => {
  const channel = new Channel(Infinity);
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 1);
  let sent = 0;
  while (await channel.send(0, { signal: controller.signal }).isOk()) sent++;
  assertEquals(channel.size, sent);
});

Deno.test("Calls without a signal start no turn, even after a loop with one", async () => {
  const mutex = new Mutex();
  const { signal } = new AbortController();
  for (let step = 0; step < 3; step++) await mutex.with(nothing, { signal });
  for (let step = 0; step < 20; step++) {
    work(0.5);
    const call = track(mutex.with(nothing));
    await ticks(10);
    assertEquals(call.state, "fulfilled");
  }
});

Deno.test("A pause for timers does not end a TaskGroup's stream() or wait()", async () => {
  for (const signal of [undefined, new AbortController().signal]) {
    const group = new TaskGroup({ limit: 8, signal });
    // The tasks overlap, so the group is never idle of itself.
    const task = async () => {
      for (let tick = 0; tick < 20; tick++) await undefined;
    };
    group.go(task);
    const [streamed, waited] = [group.stream().count(), group.wait()];
    let tasks = 1;
    // Long enough for several pauses, in which the tasks run out.
    for (const end = performance.now() + 40; performance.now() < end; tasks++) {
      await group.ready();
      group.go(task);
    }
    assertEquals([await streamed, (await waited).length], [tasks, tasks]);
  }
});
