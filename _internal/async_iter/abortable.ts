import { onAbort, untilAborted } from "../base/abort.ts";
import { mismatch } from "../base/check.ts";
import { isThenable } from "../base/recognise.ts";
import { Pacer } from "../base/time.ts";
import { type Plan, pullerSource } from "../iter/plan.ts";
import type { Puller } from "../iter/protocol.ts";
import { AsyncRun } from "./async_run.ts";

/** A step may take only nanoseconds, and far less than a look at the clock. */
const MAX_STRIDE = 512;

export function withSignal(plan: Plan, signal: AbortSignal): Plan {
  if (typeof signal?.throwIfAborted !== "function") {
    throw mismatch("watch a signal", "an AbortSignal", signal);
  }
  // One for all runs, which may be many and short, as under `cycle`.
  const pacer = new Pacer(MAX_STRIDE);
  return pullerSource(
    () => new AbortablePuller(plan, signal, pacer),
    plan.isOneShot,
  );
}

class AbortablePuller implements Puller {
  readonly #upstream: AsyncRun;
  readonly #signal: AbortSignal;
  #unwatch: (() => void) | undefined;
  #isWaiting = false;

  constructor(plan: Plan, signal: AbortSignal, pacer: Pacer) {
    this.#upstream = new AsyncRun(plan, undefined, pacer);
    this.#signal = signal;
  }

  next(): unknown {
    const signal = this.#signal;
    signal.throwIfAborted();
    const turn = this.#upstream.pace();
    if (turn !== undefined) return turn.then(() => this.next());
    const item = this.#upstream.next();
    if (!isThenable(item)) return item;
    this.#isWaiting = true;
    // Listens only while it waits, so an abandoned run leaves nothing behind.
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      this.#unwatch = signal.aborted ? void abort() : onAbort(signal, abort);
      item.then(this.#stopWaiting, this.#stopWaiting);
      item.then(resolve, reject);
    });
  }

  async close(deadline?: Promise<void>): Promise<void> {
    // After an abort, no source is given time to end its read.
    const isGivenUp = this.#isWaiting && this.#signal.aborted;
    const closing = this.#upstream.close(
      isGivenUp ? Promise.resolve() : deadline,
    );
    if (!this.#isWaiting) return closing;
    try {
      // A generator closes only after its pending read, which may never end.
      await untilAborted(closing, this.#signal);
    } catch (error) {
      if (!this.#signal.aborted) throw error;
    } finally {
      this.#stopWaiting();
    }
  }

  readonly #stopWaiting = (): void => {
    this.#isWaiting = false;
    this.#unwatch?.();
  };
}
