/**
 * `Result`: a value, or the reason why there is none.
 *
 * ```ts
 * import { Err, Ok, Result } from "@ochre/std/result";
 * import { assertEquals } from "@std/assert";
 *
 * const divide = (a: number, b: number) => b === 0 ? Err("zero") : Ok(a / b);
 *
 * const harmonicMean = Result.fn(function* (a: number, b: number) {
 *   return divide(2, (yield* divide(1, a)) + (yield* divide(1, b)));
 * });
 *
 * assertEquals(harmonicMean(2, 6), Ok(3));
 * assertEquals(harmonicMean(2, 0), Err("zero"));
 * ```
 *
 * @module
 */

import { attempt, wrap } from "./_internal/result/catching.ts";
import {
  all,
  any,
  partition,
  traverse,
  validate,
} from "./_internal/result/combining.ts";
import {
  fromNullable,
  fromTuple,
  is,
  revive,
} from "./_internal/result/converting.ts";
import type { ResultFunctions } from "./_internal/result/functions.ts";
import { fn, gen } from "./_internal/result/generators.ts";
import type { Err, Ok } from "./_internal/result/variants.ts";

export { findCause } from "./_internal/result/find_cause.ts";
export type { ResultFunctions } from "./_internal/result/functions.ts";
export type { ErrOf, OkOf, ResultMethods } from "./_internal/result/methods.ts";
export { Err, Ok } from "./_internal/result/variants.ts";

/**
 * Either `Ok` with a `value` or `Err` with an `error`. Its methods are listed
 * in {@linkcode ResultMethods}.
 */
export type Result<T, E> = Ok<T> | Err<E>;

/** Makes and combines results; see {@linkcode ResultFunctions}. */
export const Result: ResultFunctions = {
  all,
  any,
  fn,
  fromNullable,
  fromTuple,
  gen,
  is,
  partition,
  revive,
  traverse,
  try: attempt,
  validate,
  wrap,
  // The interface tracks shapes and unions that the implementations need not.
} satisfies Record<keyof ResultFunctions, unknown> as ResultFunctions;
