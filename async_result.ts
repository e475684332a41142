/**
 * `AsyncResult`: a `Result` that arrives later. Chain on it as on a `Result`,
 * or `await` it to get one.
 *
 * ```ts
 * import { AsyncResult, Err, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const findUser = (id: number) =>
 *   AsyncResult.from(Promise.resolve(id === 1 ? Ok("ada") : Err("no user")));
 *
 * const greet = AsyncResult.fn(async function* (id: number) {
 *   const name = yield* findUser(id).map((name) => name.toUpperCase());
 *   return Ok(`Hello, ${name}`);
 * });
 *
 * assertEquals(await greet(1), Ok("Hello, ADA"));
 * assertEquals(await greet(2), Err("no user"));
 * ```
 *
 * @module
 */

export {
  type AsyncErrOf,
  type AsyncOkOf,
  AsyncResult,
  type AsyncResultFunctions,
  type AsyncResultMethods,
} from "./_internal/async_result/async_result.ts";
export type {
  RetryOptions,
  TimedRetryOptions,
} from "./_internal/async_result/retry.ts";
export { sleep } from "./_internal/async_result/timeout.ts";
