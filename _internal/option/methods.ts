import type { Expected, Fitting, Literal } from "../base/inference.ts";
import type { ErrOf, OkOf } from "../result/methods.ts";
import type { Result } from "../result/result.ts";
import type { Option } from "./option.ts";
import type { None, Some } from "./variants.ts";

/** The value type of an `Option` type. */
export type SomeOf<O> = O extends { kind: "Some"; value: infer T } ? T : never;

/**
 * The methods of every {@linkcode Option}.
 *
 * Each is generic over `this` rather than over `T`, which keeps it callable on
 * an inferred union such as `Some<number> | Some<string> | None`.
 */
export interface OptionMethods {
  /** Whether this is `Some`. Narrows the type. */
  isSome(): this is Some<unknown>;
  /** Whether this is `None`. Narrows the type. */
  isNone(): this is None;
  /** Whether this is `Some` with a value that passes `test`. */
  isSomeAnd<O>(this: O, test: (value: SomeOf<O>) => boolean): boolean;
  /** Whether this is `None`, or has a value that passes `test`. */
  isNoneOr<O>(this: O, test: (value: SomeOf<O>) => boolean): boolean;
  /** Whether this is `Some` with exactly this value (SameValueZero). */
  contains<O>(this: O, value: SomeOf<O>): boolean;

  /**
   * The value.
   *
   * @throws {UnwrapError} On `None`.
   */
  unwrap<O>(this: O): SomeOf<O>;
  /**
   * The value.
   *
   * @throws {UnwrapError} On `None`, with this message.
   */
  expect<O>(this: O, message: string): SomeOf<O>;
  /** The value, or `fallback`. */
  unwrapOr<O>(this: O, fallback: SomeOf<O>): SomeOf<O>;
  /** The value, or a `fallback` of another type. */
  unwrapOr<O, U>(this: O, fallback: U): SomeOf<O> | U;
  /** The value, or what `fallback` returns. */
  unwrapOrElse<O>(this: O, fallback: () => SomeOf<O>): SomeOf<O>;
  /** The value, or what `fallback` returns, of another type. */
  unwrapOrElse<O, U>(this: O, fallback: () => U): SomeOf<O> | U;

  /** Transforms the value. `Some` stays `Some`, even if `f` returns `undefined`. */
  map<O, U>(this: O, f: (value: SomeOf<O>) => U): Option<U>;
  /** What `f` makes of the value, or `fallback`. */
  mapOr<O, D, U>(this: O, fallback: D, f: (value: SomeOf<O>) => U): D | U;
  /** What `f` makes of the value, or what `fallback` returns. */
  mapOrElse<O, D, U>(
    this: O,
    fallback: () => D,
    f: (value: SomeOf<O>) => U,
  ): D | U;
  /** Keeps the value only if it passes the type guard. */
  filter<O, U extends SomeOf<O>>(
    this: O,
    test: (value: SomeOf<O>) => value is U,
  ): Option<U>;
  /** Keeps the value only if it passes `test`. */
  filter<O>(this: O, test: (value: SomeOf<O>) => boolean): Option<SomeOf<O>>;

  /** `next` if this is `Some`, otherwise `None`. */
  and<N extends Option<unknown> = never, V = unknown, _ extends never = never>(
    next: N | Fitting<V, Some<V>>,
  ): Option<SomeOf<N> | Expected<V, _>>;
  /**
   * Goes on with a step that can come back empty.
   *
   * ```ts
   * import { None, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const root = (n: number) => n < 0 ? None : Some(Math.sqrt(n));
   * assertEquals(root(16).andThen(root), Some(2));
   * assertEquals(root(-1).andThen(root), None);
   * ```
   */
  andThen<
    O,
    N extends Option<unknown> = never,
    V = unknown,
    _ extends never = never,
  >(
    this: O,
    f: (value: SomeOf<O>) => N | Fitting<V, Some<V>>,
  ): Option<SomeOf<N> | Expected<V, _>>;
  /** This if it is `Some`, otherwise `other`. */
  or<
    O,
    N extends Option<unknown> = never,
    V = unknown,
    _ extends never = never,
  >(
    this: O,
    other: N | Fitting<V, Some<V>>,
  ): Option<SomeOf<O> | SomeOf<N> | Expected<V, _>>;
  /** This if it is `Some`, otherwise what `f` returns. */
  orElse<
    O,
    N extends Option<unknown> = never,
    V = unknown,
    _ extends never = never,
  >(
    this: O,
    f: () => N | Fitting<V, Some<V>>,
  ): Option<SomeOf<O> | SomeOf<N> | Expected<V, _>>;
  /** Whichever of the two is `Some`, if exactly one is. */
  xor<
    O,
    N extends Option<unknown> = never,
    V = unknown,
    _ extends never = never,
  >(
    this: O,
    other: N | Fitting<V, Some<V>>,
  ): Option<SomeOf<O> | SomeOf<N> | Expected<V, _>>;
  /** Both values as a pair, if both are there. */
  zip<O, N extends Option<unknown>>(
    this: O,
    other: N,
  ): Option<[SomeOf<O>, SomeOf<N>]>;
  /** What `f` makes of both values, if both are there. */
  zipWith<O, N extends Option<unknown>, U>(
    this: O,
    other: N,
    f: (a: SomeOf<O>, b: SomeOf<N>) => U,
  ): Option<U>;
  /** Splits an option of a pair into a pair of options. */
  unzip<A, B>(this: Option<readonly [A, B]>): [Option<A>, Option<B>];
  /** Removes one level of nesting. */
  flatten<O extends Option<Option<unknown>>>(
    this: O,
  ): Option<SomeOf<SomeOf<O>>>;
  /** Turns an option of a result inside out: `None` becomes `Ok(None)`. */
  transpose<O extends Option<Result<unknown, unknown>>>(
    this: O,
  ): Result<Option<OkOf<SomeOf<O>>>, ErrOf<SomeOf<O>>>;

  /** `Ok` of the value, or `Err(error)`. */
  okOr<O, const E extends Literal>(this: O, error: E): Result<SomeOf<O>, E>;
  /** `Ok` of the value, or `Err` of what `makeError` returns. */
  okOrElse<O, const E extends Literal>(
    this: O,
    makeError: () => E,
  ): Result<SomeOf<O>, E>;
  /** Shows the value to `f`, and returns this. */
  inspect<O>(this: O, f: (value: SomeOf<O>) => void): Option<SomeOf<O>>;
  /** Calls the arm for this variant, and returns what it returns. */
  match<O, A, B>(
    this: O,
    arms: { Some: (value: SomeOf<O>) => A; None: () => B },
  ): A | B;
  /** The value, or `null`. */
  toNullable<O>(this: O): SomeOf<O> | null;
  /** The value, or `undefined`. */
  toUndefined<O>(this: O): SomeOf<O> | undefined;
  /** An array that holds the value, or an empty one. */
  toArray<O>(this: O): SomeOf<O>[];
  /** A short description, such as `Some(5)`. */
  toString(): string;
}
