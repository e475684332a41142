// What sources, steps and consumers promise to the engines. The async engine
// awaits whatever `next`, `close` and a callback return; the sync one never does.

/** No more items. */
export const END: unique symbol = /* @__PURE__ */ Symbol("end");

/** From a step: nothing comes out for this item. */
export const SKIP: unique symbol = /* @__PURE__ */ Symbol("skip");

/** One run over a source. */
export interface Puller {
  /** The next item, or `END`. */
  next(): unknown;
  /**
   * Does nothing if the source is unopened, ended, failed or closed. An async
   * source in the middle of a read is waited for only until `deadline`.
   */
  close(deadline?: Promise<void>): unknown;
}

export type ConsumerOp =
  | "fold"
  | "forEach"
  | "collect"
  | "sum"
  | "count"
  | "min"
  | "max"
  | "first"
  | "find"
  | "findNot"
  | "custom";

/** The end of a pipeline, for one run. */
export interface Consumer<R> {
  readonly op: ConsumerOp;
  readonly f: ((...args: never[]) => unknown) | undefined;
  /**
   * The state before the first item. For `custom`, a function that takes an
   * item and what `f` answered, and returns `true` to stop.
   */
  readonly initial: unknown;
  /** Makes the result from the last state. */
  readonly finish: (state: never) => R;
}

/** Closes `puller` while an error is on its way out; that error wins. */
export function closeAfterError(puller: Puller | undefined): void {
  try {
    puller?.close();
  } catch {
    // As in `for…of`.
  }
}
