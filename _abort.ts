import { mismatch } from "./_check.ts";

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
    signal.addEventListener("abort", notify, { once: true });
  }
  callbacks.add(callback);
  return () => {
    if (callbacks.delete(callback) && callbacks.size === 0) {
      signal.removeEventListener("abort", notify);
    }
  };
}

function notify(this: AbortSignal): void {
  watchers.get(this)?.forEach((callback) => callback());
  watchers.delete(this);
}

/** The longest delay that `setTimeout` keeps; a longer one fires at once. */
export const MAX_DELAY = 2_147_483_647;

/** Resolves after `milliseconds`, or as soon as `signal` has aborted. */
export function sleep(
  milliseconds: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const timer = setTimeout(wake, Math.min(milliseconds, MAX_DELAY));
    const unwatch = signal && onAbort(signal, wake);
    function wake(): void {
      clearTimeout(timer);
      unwatch?.();
      resolve();
    }
  });
}
