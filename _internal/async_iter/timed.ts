// The source and the adapter that watch the clock.

import { checkInteger, mismatch } from "../base/check.ts";
import { isThenable } from "../base/recognise.ts";
import { checkTime, Pacer, startTimer } from "../base/time.ts";
import { type Plan, pullerSource } from "../iter/plan.ts";
import { END, isEnd, type Puller } from "../iter/protocol.ts";
import { chunks } from "../iter/stages/grouping.ts";
import { AsyncRun, withGrace } from "./async_run.ts";

/** The options of `AsyncIter.chunks`. */
export interface ChunksOptions {
  /** How many milliseconds the first item of a chunk may wait for the rest. */
  maxWait?: number | undefined;
}

export function interval(period: number): Plan {
  checkTime(period, "make an interval", "the period");
  return pullerSource(() => new IntervalPuller(period));
}

class IntervalPuller implements Puller {
  readonly #period: number;
  #due: number | undefined;
  #count = 0;
  #callOff: (() => void) | undefined;

  constructor(period: number) {
    this.#period = period;
  }

  next(): Promise<unknown> {
    const now = performance.now();
    const due = this.#due ??= now + this.#period;
    return new Promise((resolve) => {
      // Even a late tick takes a timer, so that a slow consumer starves nothing.
      const cancel = startTimer(
        () => resolve(this.#tick(due)),
        Math.max(0, Math.ceil(due - now)),
      );
      this.#callOff = () => (cancel(), resolve(END));
    });
  }

  close(): void {
    this.#callOff?.();
  }

  #tick(due: number): number {
    const period = this.#period;
    const late = Math.max(0, performance.now() - due);
    this.#due = period === 0
      ? due
      : due + period * (Math.floor(late / period) + 1);
    return this.#count++;
  }
}

export function timedChunks(
  plan: Plan,
  size: number,
  options: ChunksOptions = {},
): Plan {
  if (typeof options !== "object" || options === null) {
    throw mismatch("make chunks", "options such as { maxWait }", options);
  }
  const { maxWait = Infinity } = options;
  if (maxWait === Infinity) return chunks(plan, size, true);
  checkInteger(size, 1, "make chunks", "the size");
  checkTime(maxWait, "make chunks", "maxWait");
  return pullerSource(
    () => new ChunkPuller(plan, size, maxWait),
    plan.isOneShot,
  );
}

class ChunkPuller implements Puller {
  readonly #upstream: Puller;
  readonly #size: number;
  readonly #maxWait: number;
  #chunk: unknown[] = [];
  /** When the first item of the chunk will have waited long enough. */
  #due = Infinity;
  #isReading = false;
  #hasEnded = false;
  #failure: { error: unknown } | undefined;
  #cancelTimer: (() => void) | undefined;
  #wake: (() => void) | undefined;

  constructor(plan: Plan, size: number, maxWait: number) {
    // Paced, so that a long search for the next item does not starve the timer.
    this.#upstream = new AsyncRun(plan, undefined, new Pacer());
    this.#size = size;
    this.#maxWait = maxWait;
  }

  async next(): Promise<unknown> {
    while (!this.#isReady()) {
      if (!this.#isReading) this.#read();
      if (!this.#isReading) continue;
      if (this.#chunk.length > 0) this.#cancelTimer ??= this.#startTimer();
      await new Promise<void>((resolve) => this.#wake = resolve);
    }
    this.#stopTimer();
    const chunk = this.#chunk;
    this.#chunk = [];
    this.#due = Infinity;
    // The items before an error are handed over first.
    if (chunk.length > 0) return chunk;
    if (this.#failure) throw this.#failure.error;
    return END;
  }

  close(deadline?: Promise<void>): unknown {
    this.#hasEnded = true;
    this.#chunk = [];
    this.#stopTimer();
    this.#wake?.();
    return this.#isReading
      ? withGrace(deadline, (deadline) => this.#upstream.close(deadline))
      : this.#upstream.close(deadline);
  }

  // Reads the clock, since a source that never really waits starves the timer.
  #isReady(): boolean {
    const { length } = this.#chunk;
    return this.#hasEnded || length >= this.#size ||
      (length > 0 && performance.now() >= this.#due);
  }

  #read(): void {
    const item = this.#upstream.next();
    if (!isThenable(item)) return this.#add(item);
    this.#isReading = true;
    item.then((item) => this.#add(item), (error) => {
      this.#failure = { error };
      this.#add(END);
    });
  }

  #add(item: unknown): void {
    this.#isReading = false;
    if (isEnd(item)) this.#hasEnded = true;
    else if (!this.#hasEnded && this.#chunk.push(item) === 1) {
      this.#due = performance.now() + this.#maxWait;
    }
    this.#wake?.();
  }

  #startTimer(): () => void {
    return startTimer(() => {
      // A timer may fire a little before its time.
      this.#due = -Infinity;
      this.#wake?.();
    }, Math.max(0, Math.ceil(this.#due - performance.now())));
  }

  #stopTimer(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
  }
}
