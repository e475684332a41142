import { checkFunction, checkLimit } from "../base/check.ts";
import { isThenable } from "../base/recognise.ts";
import { type Plan, pullerSource } from "../iter/plan.ts";
import { END, type Puller, SKIP } from "../iter/protocol.ts";
import { withGrace } from "./async_run.ts";

/** The options of `AsyncIter.mapConcurrent`. */
export interface ConcurrentOptions {
  /** How many items may be running or waiting to be yielded. At least 1. */
  limit: number;
  /** Whether results keep the order of the items, which is the default. */
  ordered?: boolean | undefined;
}

type Mapper = (item: never, signal: AbortSignal) => unknown;

export function mapConcurrent(
  plan: Plan,
  f: Mapper,
  options: ConcurrentOptions,
): Plan {
  checkFunction(f, "mapConcurrent");
  checkLimit(options?.limit, 1, "mapConcurrent", "limit");
  const { limit, ordered = true } = options;
  return pullerSource(
    (open) => new ConcurrentPuller(open(plan), f, limit, ordered),
    plan.isOneShot,
  );
}

/** A place in the queue of results. `value` is `SKIP` until it is known. */
interface Slot {
  value: unknown;
  next: Slot | undefined;
}

class ConcurrentPuller implements Puller {
  readonly #upstream: Puller;
  readonly #f: Mapper;
  readonly #isOrdered: boolean;
  readonly #limit: number;
  /** The slot before the first in the queue. */
  #head: Slot = { value: SKIP, next: undefined };
  #tail = this.#head;
  #unyielded = 0;
  #running = 0;
  readonly #shared = new AbortController();
  readonly #controllers = new Set<AbortController>();
  #isReading = false;
  #hasEnded = false;
  #isStopped = false;
  #failure: { error: unknown } | undefined;
  #change: Promise<void> | undefined;
  #announce: (() => void) | undefined;

  constructor(upstream: Puller, f: Mapper, limit: number, ordered: boolean) {
    this.#upstream = upstream;
    this.#f = f;
    this.#limit = limit;
    this.#isOrdered = ordered;
  }

  next(): unknown {
    const item = this.#poll();
    return item === SKIP ? this.#wait() : item;
  }

  async close(deadline?: Promise<void>): Promise<void> {
    this.#stop();
    while (this.#running > 0) await this.#nextChange();
    if (!this.#isReading) return void await this.#upstream.close();
    await withGrace(deadline, async (deadline) => {
      await this.#upstream.close(deadline);
      // The read may be in a callback upstream, which closing does not wait for.
      if (this.#isReading) await Promise.race([this.#nextChange(), deadline]);
    });
  }

  async #wait(): Promise<unknown> {
    for (;;) {
      await this.#nextChange();
      const item = this.#poll();
      if (item !== SKIP) return item;
    }
  }

  #poll(): unknown {
    this.#fill();
    const first = this.#head.next;
    if (first && first.value !== SKIP) {
      const { value } = this.#head = first;
      first.value = SKIP;
      this.#unyielded--;
      return value;
    }
    if (this.#failure) throw this.#failure.error;
    const isDone = this.#isStopped || (this.#hasEnded && this.#unyielded === 0);
    return isDone ? END : SKIP;
  }

  #fill(): void {
    while (
      this.#unyielded < this.#limit && !this.#isReading && !this.#hasEnded &&
      !this.#isStopped
    ) {
      const item = this.#upstream.next();
      if (!isThenable(item)) {
        this.#start(item);
        continue;
      }
      this.#isReading = true;
      item.then((item) => {
        this.#isReading = false;
        if (!this.#isStopped) this.#start(item);
        this.#fill();
        this.#notify();
      }, (error) => {
        this.#isReading = false;
        this.#fail(error);
      });
    }
  }

  #start(item: unknown): void {
    if (item === END) {
      this.#hasEnded = true;
      return;
    }
    // With a signal of its own, a finished call is never aborted, so the body of
    // a response stays readable. A callback that takes none is spared the cost.
    const f = this.#f;
    const own = f.length === 1 ? undefined : new AbortController();
    let answer;
    try {
      // The public class has matched the plan's items with the callback's.
      answer = f(item as never, (own ?? this.#shared).signal);
    } catch (error) {
      return this.#fail(error);
    }
    this.#unyielded++;
    if (!isThenable(answer)) return void this.#enqueue(answer);

    const slot = this.#isOrdered ? this.#enqueue(SKIP) : undefined;
    this.#running++;
    if (own) this.#controllers.add(own);
    const leave = (): void => {
      this.#running--;
      if (own) this.#controllers.delete(own);
      this.#notify();
    };
    Promise.resolve(answer).then((value) => {
      leave();
      if (!this.#isStopped) (slot ?? this.#enqueue(SKIP)).value = value;
    }, (error) => {
      leave();
      this.#fail(error);
    });
  }

  #enqueue(value: unknown): Slot {
    return this.#tail = this.#tail.next = { value, next: undefined };
  }

  #fail(error: unknown): void {
    if (!this.#isStopped) this.#failure = { error };
    this.#stop();
  }

  #stop(): void {
    // Only once: each aborted call that rejects comes back here.
    const mustAbort = !this.#isStopped && this.#running > 0;
    this.#isStopped = true;
    if (mustAbort) {
      this.#shared.abort();
      // Making a reason costs more than the abort, so they all get the same.
      const { reason } = this.#shared.signal;
      for (const controller of this.#controllers) controller.abort(reason);
    }
    this.#notify();
  }

  #nextChange(): Promise<void> {
    return this.#change ??= new Promise((resolve) => this.#announce = resolve);
  }

  #notify(): void {
    this.#announce?.();
    this.#change = this.#announce = undefined;
  }
}
