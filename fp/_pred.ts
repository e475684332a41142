import {
  checkComparator,
  checkFunction,
  mismatch,
} from "../_internal/base/check.ts";
import { natural } from "../_internal/base/cmp.ts";
import { sameValueZero } from "../_internal/base/compare.ts";
import type { Compare } from "../cmp.ts";
import type { Guard, Predicate } from "./functions.ts";

/** Passes what equals `expected` (SameValueZero). */
export function eq<T>(expected: NoInfer<T>): Predicate<T> {
  return (value) => sameValueZero(value, expected);
}

/** Passes what does not equal `other` (SameValueZero). */
export function ne<T>(other: NoInfer<T>): Predicate<T> {
  return (value) => !sameValueZero(value, other);
}

/**
 * Passes what is greater than `bound`. The default order is `Cmp.natural`,
 * except that NaN and an invalid date pass no comparison, as with `>`.
 */
export function gt<T>(bound: T, compare?: Compare<T>): Predicate<T> {
  const order = orderAgainst(bound, compare);
  return (value) => order(value) > 0;
}

/** Passes what is at least `bound`. Compares as {@linkcode gt} does. */
export function gte<T>(bound: T, compare?: Compare<T>): Predicate<T> {
  const order = orderAgainst(bound, compare);
  return (value) => order(value) >= 0;
}

/** Passes what is less than `bound`. Compares as {@linkcode gt} does. */
export function lt<T>(bound: T, compare?: Compare<T>): Predicate<T> {
  const order = orderAgainst(bound, compare);
  return (value) => order(value) < 0;
}

/** Passes what is at most `bound`. Compares as {@linkcode gt} does. */
export function lte<T>(bound: T, compare?: Compare<T>): Predicate<T> {
  const order = orderAgainst(bound, compare);
  return (value) => order(value) <= 0;
}

function orderAgainst<T>(
  bound: T,
  compare: Compare<T> = partialOrder,
): (value: T) => number {
  checkComparator(compare, "compare with a bound");
  return (value) => compare(value, bound);
}

function partialOrder(a: unknown, b: unknown): number {
  return isUnordered(a) || isUnordered(b) ? NaN : natural(a, b);
}

function isUnordered(value: unknown): boolean {
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** Whether `value` is `0`, `-0` or `0n`. */
export function isZero(value: number | bigint): boolean {
  return value === 0 || value === 0n;
}

/** Whether `value` is an even integer. */
export function isEven(value: number | bigint): boolean {
  return typeof value === "bigint" ? value % 2n === 0n : value % 2 === 0;
}

/** Whether `value` is an odd integer, of either sign. */
export function isOdd(value: number | bigint): boolean {
  return typeof value === "bigint" ? !isEven(value) : Math.abs(value % 2) === 1;
}

/**
 * Passes a string that has `part` in it, or any other iterable that has `part`
 * as an item (SameValueZero).
 */
export function contains<T>(part: T): Predicate<Iterable<T>> {
  return (whole: Iterable<unknown>) => {
    if (typeof whole === "string") {
      checkString(part, "search a string");
      return whole.includes(part);
    }
    for (const item of whole) if (sameValueZero(item, part)) return true;
    return false;
  };
}

/** Passes a string that starts with `prefix`. */
export function startsWith(prefix: string): Predicate<string> {
  checkString(prefix, "test for a prefix");
  return (text) => text.startsWith(prefix);
}

/** Passes a string that ends with `suffix`. */
export function endsWith(suffix: string): Predicate<string> {
  checkString(suffix, "test for a suffix");
  return (text) => text.endsWith(suffix);
}

function checkString(value: unknown, action: string): asserts value is string {
  if (typeof value !== "string") throw mismatch(action, "a string", value);
}

/**
 * Passes a string in which `pattern` matches. Unlike `RegExp.test`, it keeps no
 * position between calls when the pattern has the `g` or `y` flag.
 */
export function matches(pattern: RegExp): Predicate<string> {
  if (typeof pattern?.exec !== "function") {
    throw mismatch("test for a pattern", "a RegExp", pattern);
  }
  return (text) => text.search(pattern) !== -1;
}

/** The opposite of a guard. It narrows to the types that `guard` refuses. */
export function not<T, A extends T>(
  guard: Guard<T, A>,
): <V extends T>(value: V) => value is Exclude<V, A>;
/** The opposite of `test`. */
export function not<T>(test: Predicate<T>): Predicate<T>;
export function not<T>(test: Predicate<T>): Predicate<T> {
  checkFunction(test, "negate a predicate");
  return (value) => !test(value);
}

/**
 * Passes what passes every test, and stops at the first that fails. A guard in
 * first or second place narrows the type, for later tests and for the caller.
 *
 * The compiler also takes a guard's `false` to rule its type out. That is wrong
 * when a later test refused the value, so rely on the narrowing only where the
 * result is `true`, and not in an `else` or through {@linkcode not}.
 */
export function and<T, A extends T, B extends A>(
  first: Guard<T, A>,
  second: (value: NoInfer<A>) => value is B,
  ...rest: Predicate<NoInfer<B>>[]
): Guard<T, B>;
/** Passes what passes two unrelated guards and every other test. */
export function and<T, A extends T, B extends T>(
  first: Guard<T, A>,
  second: Guard<T, B>,
  ...rest: Predicate<NoInfer<A & B>>[]
): Guard<T, A & B>;
/** Passes what passes a guard and every test of the narrowed value. */
export function and<T, A extends T>(
  first: Guard<T, A>,
  ...rest: Predicate<NoInfer<A>>[]
): Guard<T, A>;
/** Passes what passes a test, a guard and every test of the narrowed value. */
export function and<T, B extends T>(
  first: Predicate<T>,
  second: Guard<T, B>,
  ...rest: Predicate<NoInfer<B>>[]
): Guard<T, B>;
/** Passes what passes every test; with no tests, everything. */
export function and<T>(...tests: Predicate<T>[]): Predicate<T>;
export function and<T>(...tests: Predicate<T>[]): Predicate<T> {
  for (const test of tests) checkFunction(test, "combine predicates");
  return (value) => tests.every((test) => test(value));
}

/** Passes what passes any of two to five guards, and narrows to their union. */
export function or<
  T,
  A extends T,
  B extends T,
  C extends T = never,
  D extends T = never,
  E extends T = never,
>(
  first: Guard<T, A>,
  second: Guard<T, B>,
  ...rest: [Guard<T, C>?, Guard<T, D>?, Guard<T, E>?]
): Guard<T, A | B | C | D | E>;
/** Passes what passes any test, and stops at that one; with no tests, nothing. */
export function or<T>(...tests: Predicate<T>[]): Predicate<T>;
export function or<T>(...tests: (Predicate<T> | undefined)[]): Predicate<T> {
  for (const test of tests) checkFunction(test, "combine predicates");
  return (value) => tests.some((test) => test?.(value));
}
