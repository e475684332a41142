// A process may have only so many files open. An async call that finds none to
// spare waits for one of ours to close, and tries again.
import { startTimer } from "../../base/time.ts";
import { Fault } from "./fault.ts";
import { type Steps, wait } from "./steps.ts";

/** Those who hold the descriptors may themselves be waiting for another. */
const PATIENCE_MS = 5000;

/** Open handles, and calls under way that take a descriptor. */
let users = 0;
/** Of those, the calls that will give theirs back whatever else happens. */
let borrowers = 0;
let releases = 0;
/** Oldest first. Each is told whether to try again. */
const waiters = /* @__PURE__ */ new Set<(mayRetry: boolean) => void>();
let cancelWatch: (() => void) | undefined;

/** Runs a call that keeps a descriptor if it succeeds, until {@linkcode release}. */
export function taking<T>(isSync: boolean, attempt: () => Steps<T>): Steps<T> {
  return isSync ? attempt() : take(attempt);
}

/** Runs a call that has descriptors open only while it lasts. */
export function borrowing<T>(
  isSync: boolean,
  attempt: () => Steps<T>,
): Steps<T> {
  return isSync ? attempt() : borrow(attempt);
}

/** Says that a descriptor of an async call is free again. */
export function release(): void {
  users--;
  releases++;
  if (waiters.size > 0) wakeNext();
}

function* take<T>(attempt: () => Steps<T>): Steps<T> {
  while (true) {
    const wasAlone = users++ === 0;
    const releasesBefore = releases;
    try {
      return yield* attempt();
    } catch (thrown) {
      const isShortage = thrown instanceof Fault &&
        (thrown.code === "EMFILE" || thrown.code === "ENFILE");
      const hasFreed = releases !== releasesBefore;
      if (!isShortage || (wasAlone && users === 1 && !hasFreed)) {
        release();
        throw thrown;
      }
      users--;
      if (users === 0 || (hasFreed && waiters.size === 0)) continue;
      if (!(yield* wait(nextRelease()))) throw thrown;
    }
  }
}

function* borrow<T>(attempt: () => Steps<T>): Steps<T> {
  const value = yield* take(() => asBorrower(attempt()));
  release();
  return value;
}

function* asBorrower<T>(steps: Steps<T>): Steps<T> {
  borrowers++;
  try {
    return yield* steps;
  } finally {
    borrowers--;
  }
}

function nextRelease(): Promise<boolean> {
  if (waiters.size === 0) watch();
  return new Promise((resolve) => waiters.add(resolve));
}

function wakeNext(): void {
  const [next] = waiters;
  waiters.delete(next);
  if (waiters.size === 0) cancelWatch?.();
  next(true);
}

/** Gives up for all who wait, once nothing closes any more. */
function watch(): void {
  const releasesBefore = releases;
  cancelWatch = startTimer(() => {
    if (borrowers > 0 || releases !== releasesBefore) return watch();
    for (const waiter of waiters) waiter(false);
    waiters.clear();
  }, PATIENCE_MS);
}
