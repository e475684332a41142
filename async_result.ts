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

import { attempt, wrap } from "./_internal/async_result/catching.ts";
import {
  all,
  any,
  race,
  validate,
} from "./_internal/async_result/combining.ts";
import type { AsyncResultFunctions } from "./_internal/async_result/functions.ts";
import { from } from "./_internal/async_result/future.ts";
import { fn, gen } from "./_internal/async_result/generators.ts";
import type { AsyncResultMethods } from "./_internal/async_result/methods.ts";
import { retry } from "./_internal/async_result/retry.ts";
import type { YieldStarOnly } from "./_internal/base/early_return.ts";
import type { Result } from "./result.ts";

export type { AsyncResultFunctions } from "./_internal/async_result/functions.ts";
export type {
  AsyncErrOf,
  AsyncOkOf,
  AsyncResultMethods,
} from "./_internal/async_result/methods.ts";
export type { RetryOptions } from "./_internal/async_result/retry.ts";

/**
 * A `Result` that arrives later. Like a promise, it stands for work that has
 * already started, and can be awaited any number of times. It rejects only when
 * something throws. Its methods are listed in {@linkcode AsyncResultMethods}.
 */
export interface AsyncResult<T, E>
  extends PromiseLike<Result<T, E>>, AsyncResultMethods {
  /** Lets `await` take the `Result`. Returns a native promise. */
  then<A = Result<T, E>, B = never>(
    onResult?: ((result: Result<T, E>) => A | PromiseLike<A>) | null,
    onThrown?: ((thrown: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B>;
  /** Lets `yield*` take the value in an `AsyncResult.fn` body. */
  [Symbol.asyncIterator](): AsyncIterator<
    { kind: "Err"; error: E },
    T,
    YieldStarOnly
  >;
}

/** Makes and combines async results; see {@linkcode AsyncResultFunctions}. */
export const AsyncResult: AsyncResultFunctions = {
  all,
  any,
  fn,
  from,
  gen,
  race,
  retry,
  try: attempt,
  validate,
  wrap,
  // The interface tracks shapes and unions that the implementations need not.
} satisfies Record<keyof AsyncResultFunctions, unknown> as AsyncResultFunctions;
