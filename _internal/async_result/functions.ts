import type { AsyncResult } from "../../async_result.ts";
import type { TaskError } from "../../errors.ts";
import type { YieldStarOnly } from "../base/early_return.ts";
import type { Group, MemberOf } from "../base/group.ts";
import type { Caught, ErrorClass } from "../result/catching.ts";
import type { ResultStep } from "../result/generators.ts";
import type { AnyResult, ErrOf, OkOf } from "../result/methods.ts";
import type { AsyncErrOf, AsyncOkOf, ResultLike } from "./methods.ts";
import type { RetryOptions } from "./retry.ts";

/** The functions on `AsyncResult` itself, which make and combine them. */
export interface AsyncResultFunctions {
  /**
   * Takes a `Result` or a promise of one. A promise that rejects is not turned
   * into an `Err`: for that, use `AsyncResult.try`.
   *
   * ```ts
   * import { AsyncResult, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const later = Promise.resolve(Ok(20));
   * assertEquals(await AsyncResult.from(later).map((n) => n + 1), Ok(21));
   * ```
   */
  from<R extends ResultLike>(
    result: R,
  ): AsyncResult<AsyncOkOf<R>, AsyncErrOf<R>>;
  /**
   * Makes an async function in which `yield*` is Rust's `.await?`: it takes a
   * `Result` or an `AsyncResult`, gives the value of an `Ok` and returns an
   * `Err` at once. `finally` blocks and disposals are waited for, the error
   * types add up, and `this` is kept.
   *
   * ```ts
   * import { AsyncResult, Err, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const text = AsyncResult.wrap((response: Response) => response.text());
   *
   * const lengthOf = AsyncResult.fn(async function* (response: Response) {
   *   if (!response.ok) return Err("refused");
   *   return Ok((yield* text(response)).length);
   * });
   *
   * assertEquals(await lengthOf(new Response("four")), Ok(4));
   * assertEquals(await lengthOf(Response.error()), Err("refused"));
   * ```
   */
  fn<
    A extends unknown[],
    S extends ResultStep,
    R extends AnyResult,
    This = unknown,
  >(
    body: (this: This, ...args: A) => AsyncGenerator<S, R, YieldStarOnly>,
  ): (this: This, ...args: A) => AsyncResult<OkOf<R>, ErrOf<S> | ErrOf<R>>;
  /**
   * Runs a body like those of `AsyncResult.fn` at once. In code that runs often,
   * prefer `AsyncResult.fn`, whose body is declared only once.
   */
  gen<S extends ResultStep, R extends AnyResult>(
    body: () => AsyncGenerator<S, R, YieldStarOnly>,
  ): AsyncResult<OkOf<R>, ErrOf<S> | ErrOf<R>>;
  /**
   * Calls `fn` now, and turns what it throws or rejects with into an `Err`.
   *
   * With `classes`, only their instances are caught and they are the error type.
   * Without, the error is an `Error`; any other thrown value becomes its `cause`.
   *
   * ```ts
   * import { AsyncResult } from "@ochre/std";
   * import { assertInstanceOf } from "@std/assert";
   *
   * const body = AsyncResult.try(() => new Response("{").json(), SyntaxError);
   * assertInstanceOf(await body.unwrapErr(), SyntaxError);
   * ```
   */
  try<T, C extends ErrorClass[] = []>(
    fn: () => T,
    ...classes: C
  ): AsyncResult<Awaited<T>, Caught<C>>;
  /**
   * Makes a function that returns an `AsyncResult` where `fn` throws or rejects.
   * It catches what `AsyncResult.try` catches, and keeps `this`.
   */
  wrap<A extends unknown[], T, C extends ErrorClass[] = [], This = unknown>(
    fn: (this: This, ...args: A) => T,
    ...classes: C
  ): (this: This, ...args: A) => AsyncResult<Awaited<T>, Caught<C>>;
  /**
   * All the values, or the first error to arrive, without waiting for the rest.
   * Takes a tuple, an iterable or a record, and keeps its shape.
   *
   * ```ts
   * import { AsyncResult, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const page = AsyncResult.all({ id: Ok(1), title: Promise.resolve(Ok("a")) });
   * assertEquals(await page, Ok({ id: 1, title: "a" }));
   * ```
   */
  all<G extends Group<ResultLike, G>>(
    results: G,
  ): AsyncResult<AsyncOkValues<G>, AsyncErrOf<MemberOf<G>>>;
  /**
   * Waits for every result, then gives all the values, or every error in the
   * order given. Takes a tuple, an iterable or a record, and keeps its shape.
   */
  validate<G extends Group<ResultLike, G>>(
    results: G,
  ): AsyncResult<AsyncOkValues<G>, AsyncErrOf<MemberOf<G>>[]>;
  /** The first value to arrive, or every error in the order given. */
  any<G extends Group<ResultLike, G>>(
    results: G,
  ): AsyncResult<AsyncOkOf<MemberOf<G>>, AsyncErrOf<MemberOf<G>>[]>;
  /**
   * The first result to arrive, `Ok` or `Err`.
   *
   * @throws {RangeError} If there are none, because that would wait for ever.
   */
  race<G extends Group<ResultLike, G>>(
    results: G,
  ): AsyncResult<AsyncOkOf<MemberOf<G>>, AsyncErrOf<MemberOf<G>>>;
  /**
   * Calls `task` until it gives `Ok`, waiting longer each time, and otherwise
   * gives its last error. `attempt` counts from 1. A task that throws is not
   * called again.
   *
   * ```ts
   * import { AsyncResult, Err, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const connect = (attempt: number) => attempt < 3 ? Err("busy") : Ok("up");
   * const result = AsyncResult.retry(connect, {
   *   attempts: 5,
   *   delay: 1,
   *   when: (error) => error === "busy",
   * });
   * assertEquals(await result, Ok("up"));
   * ```
   *
   * @throws {RangeError} If a number in `options` makes no sense.
   */
  retry<R extends ResultLike>(
    task: (attempt: number) => R,
    options?: RetryOptions<AsyncErrOf<R>> & { signal?: undefined },
  ): AsyncResult<AsyncOkOf<R>, AsyncErrOf<R>>;
  /**
   * Retries until `signal` aborts, and then gives a `TaskError` of kind
   * `"Aborted"`. A call under way is waited for, and an `Ok` from it is kept, so
   * give the task the same signal.
   */
  retry<R extends ResultLike>(
    task: (attempt: number) => R,
    options: RetryOptions<AsyncErrOf<R>>,
  ): AsyncResult<AsyncOkOf<R>, AsyncErrOf<R> | TaskError>;
}

/**
 * The values of a group of async results, in the shape of the group.
 *
 * @internal
 */
export type AsyncOkValues<G> = G extends readonly unknown[]
  ? { -readonly [K in keyof G]: AsyncOkOf<G[K]> }
  : G extends Iterable<infer R> ? AsyncOkOf<R>[]
  : { -readonly [K in keyof G]: AsyncOkOf<G[K]> };
