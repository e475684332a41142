import { appendOf, canAppend } from "../_internal/base/append.ts";
import { checkComparator, mismatch } from "../_internal/base/check.ts";
import { max, min, natural } from "../_internal/base/cmp.ts";
import type { Compare } from "../cmp.ts";
import { None, type Option, Some } from "../option.ts";

/** A way to combine two values into one. */
export interface Semigroup<T> {
  /** Combines two values and changes neither. Grouping must not matter. */
  readonly concat: (a: T, b: T) => T;
}

/** The functions on `Semigroup` itself. */
export interface SemigroupFunctions {
  /** Keeps the first value. */
  first<T>(): Semigroup<T>;
  /** Keeps the last value. */
  last<T>(): Semigroup<T>;
  /** Keeps the least value, by default by `Cmp.natural`; on a tie, the first. */
  min<T>(compare?: Compare<T>): Semigroup<T>;
  /** Keeps the greatest value, by default by `Cmp.natural`; on a tie, the last. */
  max<T>(compare?: Compare<T>): Semigroup<T>;
  /**
   * Combines all the items, in order; `None` if there are none.
   *
   * ```ts
   * import { None, Semigroup, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Semigroup.concatAll(Semigroup.max(), ["b", "c"]), Some("c"));
   * assertEquals(Semigroup.concatAll(Semigroup.max(), []), None);
   * ```
   */
  concatAll<T>(semigroup: Semigroup<T>, items: Iterable<T>): Option<T>;
}

/** Makes and uses semigroups; see {@linkcode SemigroupFunctions}. */
export const Semigroup: SemigroupFunctions = {
  first: () => ({ concat: (a) => a }),
  last: () => ({ concat: (_, b) => b }),
  min: (compare) => choosing(min, compare),
  max: (compare) => choosing(max, compare),
  concatAll,
};

function choosing<T>(
  choose: (a: T, b: T, compare: Compare<T>) => T,
  compare: Compare<T> = natural,
): Semigroup<T> {
  checkComparator(compare, "choose by an order");
  return { concat: (a, b) => choose(a, b, compare) };
}

function concatAll<T>(semigroup: Semigroup<T>, items: Iterable<T>): Option<T> {
  checkSemigroup(semigroup, "combine items");
  let total: Some<T> | undefined;
  if (canAppend(semigroup)) {
    const append = appendOf(semigroup);
    for (const item of items) {
      total = Some(append(total ? total.value : semigroup.empty(), item));
    }
    return total ?? None;
  }
  for (const item of items) {
    total = Some(total ? semigroup.concat(total.value, item) : item);
  }
  return total ?? None;
}

/** Throws `TypeError` unless `semigroup` is one. */
export function checkSemigroup<T>(
  semigroup: Semigroup<T>,
  action: string,
): void {
  const isSemigroup = typeof semigroup?.concat === "function" &&
    // Arrays and strings have a `concat` too, and come here by a swap of arguments.
    !(Symbol.iterator in Object(semigroup));
  if (!isSemigroup) throw mismatch(action, "a semigroup { concat }", semigroup);
}
