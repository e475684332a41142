// A process may have only so many files open. An async call that finds none to
// spare waits for one of ours to close, and tries again.
import { startTimer } from "../../base/time.ts";
import { Fault } from "./fault.ts";
import { type Steps, wait } from "./steps.ts";

/** Those who hold the descriptors may themselves be waiting for another. */
const PATIENCE_MS = 5000;
/** Nothing tells us when a socket closes, so every so often all try again. */
const RETRY_MS = 200;
const WATCH_MS = 20;

/** Open handles, and calls under way that take a descriptor. */
let users = 0;
/** Of those, the calls that will give theirs back whatever else happens. */
let borrowers = 0;
let releases = 0;
/**
 * The newest goes first: it is the likeliest to hold a descriptor already, and
 * to free both when it is done.
 */
const waiters: (() => void)[] = [];
/** Each closes a file that its owner can do without for now. */
const offers = /* @__PURE__ */ new Set<() => void>();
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
  const next = waiters.pop();
  if (next && waiters.length === 0) cancelWatch?.();
  next?.();
}

/**
 * Lets `close`, which must not throw, be called if descriptors run out and none
 * closes by itself. Returns a function that takes the offer back.
 */
export function offer(close: () => void): () => void {
  offers.add(close);
  return () => offers.delete(close);
}

function* take<T>(attempt: () => Steps<T>): Steps<T> {
  let stalledMs = 0;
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
      if (users === 0 || (hasFreed && waiters.length === 0)) continue;
      if (stalledMs >= PATIENCE_MS) throw thrown;
      yield* wait(nextChance());
      stalledMs = releases === releasesBefore ? stalledMs + RETRY_MS : 0;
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

function nextChance(): Promise<void> {
  if (waiters.length === 0) watch(0);
  return new Promise((resolve) => waiters.push(resolve));
}

/** While nothing closes, takes up the offers, and in the end wakes everyone. */
function watch(stalledMs: number): void {
  const releasesBefore = releases;
  cancelWatch = startTimer(() => {
    if (borrowers > 0 || releases !== releasesBefore) return watch(0);
    if (stalledMs + WATCH_MS >= RETRY_MS) {
      for (const waiter of waiters.splice(0)) waiter();
      return;
    }
    watch(stalledMs + WATCH_MS);
    const [close] = offers;
    if (offers.delete(close)) close();
  }, WATCH_MS);
}
