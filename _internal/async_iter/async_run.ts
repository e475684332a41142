// The plain engine, driven so that it can wait. It runs without a promise for
// as long as nothing hands it one.

import { isThenable } from "../base/recognise.ts";
import type { Plan } from "../iter/plan.ts";
import { type Consumer, END, type Puller } from "../iter/protocol.ts";
import { Run, WAIT } from "../iter/run.ts";
import {
  type Feed,
  type Node,
  nodeOf,
  type Waiter,
} from "../iter/run_state.ts";
import { asyncPlanOf } from "./sources.ts";

/** Runs `plan` into `consumer`. */
export async function consumeAsync<R>(
  plan: Plan,
  consumer: Consumer<R>,
): Promise<R> {
  const sink = nodeOf(consumer);
  const run = new AsyncRun(plan, sink);
  await run.next();
  await run.close();
  // The state is what this consumer's `op` makes of its own `initial`.
  return consumer.finish(sink.state as never);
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
  readonly open = open;
  readonly #run: Run;
  #pending: PromiseLike<unknown> | undefined;
  #resume: ((value: unknown) => void) | undefined;
  /** The closing of a feed that has ended, while it is waited for. */
  #feedClosing: Promise<unknown> | undefined;
  #closing: Promise<void> | undefined;

  constructor(plan: Plan, sink?: Node) {
    this.#run = new Run(plan, sink, this);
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

  awaitItem(item: PromiseLike<unknown>, feed: Feed): void {
    this.#pending = item;
    this.#resume = (value) => {
      if (value === END) feed.items = [];
      else this.#run.push(feed.into, [value]);
    };
  }

  awaitAnswer(answer: PromiseLike<unknown>, node: Node, item: unknown): void {
    this.#pending = answer;
    // The item enters the node again, whose callback this once just answers.
    this.#resume = (value) => {
      const { f } = node;
      node.f = () => {
        node.f = f;
        return value;
      };
      this.#run.push(node, [item]);
    };
  }

  awaitClosing(closing: PromiseLike<unknown>): void {
    this.#pending = this.#feedClosing = Promise.resolve(closing);
    this.#resume = () => this.#feedClosing = undefined;
  }

  async #wait(): Promise<unknown> {
    try {
      for (;;) {
        const value = await this.#pending;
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
