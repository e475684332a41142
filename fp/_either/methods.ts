import type { Option } from "../../option.ts";
import type { Result } from "../../result.ts";
import type { Either, Left, Right } from "../either.ts";

/** The left type of an `Either` type. */
export type LeftOf<E> = E extends { kind: "Left"; value: infer L } ? L : never;

/** The right type of an `Either` type. */
export type RightOf<E> = E extends { kind: "Right"; value: infer R } ? R
  : never;

/**
 * The methods of every {@linkcode Either}.
 *
 * Each is generic over `this`, which keeps it callable on an inferred union such
 * as `Left<"a"> | Left<"b"> | Right<number>`.
 */
export interface EitherMethods {
  /** Whether this is `Left`. Narrows the type. */
  isLeft(): this is Left<unknown>;
  /** Whether this is `Right`. Narrows the type. */
  isRight(): this is Right<unknown>;
  /** The left value as an option. */
  left<E>(this: E): Option<LeftOf<E>>;
  /** The right value as an option. */
  right<E>(this: E): Option<RightOf<E>>;
  /** Transforms a right value, and leaves a `Left` as it is. */
  map<E, U>(this: E, f: (value: RightOf<E>) => U): Either<LeftOf<E>, U>;
  /** Transforms a left value, and leaves a `Right` as it is. */
  mapLeft<E, U>(this: E, f: (value: LeftOf<E>) => U): Either<U, RightOf<E>>;
  /** Goes on from a right value. The left types add up. */
  andThen<E, N extends Either<unknown, unknown>>(
    this: E,
    f: (value: RightOf<E>) => N,
  ): Either<LeftOf<E> | LeftOf<N>, RightOf<N>>;
  /** The same value on the other side. */
  swap<E>(this: E): Either<RightOf<E>, LeftOf<E>>;
  /** Calls the arm for this variant, and returns what it returns. */
  match<E, A, B>(
    this: E,
    arms: { Left: (value: LeftOf<E>) => A; Right: (value: RightOf<E>) => B },
  ): A | B;
  /** `Some` of a right value, `None` for a left one. */
  toOption<E>(this: E): Option<RightOf<E>>;
  /** `Ok` of a right value, `Err` of a left one. */
  toResult<E>(this: E): Result<RightOf<E>, LeftOf<E>>;
  /** A short description, such as `Right(5)`. */
  toString(): string;
}
