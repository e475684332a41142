import { mismatch } from "../_check.ts";
import { isOneShot, type Plan, pullerSource } from "../_iter/plan.ts";
import type { Puller } from "../_iter/protocol.ts";
import { isThenable } from "../_thenable.ts";
import { AsyncRun } from "./async_run.ts";

export function withSignal(plan: Plan, signal: AbortSignal): Plan {
  if (typeof signal?.throwIfAborted !== "function") {
    throw mismatch("watch a signal", "an AbortSignal", signal);
  }
  return pullerSource(() => new AbortablePuller(plan, signal), isOneShot(plan));
}

class AbortablePuller implements Puller {
  readonly #upstream: AsyncRun;
  readonly #signal: AbortSignal;
  #stopListening: (() => void) | undefined;
  #wasInterrupted = false;

  constructor(plan: Plan, signal: AbortSignal) {
    this.#upstream = new AsyncRun(plan);
    this.#signal = signal;
  }

  next(): unknown {
    const signal = this.#signal;
    signal.throwIfAborted();
    const item = this.#upstream.next();
    if (!isThenable(item)) return item;
    // Listens only while it waits, so an abandoned run leaves nothing behind.
    return new Promise((resolve, reject) => {
      const onAbort = (): void => {
        this.#wasInterrupted = true;
        reject(signal.reason);
      };
      const stop = (): void => signal.removeEventListener("abort", onAbort);
      this.#stopListening = stop;
      item.then(stop, stop);
      item.then(resolve, reject);
      if (signal.aborted) onAbort();
      else signal.addEventListener("abort", onAbort);
    });
  }

  close(): unknown {
    this.#stopListening?.();
    const closing = this.#upstream.close();
    // A generator closes only after its pending read, which may never end.
    return this.#wasInterrupted ? void closing.catch(() => {}) : closing;
  }
}
