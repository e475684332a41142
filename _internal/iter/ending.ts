// The error that ends one of our own streams is no item to be counted: were it
// skipped, a failed read would pass for a short one.

import { brandOf } from "../base/recognise.ts";
import { Err } from "../result/variants.ts";

// The marked results are held in a set, so that they print and compare like any
// other. The set hangs on their prototype, where every copy of the package
// finds it.
const ENDINGS: unique symbol = /* @__PURE__ */ Symbol.for("@ochre/std/endings");

interface Marked {
  [ENDINGS]?: WeakSet<object>;
}

/** The last item of a stream that has failed. No position drops it. */
export function endingErr<E>(error: E): Err<E> {
  const result = Err(error);
  const prototype: Marked = Object.getPrototypeOf(result);
  if (prototype[ENDINGS] === undefined) {
    Object.defineProperty(prototype, ENDINGS, { value: new WeakSet() });
  }
  prototype[ENDINGS]?.add(result);
  return result;
}

/** Whether {@linkcode endingErr} made `item`. */
export function isEnding(item: unknown): boolean {
  if (typeof item !== "object" || item === null) return false;
  // Only probes the key.
  const endings = (item as Marked)[ENDINGS];
  return endings instanceof WeakSet && endings.has(item);
}

/** The same, or whether `item` is a pair, a chunk or a window that has one. */
export function hasEnding(item: unknown): boolean {
  return typeof item === "object" && isWithin(item, MAX_DEPTH);
}

/** Groups of groups are searched so deep: a user's arrays may form a cycle. */
const MAX_DEPTH = 3;

function isWithin(item: unknown, depth: number): boolean {
  if (typeof item !== "object" || item === null) return false;
  if (depth === 0) return isEnding(item);
  if (Array.isArray(item)) {
    // Only a group of results is searched in full, not every long row.
    return brandOf(item[0]) === "Result"
      ? item.some((part) => isWithin(part, depth - 1))
      : isWithin(item[0], depth - 1) || isWithin(item.at(-1), depth - 1);
  }
  // `zipLongest` puts each side in an Option.
  return brandOf(item) === "Option" && "value" in item
    ? isWithin(item.value, depth - 1)
    : isEnding(item);
}
