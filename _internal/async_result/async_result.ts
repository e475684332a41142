import type { SchemaError, TaskError, TimeoutError } from "../../errors.ts";
import type { Option, SomeOf } from "../../option.ts";
import type { Result } from "../../result.ts";
import type { WaitOptions } from "../base/abort.ts";
import type { YieldStarOnly } from "../base/early_return.ts";
import type { Group, MemberOf } from "../base/group.ts";
import type { Expected, Fitting, Literal } from "../base/inference.ts";
import {
  checkSchema,
  type StandardSchema,
  validateAsync,
} from "../errors/schema.ts";
import type { Catchable, Caught } from "../result/catching.ts";
import type { ResultStep } from "../result/generators.ts";
import type {
  AnyResult,
  ErrOf,
  OkOf,
  ResultMethods,
} from "../result/methods.ts";
import type {
  Handlers,
  OnlyKindsOf,
  Recovery,
  Unhandled,
} from "../result/recover.ts";
import { Err, Ok } from "../result/variants.ts";
import { attempt, wrap } from "./catching.ts";
import { all, any, race, validate } from "./combining.ts";
import { from, Future } from "./future.ts";
import { fn, gen } from "./generators.ts";
import {
  type AnyRetryOptions,
  retry,
  type TimedRetryOptions,
} from "./retry.ts";
import { timeout } from "./timeout.ts";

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
  parse,
  race,
  retry,
  timeout,
  try: attempt,
  validate,
  wrap,
  // The interface tracks shapes and unions that the implementations need not.
} satisfies Record<keyof AsyncResultFunctions, unknown> as AsyncResultFunctions;

/**
 * An `AsyncResult` for a native promise that is known to give a `Result`. It
 * saves the check, and the extra promise, of `AsyncResult.from`.
 */
export function future<T, E>(
  promise: Promise<Result<T, E>>,
): AsyncResult<T, E>;
export function future(
  promise: Promise<AnyResult>,
): Record<keyof AsyncResultMethods, unknown> {
  return new Future(promise);
}

function parse(schema: StandardSchema, value: unknown): Future {
  checkSchema(schema, "parse the value");
  async function run(): Promise<AnyResult> {
    const outcome = await validateAsync(schema, value, "parse the value");
    return outcome.error ? Err(outcome.error) : Ok(outcome.value);
  }
  return new Future(run());
}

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
  from<R extends ResultLike = never, V = unknown, _ extends never = never>(
    result: R | Fitting<V, OkLike<V>>,
  ): AsyncResult<AsyncOkOf<R> | Expected<V, _>, AsyncErrOf<R>>;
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
    R extends AnyResult = never,
    This = unknown,
    V = unknown,
    _ extends never = never,
  >(
    body: (
      this: This,
      ...args: A
    ) => AsyncGenerator<S, R | Fitting<V, Ok<V>>, YieldStarOnly>,
  ): (
    this: This,
    ...args: A
  ) => AsyncResult<OkOf<R> | Expected<V, _>, ErrOf<S> | ErrOf<R>>;
  /**
   * Runs a body like those of `AsyncResult.fn` at once. In code that runs often,
   * prefer `AsyncResult.fn`, whose body is declared only once.
   */
  gen<
    S extends ResultStep,
    R extends AnyResult = never,
    V = unknown,
    _ extends never = never,
  >(
    body: () => AsyncGenerator<S, R | Fitting<V, Ok<V>>, YieldStarOnly>,
  ): AsyncResult<OkOf<R> | Expected<V, _>, ErrOf<S> | ErrOf<R>>;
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
  try<T, C extends Catchable[] = []>(
    fn: () => T,
    ...classes: C
  ): AsyncResult<Awaited<T>, Caught<C>>;
  /**
   * Makes a function that returns an `AsyncResult` where `fn` throws or rejects.
   * It catches what `AsyncResult.try` catches, and keeps `this`.
   */
  wrap<A extends unknown[], T, C extends Catchable[] = [], This = unknown>(
    fn: (this: This, ...args: A) => T,
    ...classes: C
  ): (this: This, ...args: A) => AsyncResult<Awaited<T>, Caught<C>>;
  /** Like `Result.parse`, for a schema that may have async checks. */
  parse<T>(
    schema: StandardSchema<T>,
    value: unknown,
  ): AsyncResult<T, SchemaError>;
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
   * Calls `work` now, and gives its result; a plain value becomes `Ok`. After so
   * many milliseconds it aborts the signal of `work` and gives a `TimeoutError`
   * at once. What `work` gives or throws after that is lost.
   *
   * The timer keeps the process alive, and goes when the work ends.
   *
   * ```ts
   * import { AsyncResult, Ok, sleep } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const slow = AsyncResult.timeout((signal) => sleep(60_000, { signal }), 5);
   * assertEquals((await slow.unwrapErr()).kind, "TimedOut");
   * assertEquals(await AsyncResult.timeout(async () => Ok(1), 5), Ok(1));
   * ```
   *
   * @throws {RangeError} If `milliseconds` is negative or NaN.
   */
  timeout<R = never, V = unknown, _ extends never = never>(
    work: (signal: AbortSignal) => R | Fitting<V, OkLike<V>>,
    milliseconds: number,
    options?: { signal?: undefined },
  ): AsyncResult<
    AsyncOkOf<R> | Exclude<Awaited<R>, ResultMethods> | Expected<V, _>,
    AsyncErrOf<R> | TimeoutError
  >;
  /**
   * Gives up in the same way when `signal` aborts, with a `TaskError` of kind
   * `"Aborted"`.
   */
  timeout<R = never, V = unknown, _ extends never = never>(
    work: (signal: AbortSignal) => R | Fitting<V, OkLike<V>>,
    milliseconds: number,
    options: WaitOptions | undefined,
  ): AsyncResult<
    AsyncOkOf<R> | Exclude<Awaited<R>, ResultMethods> | Expected<V, _>,
    AsyncErrOf<R> | TimeoutError | TaskError
  >;
  /**
   * Retries with a deadline for each attempt, as `AsyncResult.timeout` sets it.
   * What an attempt gives after its deadline is lost.
   */
  retry<R extends ResultLike = never, V = unknown, _ extends never = never>(
    task: (attempt: number, signal: AbortSignal) => R | Fitting<V, OkLike<V>>,
    options: TimedRetryOptions<AsyncErrOf<R>> & { signal?: undefined },
  ): AsyncResult<AsyncOkOf<R> | Expected<V, _>, AsyncErrOf<R> | TimeoutError>;
  /**
   * Retries with a deadline for each attempt, until `signal` aborts. The signal
   * that `task` gets aborts at either.
   */
  retry<R extends ResultLike = never, V = unknown, _ extends never = never>(
    task: (attempt: number, signal: AbortSignal) => R | Fitting<V, OkLike<V>>,
    options: TimedRetryOptions<AsyncErrOf<R>>,
  ): AsyncResult<
    AsyncOkOf<R> | Expected<V, _>,
    AsyncErrOf<R> | TimeoutError | TaskError
  >;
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
  retry<R extends ResultLike = never, V = unknown, _ extends never = never>(
    task: (attempt: number) => R | Fitting<V, OkLike<V>>,
    options?: AnyRetryOptions<AsyncErrOf<R>> & {
      signal?: undefined;
      timeout?: undefined;
    },
  ): AsyncResult<AsyncOkOf<R> | Expected<V, _>, AsyncErrOf<R>>;
  /**
   * Retries until `signal` aborts, and then gives a `TaskError` of kind
   * `"Aborted"`. A call under way is waited for, and an `Ok` from it is kept, so
   * give the task the same signal.
   */
  retry<R extends ResultLike = never, V = unknown, _ extends never = never>(
    task: (attempt: number) => R | Fitting<V, OkLike<V>>,
    options: AnyRetryOptions<AsyncErrOf<R>> & { timeout?: undefined },
  ): AsyncResult<AsyncOkOf<R> | Expected<V, _>, AsyncErrOf<R> | TaskError>;
  /** Retries with a `timeout` that may be absent, and with it the signal. */
  retry<R extends ResultLike = never, V = unknown, _ extends never = never>(
    task: (
      attempt: number,
      signal: AbortSignal | undefined,
    ) => R | Fitting<V, OkLike<V>>,
    options: AnyRetryOptions<AsyncErrOf<R> | TimeoutError> & {
      timeout?: number | undefined;
    },
  ): AsyncResult<
    AsyncOkOf<R> | Expected<V, _>,
    AsyncErrOf<R> | TimeoutError | TaskError
  >;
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

/** The value type of an `AsyncResult`, a `Result` or a promise of one. */
export type AsyncOkOf<R> = OkOf<Awaited<R>>;

/** The error type of an `AsyncResult`, a `Result` or a promise of one. */
export type AsyncErrOf<R> = ErrOf<Awaited<R>>;

/**
 * A result of any type, now or later.
 *
 * @internal
 */
export type ResultLike = AnyResult | PromiseLike<AnyResult>;

/**
 * An `Ok` of a `V`, now or later.
 *
 * @internal
 */
export type OkLike<V> = Ok<V> | PromiseLike<Ok<V>>;

/**
 * The methods of every {@linkcode AsyncResult}: those of `Result`, with
 * callbacks that may be async. A callback that throws rejects the chain.
 *
 * Each is generic over `this`, which keeps it callable on an inferred union of
 * async results.
 */
export interface AsyncResultMethods {
  /** Whether this is `Ok`. */
  isOk(): Promise<boolean>;
  /** Whether this is `Err`. */
  isErr(): Promise<boolean>;
  /** Whether this is `Ok` with a value that passes `test`. */
  isOkAnd<R>(
    this: R,
    test: (value: AsyncOkOf<R>) => boolean | PromiseLike<boolean>,
  ): Promise<boolean>;
  /** Whether this is `Err` with an error that passes `test`. */
  isErrAnd<R>(
    this: R,
    test: (error: AsyncErrOf<R>) => boolean | PromiseLike<boolean>,
  ): Promise<boolean>;
  /** Whether this is `Ok` with exactly this value (SameValueZero). */
  contains<R>(this: R, value: AsyncOkOf<R>): Promise<boolean>;
  /** Whether this is `Err` with exactly this error (SameValueZero). */
  containsErr<R>(this: R, error: AsyncErrOf<R>): Promise<boolean>;

  /** The value. On `Err`, rejects with an `UnwrapError`. */
  unwrap<R>(this: R): Promise<AsyncOkOf<R>>;
  /** The value. On `Err`, rejects with an `UnwrapError` that says `message`. */
  expect<R>(this: R, message: string): Promise<AsyncOkOf<R>>;
  /** The error. On `Ok`, rejects with an `UnwrapError`. */
  unwrapErr<R>(this: R): Promise<AsyncErrOf<R>>;
  /** The error. On `Ok`, rejects with an `UnwrapError` that says `message`. */
  expectErr<R>(this: R, message: string): Promise<AsyncErrOf<R>>;
  /** An ordinary promise: it gives the value, or rejects with the error. */
  unwrapOrThrow<R>(this: R): Promise<AsyncOkOf<R>>;
  /** The value, or `fallback`. */
  unwrapOr<R>(this: R, fallback: AsyncOkOf<R>): Promise<AsyncOkOf<R>>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<R, U>(this: R, fallback: U): Promise<AsyncOkOf<R> | Awaited<U>>;
  /** The value, or what `fallback` makes of the error. */
  unwrapOrElse<R>(
    this: R,
    fallback: (
      error: AsyncErrOf<R>,
    ) => AsyncOkOf<R> | PromiseLike<AsyncOkOf<R>>,
  ): Promise<AsyncOkOf<R>>;
  /** The value, or what `fallback` makes of the error, of another type. */
  unwrapOrElse<R, U>(
    this: R,
    fallback: (error: AsyncErrOf<R>) => U,
  ): Promise<AsyncOkOf<R> | Awaited<U>>;
  /** The error, or `fallback`. */
  unwrapErrOr<R, U>(this: R, fallback: U): Promise<AsyncErrOf<R> | Awaited<U>>;
  /** The error, or what `fallback` makes of the value. */
  unwrapErrOrElse<R, U>(
    this: R,
    fallback: (value: AsyncOkOf<R>) => U,
  ): Promise<AsyncErrOf<R> | Awaited<U>>;

  /** Transforms the value, and leaves an `Err` as it is. */
  map<R, U>(
    this: R,
    f: (value: AsyncOkOf<R>) => U,
  ): AsyncResult<Awaited<U>, AsyncErrOf<R>>;
  /** Transforms the error, and leaves an `Ok` as it is. */
  mapErr<R, const F extends Literal>(
    this: R,
    f: (error: AsyncErrOf<R>) => F,
  ): AsyncResult<AsyncOkOf<R>, Awaited<F>>;
  /** What `f` makes of the value, or `fallback`. */
  mapOr<R, D, U>(
    this: R,
    fallback: D,
    f: (value: AsyncOkOf<R>) => U,
  ): Promise<Awaited<D | U>>;
  /** What `f` makes of the value, or what `fallback` makes of the error. */
  mapOrElse<R, D, U>(
    this: R,
    fallback: (error: AsyncErrOf<R>) => D,
    f: (value: AsyncOkOf<R>) => U,
  ): Promise<Awaited<D | U>>;
  /** What `f` makes of the error, or `fallback`. */
  mapErrOr<R, D, U>(
    this: R,
    fallback: D,
    f: (error: AsyncErrOf<R>) => U,
  ): Promise<Awaited<D | U>>;
  /** Says what was being done: the error becomes the `cause` of a new `Error`. */
  context<R>(this: R, message: string): AsyncResult<AsyncOkOf<R>, Error>;

  /**
   * `next` if this is `Ok`, otherwise this error. An async `next` is already
   * running; `andThen` starts a step only when it is needed.
   */
  and<R, N extends ResultLike = never, V = unknown, _ extends never = never>(
    this: R,
    next: N | Fitting<V, OkLike<V>>,
  ): AsyncResult<AsyncOkOf<N> | Expected<V, _>, AsyncErrOf<R> | AsyncErrOf<N>>;
  /**
   * Goes on with a step that can fail, sync or async. The error types add up.
   *
   * ```ts
   * import { AsyncResult, Err, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const halve = async (n: number) => n % 2 === 0 ? Ok(n / 2) : Err("odd");
   * assertEquals(await AsyncResult.from(halve(12)).andThen(halve), Ok(3));
   * assertEquals(await AsyncResult.from(halve(6)).andThen(halve), Err("odd"));
   * ```
   */
  andThen<
    R,
    N extends ResultLike = never,
    V = unknown,
    _ extends never = never,
  >(
    this: R,
    f: (value: AsyncOkOf<R>) => N | Fitting<V, OkLike<V>>,
  ): AsyncResult<AsyncOkOf<N> | Expected<V, _>, AsyncErrOf<R> | AsyncErrOf<N>>;
  /**
   * This if it is `Ok`, otherwise `other`. An async `other` is already running;
   * `orElse` starts a step only when it is needed.
   */
  or<R, N extends ResultLike = never, V = unknown, _ extends never = never>(
    this: R,
    other: N | Fitting<V, OkLike<V>>,
  ): AsyncResult<AsyncOkOf<R> | AsyncOkOf<N> | Expected<V, _>, AsyncErrOf<N>>;
  /** Recovers from an error with a step that can fail, sync or async. */
  orElse<R, N extends ResultLike = never, V = unknown, _ extends never = never>(
    this: R,
    f: (error: AsyncErrOf<R>) => N | Fitting<V, OkLike<V>>,
  ): AsyncResult<AsyncOkOf<R> | AsyncOkOf<N> | Expected<V, _>, AsyncErrOf<N>>;
  /**
   * `orElse` for the errors whose `kind` is named. Those leave the error type,
   * and a kind that cannot occur does not compile.
   */
  recover<
    R,
    H extends Handlers<
      AsyncErrOf<R>,
      ResultMethods | PromiseLike<ResultMethods> | Fitting<V, OkLike<V>>
    >,
    V = unknown,
    _ extends never = never,
  >(
    this: R,
    handlers: H & OnlyKindsOf<AsyncErrOf<R>, H>,
  ): AsyncResult<
    AsyncOkOf<R> | AsyncOkOf<Recovery<H>> | Expected<V, _>,
    Unhandled<AsyncErrOf<R>, H> | AsyncErrOf<Recovery<H>>
  >;
  /**
   * Calls `f` after an `Ok`, an `Err` or a rejection, waits for it, and goes on
   * as before. What `f` returns is ignored, even an `Err`; what it throws
   * rejects the chain.
   */
  finally<R>(
    this: R,
    f: () => unknown,
  ): AsyncResult<AsyncOkOf<R>, AsyncErrOf<R>>;
  /** Removes one level of nesting. */
  flatten<R extends PromiseLike<Result<ResultLike, unknown>>>(
    this: R,
  ): AsyncResult<
    AsyncOkOf<AsyncOkOf<R>>,
    AsyncErrOf<R> | AsyncErrOf<AsyncOkOf<R>>
  >;
  /** Turns a result of an option inside out: `Ok(None)` becomes `None`. */
  transpose<R extends PromiseLike<Result<Option<unknown>, unknown>>>(
    this: R,
  ): Promise<Option<Result<SomeOf<AsyncOkOf<R>>, AsyncErrOf<R>>>>;

  /** The value as an option. */
  ok<R>(this: R): Promise<Option<AsyncOkOf<R>>>;
  /** The error as an option. */
  err<R>(this: R): Promise<Option<AsyncErrOf<R>>>;
  /** Shows the value to `f`, waits for it, and goes on with the same result. */
  inspect<R>(
    this: R,
    f: (value: AsyncOkOf<R>) => unknown,
  ): AsyncResult<AsyncOkOf<R>, AsyncErrOf<R>>;
  /** Shows the error to `f`, waits for it, and goes on with the same result. */
  inspectErr<R>(
    this: R,
    f: (error: AsyncErrOf<R>) => unknown,
  ): AsyncResult<AsyncOkOf<R>, AsyncErrOf<R>>;
  /** Calls the arm for the variant, and gives what it returns. */
  match<R, A, B>(
    this: R,
    arms: { Ok: (value: AsyncOkOf<R>) => A; Err: (error: AsyncErrOf<R>) => B },
  ): Promise<Awaited<A | B>>;
  /** `[value, undefined]` or `[undefined, error]`. */
  toTuple<R>(
    this: R,
  ): Promise<
    | [value: AsyncOkOf<R>, error: undefined]
    | [value: undefined, error: AsyncErrOf<R>]
  >;
}
