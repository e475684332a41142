import { MAX_DELAY } from "../_internal/base/time.ts";
import { WaitQueue } from "./_wait_queue.ts";

// Timers are no finer than this, so starts that are due more often than once
// in this many milliseconds have to come in small bursts.
const TIMER_GRAIN = 4;

/** A task, as far as a {@linkcode Gate} knows it. */
export interface Ticket {
  /** Makes the task give up its place in the queue. */
  readonly signal: AbortSignal | undefined;
  /** Set by the gate when it lets the task in. */
  isIn: boolean;
}

/**
 * Decides when the tasks of a group start: in order, at most `limit` at a time
 * and at most `rate` a second. A task that is let in calls `started()` when its
 * synchronous part is over, and `leave()` when it ends.
 */
export class Gate<T extends Ticket> {
  readonly #limit: number;
  readonly #interval: number;
  readonly #tasks = new WaitQueue<T, T>({
    reply: (_, ticket) => ticket,
    onLeave: () => this.#admit(),
  });
  readonly #producers = new WaitQueue<void, void>();
  readonly #pace: () => Promise<void> | undefined;
  #running = 0;
  #starting = 0;
  #nextStart = -Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isOffering = false;

  /** `pace` counts a step, and now and then gives a turn to wait for. */
  constructor(
    limit: number,
    rate: number,
    pace: () => Promise<void> | undefined,
  ) {
    this.#pace = pace;
    this.#limit = limit;
    this.#interval = 1000 / rate;
  }

  get running(): number {
    return this.#running;
  }

  /**
   * Lets a task in on the caller's stack, if it can. It cannot while another is
   * starting: that keeps the order, and keeps the stack flat when tasks add tasks.
   */
  tryEnter(ticket: T): boolean {
    return this.#starting === 0 && this.#hasRoom() && this.#letIn(ticket);
  }

  /** Gives `ticket` back once it is let in, aborted or dismissed. */
  enter(ticket: T): Promise<T> {
    const turn = this.#tasks.wait(ticket, ticket.signal);
    this.#admit();
    return turn;
  }

  started(): void {
    this.#starting--;
  }

  leave(): void {
    this.#running--;
    this.#admit();
  }

  /** Turns away every task that waits. */
  dismiss(): void {
    this.#tasks.serveAll((ticket) => ticket);
    this.#admit();
  }

  /** Resolves when no task waits and fewer than `limit` run. */
  ready(signal: AbortSignal | undefined): Promise<void> {
    const turn = this.#producers.wait(undefined, signal);
    this.#admit();
    return turn;
  }

  #hasRoom(): boolean {
    return this.#running < this.#limit && this.#tasks.size === 0;
  }

  #letIn(ticket: T): boolean {
    if (this.#interval > 0) {
      const now = performance.now();
      if (now < this.#nextStart) return false;
      const earliest = Math.min(now + this.#interval - TIMER_GRAIN, now);
      this.#nextStart = Math.max(this.#nextStart, earliest) + this.#interval;
    }
    this.#running++;
    this.#starting++;
    ticket.isIn = true;
    return true;
  }

  #admit(): void {
    for (let task; (task = this.#tasks.first());) {
      if (this.#running >= this.#limit) return;
      if (!this.#letIn(task.request)) return this.#admitLater();
      this.#tasks.serve(task, task.request);
    }
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#producers.size > 0 && !this.#isOffering) this.#offerRoom();
  }

  #admitLater(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#admit();
    }, Math.min(Math.ceil(this.#nextStart - performance.now()), MAX_DELAY));
  }

  // One producer a tick, so that each can take the room before the next looks.
  async #offerRoom(): Promise<void> {
    this.#isOffering = true;
    while (true) {
      // Now and then a whole turn, so that a timer can cancel the group.
      await this.#pace();
      const producer = this.#hasRoom() && this.#producers.first();
      if (!producer) break;
      this.#producers.serve(producer, undefined);
    }
    this.#isOffering = false;
  }
}
