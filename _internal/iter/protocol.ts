// What sources, stages and consumers promise to the engines. An async run
// awaits whatever `next`, `close` and `ask` return; a sync one never does.

/** No more items. */
export const END: unique symbol = /* @__PURE__ */ Symbol("end");

/** From a stage: nothing comes out for this item. */
export const SKIP: unique symbol = /* @__PURE__ */ Symbol("skip");

/** A user's callback. The public classes keep track of its types. */
export type Callback = (...args: never[]) => unknown;

/** A callback as the engines call it. */
export type Call = (...args: unknown[]) => unknown;

/** One run over a source. */
export interface Puller {
  /** The next item, or `END`. */
  next(): unknown;
  /**
   * Does nothing if the source has ended, failed or closed, or if it was never
   * open. An async source in the middle of a read is waited for only until
   * `deadline`.
   */
  close(deadline?: Promise<void>): unknown;
  /** A faster `next` for the fuser: sets `item`, or says `DONE;`. */
  readonly code?: string;
}

/** Closes `puller` while an error is on its way out; that error wins. */
export function closeAfterError(puller: Puller): void {
  try {
    puller.close();
  } catch {
    // As in `for…of`.
  }
}

/** Whether a puller or a stage gave `END`. */
export function isEnd(item: unknown): item is typeof END {
  // Comparing values of mixed types is a call; `typeof` spares most items that.
  return typeof item === "symbol" && item === END;
}

/** `Boolean`, which V8 does faster this way where the answers are of any type. */
export function isTruthy(answer: unknown): boolean {
  return answer === true || (answer !== false && Boolean(answer));
}

/** What a puller gave, as the iterator protocols want it. */
export function resultOf<T>(item: unknown): IteratorResult<T, undefined> {
  const done = isEnd(item);
  // One literal, which V8 can then do without. The caller knows its items.
  return { done, value: done ? undefined : item } as IteratorResult<T>;
}

/** A puller behind JavaScript's iterator protocol. */
export class PullerIterator<T> implements IterableIterator<T> {
  readonly #puller: Puller;

  constructor(puller: Puller) {
    this.#puller = puller;
  }

  next(): IteratorResult<T, undefined> {
    return resultOf(this.#puller.next());
  }

  return(): IteratorResult<T, undefined> {
    this.#puller.close();
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
