// Searches in the sorted keys of a tree's node. Each gives the index of
// `key`, or else the complement (`~`) of where it belongs. Numbers and strings
// have one each, because V8 compiles `<` for the types that it has seen there.

import { excerpt } from "../_internal/base/show.ts";
import type { Compare } from "../cmp.ts";

// So many numbers fill one line of the processor's cache.
const STRIDE = 8;

/**
 * The last of the keys may be NaN; `key` may not. A scan beats halving here: the
 * processor predicts it, and so fetches the lines of a node side by side.
 */
export function searchNumbers(keys: number[], key: number): number {
  const { length } = keys;
  let index = 0;
  while (index + STRIDE <= length && keys[index + STRIDE - 1] < key) {
    index += STRIDE;
  }
  while (index < length && keys[index] < key) index++;
  return index < length && keys[index] === key ? index : ~index;
}

export function searchStrings(keys: string[], key: string): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low < keys.length && keys[low] === key ? low : ~low;
}

/** Throws `TypeError` if `compare` gives no order, which would misplace `key`. */
export function searchBy<K>(keys: K[], key: K, compare: Compare<K>): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    const order = compare(keys[middle], key);
    if (order < 0) low = middle + 1;
    else if (order > 0) high = middle;
    else if (order === 0 || areSameInfinity(order, keys[middle], key)) {
      return middle;
    } else throw noOrder(order, keys[middle], key);
  }
  return ~low;
}

// Subtraction is the usual comparator, and gives NaN for two equal infinities.
function areSameInfinity(order: unknown, a: unknown, b: unknown): boolean {
  return Number.isNaN(order) && typeof a === "number" && a === b;
}

function noOrder(order: unknown, a: unknown, b: unknown): TypeError {
  return new TypeError(
    `Cannot compare ${excerpt(a)} with ${excerpt(b)}: expected a number from ` +
      `the comparator, found ${excerpt(order)}`,
  );
}
