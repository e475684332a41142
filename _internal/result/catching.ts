import { checkFunction } from "../base/check.ts";
import { excerpt } from "../base/show.ts";
import { isError, isInstance } from "../errors/is_instance.ts";
import type { Result } from "./result.ts";
import { Err, Ok } from "./variants.ts";

/**
 * A class whose instances can be caught.
 *
 * @internal
 */
export type Catchable = abstract new (...args: never) => unknown;

/**
 * The error type for these classes; `Error` when there are none.
 *
 * @internal
 */
export type Caught<C extends readonly Catchable[]> = C extends readonly []
  ? Error
  : C[number] extends abstract new (...args: never) => infer E ? E
  : never;

export function attempt<T, C extends Catchable[] = []>(
  fn: () => T,
  ...classes: C
): Result<T, Caught<C>> {
  checkCatching(fn, classes);
  try {
    return Ok(fn());
  } catch (thrown) {
    return caught(thrown, classes);
  }
}

export function wrap<
  A extends unknown[],
  T,
  C extends Catchable[] = [],
  This = unknown,
>(
  fn: (this: This, ...args: A) => T,
  ...classes: C
): (this: This, ...args: A) => Result<T, Caught<C>> {
  checkCatching(fn, classes);
  return function (...args) {
    try {
      return Ok(fn.call(this, ...args));
    } catch (thrown) {
      return caught(thrown, classes);
    }
  };
}

/** Throws for a mistake that catching would otherwise hide. */
export function checkCatching(fn: unknown, classes: Catchable[]): void {
  checkFunction(fn, "catch what it throws");
  for (const type of classes) checkFunction(type, "catch by class");
}

/** The `Err` for a thrown value. Throws it again if it is not of `classes`. */
export function caught<C extends Catchable[]>(
  thrown: unknown,
  classes: C,
): Err<Caught<C>>;
export function caught(thrown: unknown, classes: Catchable[]): Err<unknown> {
  if (classes.length === 0) return Err(toError(thrown));
  if (classes.some((type) => isInstance(thrown, type))) return Err(thrown);
  throw thrown;
}

function toError(thrown: unknown): unknown {
  return isError(thrown)
    ? thrown
    : new Error(`Caught ${excerpt(thrown)}`, { cause: thrown });
}
