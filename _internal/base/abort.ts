import { TaskError } from "../../errors.ts";
import { causeChain } from "./causes.ts";
import { mismatch } from "./check.ts";
import { excerpt } from "./show.ts";
import { startTimer } from "./time.ts";

export { MAX_DELAY } from "./time.ts";

/** How to give up waiting. */
export interface WaitOptions {
  /** Ends the wait when it aborts. */
  signal?: AbortSignal | undefined;
}

/** The signal in `options`. Throws `TypeError` if either is something else. */
export function signalOf(
  options: WaitOptions | undefined,
  action: string,
): AbortSignal | undefined {
  if (options === undefined) return undefined;
  // A bare signal would otherwise be ignored without a word.
  if (typeof options !== "object" || options === null || "aborted" in options) {
    throw mismatch(action, "options such as { signal }", options);
  }
  const { signal } = options;
  if (signal === undefined || typeof signal?.aborted === "boolean") {
    return signal;
  }
  throw mismatch(action, "an AbortSignal", signal);
}

// A signal keeps its listeners in a list that each addition and removal scans,
// and Node warns at eleven. So all who watch a signal share one listener.
const watchers = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `callback`, which must not throw, when `signal` aborts. Returns a
 * function that stops watching. Both take constant time.
 */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  const callbacks = watchers.get(signal) ?? new Set();
  if (callbacks.size === 0) {
    watchers.set(signal, callbacks);
    signal.addEventListener("abort", notify);
  }
  callbacks.add(callback);
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) {
      signal.removeEventListener("abort", notify);
    }
  };
}

function notify(this: AbortSignal): void {
  this.removeEventListener("abort", notify);
  watchers.get(this)?.forEach((callback) => callback());
  watchers.delete(this);
}

/** Settles as `promise` does, or rejects with the reason once `signal` aborts. */
export function untilAborted<T>(
  promise: Promise<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    const unwatch = signal.aborted ? void abort() : onAbort(signal, abort);
    promise.finally(unwatch).then(resolve, reject);
  });
}

/** Whether `thrown` is how some work reported that `signal` had aborted it. */
export function isAbortOf(
  signal: AbortSignal | undefined,
  thrown: unknown,
): boolean {
  if (!signal?.aborted) return false;
  // `fetch` throws the reason itself, an unwrapped "Aborted" error has it among
  // its causes, and some APIs throw an `AbortError` of their own.
  return causeChain(thrown).includes(signal.reason) ||
    Object(thrown).name === "AbortError";
}

/** The error for work that was given up because of an abort's `reason`. */
export function abortedTask(action: string, reason: unknown): TaskError {
  const message = `Cannot ${action}: aborted with ${excerpt(reason)}`;
  return new TaskError("Aborted", message, { cause: reason });
}

/** Resolves after `milliseconds`, or as soon as `signal` has aborted. */
export function sleep(
  milliseconds: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const cancel = startTimer(wake, milliseconds);
    const unwatch = signal && onAbort(signal, wake);
    function wake(): void {
      cancel();
      unwatch?.();
      resolve();
    }
  });
}

/** A signal that follows others, none of them aborted yet, until it is detached. */
export class LinkedSignal {
  readonly signal: AbortSignal;
  readonly #unwatch: ((() => void) | undefined)[];

  constructor(...sources: (AbortSignal | undefined)[]) {
    const controller = new AbortController();
    this.signal = controller.signal;
    this.#unwatch = sources.map((source) =>
      source && onAbort(source, () => controller.abort(source.reason))
    );
  }

  detach(): void {
    for (const unwatch of this.#unwatch) unwatch?.();
  }
}
