import {
  checkFunction,
  checkLimit,
  mismatch,
} from "../_internal/base/check.ts";
import { isThenable } from "../_internal/base/recognise.ts";
import { CallCache } from "./_call_cache.ts";
import type { Callable } from "./_chain.ts";

/** How {@linkcode memoize} keeps results. */
export interface MemoizeOptions<A extends unknown[]> {
  /** The most results to keep; the least recently used goes. No limit by default. */
  maxSize?: number | undefined;
  /** Gives the one value that identifies a call, in place of its arguments. */
  key?: ((...args: A) => unknown) | undefined;
}

/** A function that remembers its results. */
export interface Memoized<A extends unknown[], R> {
  /** The result for these arguments, computed only if none is kept. */
  (...args: A): R;
  /** Forgets every result. */
  clear(): void;
}

/**
 * Passes only for a function that has more to its type than its parameters and
 * its result show, such as type parameters, and no properties, which would be lost.
 *
 * @internal
 */
export type IfGeneric<F> = [F, keyof F] extends
  [(...args: infer A) => infer R, never]
  ? ((...args: A) => R) extends F ? never : unknown
  : never;

/**
 * Makes `f` remember its results. Two calls are the same when all their
 * arguments are (SameValueZero, so objects by identity). A generic or
 * overloaded function keeps its type.
 *
 * Callers share a pending promise. A promise that rejects is forgotten, and so
 * is a call that throws; an `Err` is a result like any other, and is kept.
 *
 * ```ts
 * import { memoize } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const fibonacci = memoize((n: number): number =>
 *   n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2), { maxSize: 100 });
 *
 * assertEquals(fibonacci(70), 190_392_490_709_135);
 * ```
 *
 * @throws {RangeError} Unless `maxSize` is a positive integer or `Infinity`.
 */
export function memoize<F>(
  // With a function type as its bound, `F` would lose its type parameters too.
  f: F & IfGeneric<F>,
  options?: NoInfer<
    MemoizeOptions<F extends (...args: infer A) => unknown ? A : never>
  >,
): F & { clear(): void };
/** The same, for a function with one plain signature. */
export function memoize<A extends unknown[], R>(
  f: (...args: A) => R,
  options?: NoInfer<MemoizeOptions<A>>,
): Memoized<A, R>;
export function memoize(
  f: Callable,
  options: MemoizeOptions<unknown[]> = {},
): Memoized<unknown[], unknown> {
  checkFunction(f, "memoize");
  if (typeof options !== "object" || options === null) {
    throw mismatch("memoize", "options such as { key }", options);
  }
  const { maxSize = Infinity, key } = options;
  checkLimit(maxSize, 1, "memoize", "maxSize");
  if (key !== undefined) checkFunction(key, "memoize by a key");
  let cache = new CallCache(maxSize);

  function lookUp(this: unknown, ...args: unknown[]): unknown {
    const keys = key ? [key.apply(this, args)] : args;
    const hit = cache.find(keys);
    return hit ? hit.result : keep(cache, keys, f.apply(this, args));
  }

  // Rest parameters would make an array even for a hit on one argument.
  function memoized(this: unknown, first?: unknown): unknown {
    if (arguments.length === 1 && key === undefined) {
      const hit = cache.findOne(first);
      if (hit !== undefined) return hit.result;
    }
    return Reflect.apply(lookUp, this, arguments);
  }

  memoized.clear = (): void => {
    cache = new CallCache(maxSize);
  };
  return memoized;
}

function keep(cache: CallCache, keys: unknown[], result: unknown): unknown {
  const node = cache.insert(keys, result);
  if (isThenable(result)) {
    result.then(() => {}, () => {
      // It may have been evicted, or replaced, while it was pending.
      if (node.result === result) cache.remove(node);
    });
  }
  return result;
}

/**
 * A function that calls `f` when it is first needed, and then keeps the result.
 * As with {@linkcode memoize}, a throw or a rejected promise is not kept.
 *
 * ```ts
 * import { lazy } from "@ochre/std";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const collator = lazy(() => new Intl.Collator("sv"));
 * assertStrictEquals(collator(), collator());
 * ```
 */
export function lazy<T>(f: () => T): () => T {
  checkFunction(f, "make a lazy value");
  const get = memoize(f);
  return () => get();
}
