import { onAbort } from "../../_internal/base/abort.ts";

const FREE = 0;
const HELD = 1;
/** Held, and somebody may be asleep on it. Only then is a wake-up needed. */
const WANTED = 2;

// An async wait can be neither called off nor relied on to keep a process
// alive, so it is made in slices, each beside a timer.
const SLICE_MS = 100;
const POLL_MS = 1;

// The standard library's types have it only from ES2024, and some browsers not.
interface WaitingAtomics {
  waitAsync?(
    cell: Int32Array,
    index: number,
    value: number,
    timeout: number,
  ): { value: unknown };
}

/** A lock between threads in one shared integer. It has no owner and no queue. */
export class SharedLock {
  readonly #cell: Int32Array;

  constructor(buffer: SharedArrayBuffer) {
    this.#cell = new Int32Array(buffer, 0, 1);
  }

  get isHeld(): boolean {
    return Atomics.load(this.#cell, 0) !== FREE;
  }

  tryAcquire(): boolean {
    return Atomics.compareExchange(this.#cell, 0, FREE, HELD) === FREE;
  }

  /** Blocks this thread. Returns whether it got the lock in time. */
  acquireSync(timeout: number): boolean {
    if (this.tryAcquire()) return true;
    const deadline = performance.now() + timeout;
    while (!this.#tryAsWaiter()) {
      const left = deadline - performance.now();
      if (left <= 0) return false;
      Atomics.wait(this.#cell, 0, WANTED, left);
    }
    return true;
  }

  /**
   * Gives what `take` makes in the very tick in which the lock is won. Rejects
   * with the signal's reason if that aborts first.
   */
  async acquire<T>(signal: AbortSignal | undefined, take: () => T): Promise<T> {
    signal?.throwIfAborted();
    if (this.tryAcquire()) return take();
    while (!this.#tryAsWaiter()) {
      await this.#nap(signal);
      signal?.throwIfAborted();
    }
    return take();
  }

  release(): void {
    // Wakes all, for the first in line may be a wait that was given up.
    if (Atomics.exchange(this.#cell, 0, FREE) === WANTED) {
      Atomics.notify(this.#cell, 0);
    }
  }

  #tryAsWaiter(): boolean {
    return Atomics.exchange(this.#cell, 0, WANTED) === FREE;
  }

  #nap(signal: AbortSignal | undefined): Promise<void> {
    // See `WaitingAtomics`.
    const atomics = Atomics as WaitingAtomics;
    const waiting = atomics.waitAsync?.(this.#cell, 0, WANTED, SLICE_MS);
    return new Promise((resolve) => {
      const timer = setTimeout(wake, waiting ? SLICE_MS : POLL_MS);
      const unwatch = signal && onAbort(signal, wake);
      if (waiting) Promise.resolve(waiting.value).then(wake);
      function wake(): void {
        clearTimeout(timer);
        unwatch?.();
        resolve();
      }
    });
  }
}
