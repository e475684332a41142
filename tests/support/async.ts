import { assertEquals } from "@std/assert";
import { setImmediate } from "node:timers";

/** Lets every promise that can settle without a timer do so. */
export function settle() {
  return new Promise((resolve) => setImmediate(resolve));
}

export async function ticks(count) {
  for (let tick = 0; tick < count; tick++) await undefined;
}

export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) =>
    Object.assign(parts, { resolve, reject })
  );
  return parts;
}

/** Shows how a promise stands: "pending", "fulfilled" or "rejected". */
export function track(promise) {
  const tracked = { state: "pending", value: undefined };
  promise.then(
    (value) => Object.assign(tracked, { state: "fulfilled", value }),
    (value) => Object.assign(tracked, { state: "rejected", value }),
  );
  return tracked;
}

/** What a promise rejects with, be it an error or not. */
export async function reasonOf(promise) {
  const tracked = track(promise);
  await settle();
  assertEquals(tracked.state, "rejected");
  return tracked.value;
}

/** An `AbortController` whose `listeners` are those now on its signal. */
export function watchedController() {
  const controller = new AbortController();
  const { signal } = controller;
  const listeners = new Set();
  for (const [name, change] of [["add", "add"], ["remove", "delete"]]) {
    const original = signal[`${name}EventListener`];
    signal[`${name}EventListener`] = (type, listener, options) => {
      listeners[change](listener);
      original.call(signal, type, listener, options);
    };
  }
  return { signal, listeners, abort: (reason) => controller.abort(reason) };
}

/** Runs `test` on a clock that only it moves, and fails if a timer is left. */
export async function withFakeClock(test) {
  const real = { setTimeout, clearTimeout, setImmediate };
  const timers = new Set();
  let turns = 0;
  const clock = {
    now: 0,
    timers,
    /** Fires timers in order, for so long or until there are none. */
    async run(milliseconds = Infinity) {
      const end = clock.now + milliseconds;
      while (true) {
        do await settle(); while (turns > 0);
        const [next] = [...timers].sort((a, b) => a.due - b.due);
        if (!next || next.due > end) break;
        timers.delete(next);
        clock.now = next.due;
        next.callback();
      }
      if (end < Infinity) clock.now = end;
    },
  };
  globalThis.setTimeout = (callback, delay = 0) => {
    // As with a real timer, a delay beyond 32 bits fires at once.
    const timer = { callback, due: clock.now + (delay < 2 ** 31 ? delay : 1) };
    timers.add(timer);
    return timer;
  };
  globalThis.clearTimeout = (timer) => timers.delete(timer);
  // Time stands still while a loop lets the event loop turn.
  globalThis.setImmediate = (callback) => {
    turns++;
    return setImmediate(() => (turns--, callback()));
  };
  // It is the object's own on Bun, and inherited elsewhere.
  const realNow = Object.getOwnPropertyDescriptor(performance, "now");
  Object.defineProperty(performance, "now", {
    value: () => clock.now,
    configurable: true,
  });
  try {
    await test(clock);
    assertEquals(timers.size, 0, "A timer was left behind");
  } finally {
    Object.assign(globalThis, real);
    delete performance.now;
    if (realNow) Object.defineProperty(performance, "now", realNow);
  }
}

/**
 * Lets fast-check's scheduler release what `actors` wait for, in its own order,
 * and fails if any of them rejects or never ends.
 */
export async function interleave(scheduler, actors) {
  const tracked = actors.map(track);
  while (await settle(), scheduler.count() > 0) await scheduler.waitNext(1);
  for (const { state, value } of tracked) {
    if (state === "rejected") throw value;
    assertEquals(state, "fulfilled", "An actor was left waiting");
  }
}

/** A point at which the scheduler may let others go first. */
export function pause(scheduler) {
  return scheduler.schedule(Promise.resolve());
}
