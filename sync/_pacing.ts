// A lock or a channel lets the event loop turn by holding back a reply. The call
// itself takes effect at once, so callers keep their order.

import { onAbort } from "../_internal/base/abort.ts";
import { Pacer } from "../_internal/base/time.ts";

// Reading the clock costs more than a call that need not wait.
const MAX_STRIDE = 256;

/** Settles a caller's promise. A promise as the reply is a rejection. */
export type Resolve<Reply> = (reply: Reply | Promise<Reply>) => void;

/** Keeps a loop of calls with one signal from starving the timer behind it. */
export class Pacing {
  #pacer: Pacer | undefined;
  #seen: WeakSet<AbortSignal> | undefined;
  #last: AbortSignal | undefined;

  /**
   * Counts a call, and tells whether to `hold` its reply. A signal's first call
   * is no loop. Calls without one start no turn, but do not overtake during one.
   */
  isDue(signal: AbortSignal | undefined): boolean {
    if (signal === undefined) return this.#pacer?.turn !== undefined;
    if (signal !== this.#last && !this.#meet(signal)) return false;
    return this.#pacer?.step() !== undefined;
  }

  /**
   * The reply that `start` gives, once the turn under way is over. A timeout
   * that passes meanwhile no longer listens, so at an abort `undo` takes the
   * reply back and the call rejects. Without `undo`, the reply then goes at once.
   */
  hold<Reply>(
    start: (resolve: Resolve<Reply>) => void,
    signal: AbortSignal | undefined,
    undo?: (reply: Reply) => void,
  ): Promise<Reply> {
    const turn = this.#pacer?.turn;
    return new Promise((resolve, reject) =>
      start((reply) => {
        const isOver = turn === undefined || turn !== this.#pacer?.turn;
        if (isOver || reply instanceof Promise || signal?.aborted) {
          return resolve(reply);
        }
        const unwatch = signal && onAbort(signal, () => {
          if (undo === undefined) return resolve(reply);
          reject(signal.reason);
          undo(reply);
        });
        turn.then(() => (unwatch?.(), resolve(reply)));
      })
    );
  }

  /** Whether `signal` has been here before. */
  #meet(signal: AbortSignal): boolean {
    const seen = this.#seen ??= new WeakSet();
    if (!seen.has(signal)) {
      seen.add(signal);
      return false;
    }
    this.#last = signal;
    this.#pacer ??= new Pacer(MAX_STRIDE);
    return true;
  }
}
