import type { AsyncResult } from "../../async_result.ts";
import type { Option, SomeOf } from "../../option.ts";
import type { Result } from "../../result.ts";
import type { AnyResult, ErrOf, OkOf } from "../result/methods.ts";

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
  mapErr<R, const F>(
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
  and<R, N extends ResultLike>(
    this: R,
    next: N,
  ): AsyncResult<AsyncOkOf<N>, AsyncErrOf<R> | AsyncErrOf<N>>;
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
  andThen<R, N extends ResultLike>(
    this: R,
    f: (value: AsyncOkOf<R>) => N,
  ): AsyncResult<AsyncOkOf<N>, AsyncErrOf<R> | AsyncErrOf<N>>;
  /**
   * This if it is `Ok`, otherwise `other`. An async `other` is already running;
   * `orElse` starts a step only when it is needed.
   */
  or<R, N extends ResultLike>(
    this: R,
    other: N,
  ): AsyncResult<AsyncOkOf<R> | AsyncOkOf<N>, AsyncErrOf<N>>;
  /** Recovers from an error with a step that can fail, sync or async. */
  orElse<R, N extends ResultLike>(
    this: R,
    f: (error: AsyncErrOf<R>) => N,
  ): AsyncResult<AsyncOkOf<R> | AsyncOkOf<N>, AsyncErrOf<N>>;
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
