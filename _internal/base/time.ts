import { excerpt } from "./show.ts";

/** Throws `RangeError` unless `value` is 0 or more. `Infinity` means never. */
export function checkTime(value: number, action: string, name: string): void {
  if (typeof value !== "number" || !(value >= 0)) {
    throw new RangeError(
      `Cannot ${action}: ${name} must be at least 0 milliseconds, ` +
        `found ${excerpt(value)}`,
    );
  }
}

/** The longest delay that `setTimeout` keeps; a longer one fires at once. */
export const MAX_DELAY = 2_147_483_647;

/**
 * Calls `callback` after `milliseconds`, however many, and keeps the process
 * alive until then. Returns a function that cancels it.
 */
export function startTimer(
  callback: () => void,
  milliseconds: number,
): () => void {
  let timer: ReturnType<typeof setTimeout>;
  function wait(left: number): void {
    timer = left > MAX_DELAY
      ? setTimeout(() => wait(left - MAX_DELAY), MAX_DELAY)
      : setTimeout(callback, left);
  }
  wait(milliseconds);
  return () => clearTimeout(timer);
}

const SLICE_MS = 5;

/**
 * Keeps a loop that never really waits from starving timers, and so the signal
 * that it watches. Loops that run side by side may share one.
 */
export class Pacer {
  // The clock costs as much as a quick step, so it is read once in a stride.
  readonly #maxStride: number;
  #stride = 1;
  #stepsLeft = 4;
  #sliceEnd: number | undefined;
  #lastLook = 0;
  #turn: Promise<void> | undefined;

  /** Steps of a few nanoseconds need a longer stride than the default. */
  constructor(maxStride = 64) {
    this.#maxStride = maxStride;
  }

  /** The turn under way, if any. It holds a resource until it has come. */
  get turn(): Promise<void> | undefined {
    return this.#turn;
  }

  /** Forgets the time spent so far, and lets so many `steps` go by untimed. */
  restart(steps: number): void {
    this.#stepsLeft = steps;
    this.#sliceEnd = undefined;
    this.#stride = 1;
  }

  /** Counts a step. Every few milliseconds, gives a promise to wait for. */
  step(): Promise<void> | undefined {
    return --this.#stepsLeft > 0 ? undefined : this.#turn ?? this.#look();
  }

  /** Counts a step, and holds back `reply` when a turn is due. */
  pace<T>(reply: Promise<T>): Promise<T> {
    const turn = this.step();
    return turn ? reply.finally(() => turn) : reply;
  }

  #look(): Promise<void> | undefined {
    const now = performance.now();
    const isQuick = now - this.#lastLook < SLICE_MS / 4;
    this.#stride = isQuick ? Math.min(this.#stride * 2, this.#maxStride) : 1;
    this.#lastLook = now;
    if (now < (this.#sliceEnd ??= now + SLICE_MS)) {
      this.#stepsLeft = this.#stride;
      return undefined;
    }
    return this.#turn = nextTurn().then(() => {
      this.#turn = this.#sliceEnd = undefined;
    });
  }
}

/** Resolves in a later turn of the event loop, sooner than a timer would. */
export function nextTurn(): Promise<void> {
  // Browsers lack it, and their types do not declare it.
  const host = globalThis as { setImmediate?: (run: () => void) => unknown };
  return new Promise((resolve) => {
    if (host.setImmediate) return void host.setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      // Deno counts each end as a resource of its own.
      port1.close();
      port2.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
