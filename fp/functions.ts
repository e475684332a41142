import { checkFunction } from "../_internal/base/check.ts";

/** A test of one value. */
export type Predicate<T> = (value: T) => boolean;

/** A test that narrows the type of the value that passes it. */
export type Guard<T, Narrowed extends T> = (value: T) => value is Narrowed;

/** Returns its argument. */
export function identity<T>(value: T): T {
  return value;
}

/** A function that always returns `value`. */
export function constant<T>(value: T): () => T {
  return () => value;
}

/**
 * Makes `f` take its arguments as one tuple.
 *
 * ```ts
 * import { tupled } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const assign = (name: string, value: number) => `${name}=${value}`;
 * assertEquals(Object.entries({ x: 1 }).map(tupled(assign)), ["x=1"]);
 * ```
 */
export function tupled<A extends unknown[], R>(
  f: (...args: A) => R,
): (args: Readonly<A>) => R {
  checkFunction(f, "tuple the arguments");
  return (args) => f(...args);
}

/** Makes `f`, which takes one tuple, take its members as arguments. */
export function untupled<A extends readonly unknown[], R>(
  f: (args: A) => R,
): (...args: A) => R {
  checkFunction(f, "untuple the arguments");
  return (...args) => f(args);
}
