import { checkComparator, checkFunction } from "./check.ts";
import type { Compare } from "./compare.ts";
import { excerpt } from "./show.ts";

/**
 * The default order everywhere: numbers (NaN last), bigints, strings (by
 * UTF-16 code unit, as `<` has it), booleans, dates, and arrays of those,
 * element by element.
 *
 * ```ts
 * import { Cmp } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([10, NaN, 9].sort(Cmp.natural), [9, 10, NaN]);
 * ```
 *
 * @throws {TypeError} On any other type, and on a mix of types.
 */
export function natural(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") {
    if (a < b) return -1;
    if (a > b) return 1;
    return a === b ? 0 : Number(a !== a) - Number(b !== b);
  }
  if (typeof a === "string" && typeof b === "string") {
    return a === b ? 0 : a < b ? -1 : 1;
  }
  return naturalOfRareTypes(a, b);
}

// Apart, so that `natural` stays small enough to be inlined.
function naturalOfRareTypes(a: unknown, b: unknown): number {
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length && index < b.length; index++) {
      const order = natural(a[index], b[index]);
      if (order !== 0) return order;
    }
    return Math.sign(a.length - b.length);
  }
  if (typeof a === "bigint" && typeof b === "bigint") {
    return a === b ? 0 : a < b ? -1 : 1;
  }
  if (
    (typeof a === "boolean" && typeof b === "boolean") ||
    (a instanceof Date && b instanceof Date)
  ) {
    return natural(Number(a), Number(b));
  }
  throw new TypeError(
    `Cannot compare ${excerpt(a)} with ${excerpt(b)}: they have no natural ` +
      "order, so give a comparator or a key",
  );
}

/** Orders items by `key`, and the keys by `compare`. */
export function by<T, K = unknown>(
  key: (item: T) => K,
  compare: Compare<K> = natural,
): Compare<T> {
  checkFunction(key, "compare by a key");
  checkComparator(compare, "compare by a key");
  return (a, b) => compare(key(a), key(b));
}

/** The opposite order of `compare`. */
export function reverse<T>(compare: Compare<T> = natural): Compare<T> {
  checkComparator(compare, "reverse an order");
  return (a, b) => compare(b, a);
}

/** Orders by the first comparator, and breaks each tie with the next. */
export function chain<T>(...compares: Compare<T>[]): Compare<T> {
  for (const compare of compares) checkComparator(compare, "chain orders");
  return (a, b) => {
    for (const compare of compares) {
      const order = compare(a, b);
      if (order) return order;
    }
    return 0;
  };
}

/** The lesser of two values; on a tie, `a`. */
export function min<T>(a: T, b: T, compare: Compare<T> = natural): T {
  return compare(a, b) > 0 ? b : a;
}

/** The greater of two values; on a tie, `b`. */
export function max<T>(a: T, b: T, compare: Compare<T> = natural): T {
  return compare(a, b) > 0 ? a : b;
}
