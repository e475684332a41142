// A lock or a channel lets the event loop turn by holding back a reply. The call
// itself takes effect at once, so callers keep their order.

import { Pacer } from "../_internal/base/time.ts";

/** Tells the calls of a loop that watches a signal, which need pacing, from others. */
export class LoopDetector {
  #pacer: Pacer | undefined;
  #seen: WeakSet<AbortSignal> | undefined;
  #last: AbortSignal | undefined;

  /**
   * The pacer for a call. A signal's first call has none: it may be all that a
   * timeout guards, and a deadline that passed during the turn would lose its item
   * or its lock. Calls without a signal are paced along, so as not to overtake.
   */
  pacerFor(signal: AbortSignal | undefined): Pacer | undefined {
    return signal === undefined || signal === this.#last
      ? this.#pacer
      : this.#meet(signal);
  }

  #meet(signal: AbortSignal): Pacer | undefined {
    const seen = this.#seen ??= new WeakSet();
    if (!seen.has(signal)) return void seen.add(signal);
    this.#last = signal;
    return this.#pacer ??= new Pacer();
  }
}

/**
 * For a caller who need not wait: `reply` after a turn, if one is due. If not,
 * the caller makes the promise, which V8 does faster where it knows the type.
 */
export function holdBack<Reply>(
  reply: Reply,
  pacer: Pacer | undefined,
): Promise<Reply> | undefined {
  const turn = pacer?.step();
  return turn && replyAfter(turn, reply);
}

/** Apart, or its closure would cost each caller an allocation, turn or not. */
export function replyAfter<Reply>(
  turn: Promise<void>,
  reply: Reply,
): Promise<Reply> {
  return turn.then(() => reply);
}

/** For a caller who waits: a `resolve` that first lets a turn pass, if one is due. */
export function paced<Reply>(
  resolve: (reply: Reply | Promise<Reply>) => void,
  pacer: Pacer,
): typeof resolve {
  return (reply) => {
    // A rejection that was held back would count as unhandled.
    const turn = reply instanceof Promise ? undefined : pacer.step();
    if (turn) turn.then(() => resolve(reply));
    else resolve(reply);
  };
}
