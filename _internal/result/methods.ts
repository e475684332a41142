import type { Expected, Fitting, Literal } from "../base/inference.ts";
import type { SomeOf } from "../option/methods.ts";
import type { Option } from "../option/option.ts";
import type { Handlers, OnlyKindsOf, Recovery, Unhandled } from "./recover.ts";
import type { Result } from "./result.ts";
import type { Err, Ok } from "./variants.ts";

/** The value type of a `Result` type. */
export type OkOf<R> = R extends { kind: "Ok"; value: infer T } ? T : never;

/** The error type of a `Result` type. */
export type ErrOf<R> = R extends { kind: "Err"; error: infer E } ? E : never;

/**
 * A result of any type.
 *
 * @internal
 */
export type AnyResult = Result<unknown, unknown>;

/**
 * The methods of every {@linkcode Result}.
 *
 * Each is generic over `this` rather than over `T` and `E`, which keeps it
 * callable on an inferred union such as `Ok<number> | Err<"a"> | Err<"b">`.
 */
export interface ResultMethods {
  /** Whether this is `Ok`. Narrows the type. */
  isOk(): this is Ok<unknown>;
  /** Whether this is `Err`. Narrows the type. */
  isErr(): this is Err<unknown>;
  /** Whether this is `Ok` with a value that passes `test`. */
  isOkAnd<R>(this: R, test: (value: OkOf<R>) => boolean): boolean;
  /** Whether this is `Err` with an error that passes `test`. */
  isErrAnd<R>(this: R, test: (error: ErrOf<R>) => boolean): boolean;
  /** Whether this is `Ok` with exactly this value (SameValueZero). */
  contains<R>(this: R, value: OkOf<R>): boolean;
  /** Whether this is `Err` with exactly this error (SameValueZero). */
  containsErr<R>(this: R, error: ErrOf<R>): boolean;

  /**
   * The value.
   *
   * @throws {UnwrapError} On `Err`, with the error as its `cause`. The message
   * shows the error, and the last of its own causes.
   */
  unwrap<R>(this: R): OkOf<R>;
  /**
   * The value.
   *
   * @throws {UnwrapError} On `Err`, with a message that starts with `message`.
   */
  expect<R>(this: R, message: string): OkOf<R>;
  /**
   * The error.
   *
   * @throws {UnwrapError} On `Ok`, with the value as its `cause`.
   */
  unwrapErr<R>(this: R): ErrOf<R>;
  /**
   * The error.
   *
   * @throws {UnwrapError} On `Ok`, with a message that starts with `message`.
   */
  expectErr<R>(this: R, message: string): ErrOf<R>;
  /** The value, or throws the error itself, for code that expects exceptions. */
  unwrapOrThrow<R>(this: R): OkOf<R>;
  /** The value, or `fallback`. */
  unwrapOr<R>(this: R, fallback: OkOf<R>): OkOf<R>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<R, U>(this: R, fallback: U): OkOf<R> | U;
  /** The value, or what `fallback` makes of the error. */
  unwrapOrElse<R>(this: R, fallback: (error: ErrOf<R>) => OkOf<R>): OkOf<R>;
  /** The value, or what `fallback` makes of the error, of another type. */
  unwrapOrElse<R, U>(this: R, fallback: (error: ErrOf<R>) => U): OkOf<R> | U;
  /** The error, or `fallback`. */
  unwrapErrOr<R, U>(this: R, fallback: U): ErrOf<R> | U;
  /** The error, or what `fallback` makes of the value. */
  unwrapErrOrElse<R, U>(
    this: R,
    fallback: (value: OkOf<R>) => U,
  ): ErrOf<R> | U;

  /** Transforms the value, and leaves an `Err` as it is. */
  map<R, U>(this: R, f: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;
  /** Transforms the error, and leaves an `Ok` as it is. */
  mapErr<R, const F extends Literal>(
    this: R,
    f: (error: ErrOf<R>) => F,
  ): Result<OkOf<R>, F>;
  /** What `f` makes of the value, or `fallback`. */
  mapOr<R, D, U>(this: R, fallback: D, f: (value: OkOf<R>) => U): D | U;
  /** What `f` makes of the value, or what `fallback` makes of the error. */
  mapOrElse<R, D, U>(
    this: R,
    fallback: (error: ErrOf<R>) => D,
    f: (value: OkOf<R>) => U,
  ): D | U;
  /** What `f` makes of the error, or `fallback`. */
  mapErrOr<R, D, U>(this: R, fallback: D, f: (error: ErrOf<R>) => U): D | U;
  /**
   * Says what was being done: the error becomes the `cause` of a new `Error`.
   *
   * ```ts
   * import { Err } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const error = Err("timeout").context("Cannot load the user").unwrapErr();
   * assertEquals(error.message, "Cannot load the user");
   * assertEquals(error.cause, "timeout");
   * ```
   */
  context<R>(this: R, message: string): Result<OkOf<R>, Error>;

  /** `next` if this is `Ok`, otherwise this error. */
  and<R, N extends AnyResult = never, V = unknown, _ extends never = never>(
    this: R,
    next: N | Fitting<V, Ok<V>>,
  ): Result<OkOf<N> | Expected<V, _>, ErrOf<R> | ErrOf<N>>;
  /**
   * Goes on with a step that can fail. The error types add up.
   *
   * ```ts
   * import { Err, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const halve = (n: number) => n % 2 === 0 ? Ok(n / 2) : Err("odd");
   * assertEquals(halve(12).andThen(halve), Ok(3));
   * assertEquals(halve(6).andThen(halve), Err("odd"));
   * ```
   */
  andThen<R, N extends AnyResult = never, V = unknown, _ extends never = never>(
    this: R,
    f: (value: OkOf<R>) => N | Fitting<V, Ok<V>>,
  ): Result<OkOf<N> | Expected<V, _>, ErrOf<R> | ErrOf<N>>;
  /** This if it is `Ok`, otherwise `other`. */
  or<R, N extends AnyResult = never, V = unknown, _ extends never = never>(
    this: R,
    other: N | Fitting<V, Ok<V>>,
  ): Result<OkOf<R> | OkOf<N> | Expected<V, _>, ErrOf<N>>;
  /** Recovers from an error with a step that can fail. */
  orElse<R, N extends AnyResult = never, V = unknown, _ extends never = never>(
    this: R,
    f: (error: ErrOf<R>) => N | Fitting<V, Ok<V>>,
  ): Result<OkOf<R> | OkOf<N> | Expected<V, _>, ErrOf<N>>;
  /**
   * `orElse` for the errors whose `kind` is named. Those leave the error type,
   * and a kind that cannot occur does not compile.
   *
   * ```ts
   * import { Int, Ok } from "@ochre/std";
   * import { assert, assertEquals } from "@std/assert";
   *
   * const port = (text: string) =>
   *   Int.parse(text).recover({ Empty: () => Ok(80) });
   * assertEquals(port(""), Ok(80));
   * assert(port("eighty").isErr());
   * ```
   */
  recover<
    R,
    H extends Handlers<ErrOf<R>, ResultMethods | Fitting<V, Ok<V>>>,
    V = unknown,
    _ extends never = never,
  >(
    this: R,
    handlers: H & OnlyKindsOf<ErrOf<R>, H>,
  ): Result<
    OkOf<R> | OkOf<Recovery<H>> | Expected<V, _>,
    Unhandled<ErrOf<R>, H> | ErrOf<Recovery<H>>
  >;
  /** Removes one level of nesting. */
  flatten<R extends Result<AnyResult, unknown>>(
    this: R,
  ): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;
  /** Turns a result of an option inside out: `Ok(None)` becomes `None`. */
  transpose<R extends Result<Option<unknown>, unknown>>(
    this: R,
  ): Option<Result<SomeOf<OkOf<R>>, ErrOf<R>>>;

  /** The value as an option. */
  ok<R>(this: R): Option<OkOf<R>>;
  /** The error as an option. */
  err<R>(this: R): Option<ErrOf<R>>;
  /** Shows the value to `f`, and returns this. */
  inspect<R>(this: R, f: (value: OkOf<R>) => void): Result<OkOf<R>, ErrOf<R>>;
  /** Shows the error to `f`, and returns this. */
  inspectErr<R>(
    this: R,
    f: (error: ErrOf<R>) => void,
  ): Result<OkOf<R>, ErrOf<R>>;
  /** Calls the arm for this variant, and returns what it returns. */
  match<R, A, B>(
    this: R,
    arms: { Ok: (value: OkOf<R>) => A; Err: (error: ErrOf<R>) => B },
  ): A | B;
  /** `[value, undefined]` or `[undefined, error]`. */
  toTuple<R>(
    this: R,
  ): [value: OkOf<R>, error: undefined] | [value: undefined, error: ErrOf<R>];
  /** A short description, such as `Ok(5)`. */
  toString(): string;
}
