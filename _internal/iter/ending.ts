// The error that ends one of our own streams is no item to be counted: were it
// skipped, a failed read would pass for a short one.

import { Err } from "../result/variants.ts";

// Held beside the results, so that they print and compare like any other.
let endings: WeakSet<object> | undefined;

/** The last item of a stream that has failed. No position drops it. */
export function endingErr<E>(error: E): Err<E> {
  const result = Err(error);
  (endings ??= new WeakSet()).add(result);
  return result;
}

/** Whether {@linkcode endingErr} made `item`. */
export function isEnding(item: unknown): boolean {
  // `has` takes any value, and is false for a primitive.
  return endings !== undefined && endings.has(item as object);
}
