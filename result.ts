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

export { findCause } from "./_internal/result/find_cause.ts";
export { Result, type ResultFunctions } from "./_internal/result/result.ts";
export type { ErrOf, OkOf, ResultMethods } from "./_internal/result/methods.ts";
export { Err, Ok } from "./_internal/result/variants.ts";
