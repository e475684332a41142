// The plain engine, driven so that it can wait. It runs without a promise for
// as long as nothing hands it one.

import { isThenable } from "../base/recognise.ts";
import { type Pacer, startTimer } from "../base/time.ts";
import type { Open, Plan } from "../iter/plan.ts";
import { END, type Puller } from "../iter/protocol.ts";
import { type Consumer, Run, WAIT, type Waiter } from "../iter/run.ts";
import { asyncPlanOf } from "./sources.ts";

/** Runs `plan` into `consumer`. */
export async function consumeAsync<R>(
  plan: Plan,
  consumer: Consumer<R>,
): Promise<R> {
  await new AsyncRun(plan, consumer).next();
  return consumer.result(consumer.state);
}

/**
 * A generator closes only after its pending read, which on a quiet socket may
 * never end. Waiting longer than this would hide an error or hang a `break`.
 */
const PENDING_READ_GRACE_MS = 100;

/**
 * Calls `close` with a deadline for sources that are in the middle of a read:
 * the one that has been `given` from downstream, or else a new one.
 */
export async function withGrace(
  given: Promise<void> | undefined,
  close: (deadline: Promise<void>) => unknown,
): Promise<void> {
  if (given) return void await close(given);
  let cancel: (() => void) | undefined;
  try {
    await close(
      new Promise((end) => cancel = startTimer(end, PENDING_READ_GRACE_MS)),
    );
  } finally {
    cancel?.();
  }
}

function open(plan: Plan): Puller {
  return new AsyncRun(plan);
}

/**
 * `next` gives an item, `END` or a promise of either, and never throws. Only
 * `close` may be called while that promise is pending.
 */
export class AsyncRun implements Puller, Waiter {
  readonly planOf = asyncPlanOf;
  readonly open: Open;
  readonly #pacer: Pacer | undefined;
  readonly #run: Run;
  #pending: PromiseLike<unknown> | undefined;
  #resume: ((value: unknown) => void) | undefined;
  /** The closing of a feed that has ended, while it is waited for. */
  #feedClosing: Promise<unknown> | undefined;
  #closing: Promise<void> | undefined;

  /** With a `pacer`, neither this run nor those inside it starve timers. */
  constructor(plan: Plan, consumer?: Consumer<unknown>, pacer?: Pacer) {
    this.#pacer = pacer;
    this.open = pacer ? (plan) => new AsyncRun(plan, undefined, pacer) : open;
    this.#run = new Run(plan, consumer, this);
  }

  next(): unknown {
    try {
      const item = this.#run.advance();
      return item === WAIT ? this.#wait() : item;
    } catch (error) {
      return this.#fail(error);
    }
  }

  close(deadline?: Promise<void>): Promise<void> {
    return this.#closing ??= this.#closeAll(deadline);
  }

  wait(promise: PromiseLike<unknown>, resume?: (value: unknown) => void): void {
    this.#pending = promise;
    this.#resume = resume;
  }

  waitForClosing(closing: PromiseLike<unknown>): void {
    this.#feedClosing = Promise.resolve(closing);
    this.wait(this.#feedClosing, () => this.#feedClosing = undefined);
  }

  pace(): Promise<void> | undefined {
    return this.#pacer?.step();
  }

  async #wait(): Promise<unknown> {
    try {
      for (;;) {
        const value = await this.#pending;
        const turn = this.pace();
        if (turn !== undefined) await turn;
        if (this.#closing) return END;
        this.#resume?.(value);
        const item = this.#run.advance();
        if (item !== WAIT) return item;
      }
    } catch (error) {
      return this.#fail(error);
    }
  }

  async #fail(error: unknown): Promise<never> {
    // As in `for await`, the first error wins over one from closing.
    await this.close().catch(() => {});
    throw error;
  }

  async #closeAll(deadline: Promise<void> | undefined): Promise<void> {
    const pullers = [];
    for (let open; (open = this.#run.popOpen());) pullers.push(open);
    const errors: unknown[] = [];
    // A feed that is closing has left the run, but must still be waited for.
    if (this.#feedClosing) await this.#feedClosing.catch((e) => errors.push(e));
    for (const puller of pullers) {
      try {
        const closing = puller.close(deadline);
        if (isThenable(closing)) await closing;
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
