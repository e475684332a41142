import { mismatch } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { brandOf, readPlainVariant } from "../_internal/base/recognise.ts";
import { inspectVariant, show } from "../_internal/base/show.ts";
import { checkResult } from "../_internal/result/combining.ts";
import { None, type Option, Some } from "../option.ts";
import { Err, type ErrOf, Ok, type OkOf, type Result } from "../result.ts";

/**
 * One of two values, neither of which is a failure. Its methods are listed in
 * {@linkcode EitherMethods}.
 *
 * ```ts
 * import { Left, Right } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const portOrPath = (text: string) =>
 *   /^\d+$/.test(text) ? Right(Number(text)) : Left(text);
 *
 * assertEquals(portOrPath("80").map((port) => port + 8000), Right(8080));
 * assertEquals(portOrPath("app.sock").map((port) => port), Left("app.sock"));
 * ```
 */
export type Either<L, R> = Left<L> | Right<R>;

/** The functions on `Either` itself. */
export interface EitherFunctions {
  /** `Right` of a value, `Left` of an error. */
  fromResult<R extends Result<unknown, unknown>>(
    result: R,
  ): Either<ErrOf<R>, OkOf<R>>;
  /**
   * Whether `value` is an `Either`, from any copy of this package, whose payload
   * passes the guard for its side, if one is given.
   */
  is<L = unknown, R = unknown>(
    value: unknown,
    isLeft?: (value: unknown) => value is L,
    isRight?: (value: unknown) => value is R,
  ): value is Either<L, R>;
  /**
   * Rebuilds an `Either` from its JSON or structured-clone form. The payload is
   * taken as it is, and is not checked against `L` or `R`.
   *
   * ```ts
   * import { Either, Left } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const json = JSON.stringify(Left(5));
   * assertEquals(json, '{"kind":"Left","value":5}');
   * assertEquals(Either.revive(JSON.parse(json)), Left(5));
   * ```
   *
   * @throws {TypeError} On anything else.
   */
  revive<L = unknown, R = unknown>(data: unknown): Either<L, R>;
}

/** Makes and recognises eithers; see {@linkcode EitherFunctions}. */
export const Either: EitherFunctions = {
  fromResult,
  is,
  revive,
  // The interface tracks unions that the implementations need not.
} satisfies Record<keyof EitherFunctions, unknown> as EitherFunctions;

function fromResult(result: unknown): Either<unknown, unknown> {
  checkResult(result, "make an Either");
  return result.kind === "Ok" ? Right(result.value) : Left(result.error);
}

function is<L = unknown, R = unknown>(
  value: unknown,
  isLeft?: (value: unknown) => value is L,
  isRight?: (value: unknown) => value is R,
): value is Either<L, R> {
  if (brandOf(value) !== "Either") return false;
  // The brand says so.
  const either = value as Either<unknown, unknown>;
  const guard = either.kind === "Left" ? isLeft : isRight;
  // `items.filter(Either.is)` passes an index and an array here.
  return typeof guard !== "function" || guard(either.value);
}

function revive(data: unknown): Either<unknown, unknown> {
  const left = readPlainVariant(data, "Left", "value");
  if (left) return Left(left.payload);
  const right = readPlainVariant(data, "Right", "value");
  if (right) return Right(right.payload);
  throw mismatch("revive an Either", '{kind: "Left" | "Right", value}', data);
}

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

/** The left variant of {@linkcode Either}. */
export interface Left<L> extends EitherMethods {
  /** The name of the variant. */
  readonly kind: "Left";
  /** The value. */
  readonly value: L;
}

/** The right variant of {@linkcode Either}. */
export interface Right<R> extends EitherMethods {
  /** The name of the variant. */
  readonly kind: "Right";
  /** The value. */
  readonly value: R;
}

/** A value on the left, which `map` and `andThen` pass over. */
export function Left<const L>(value: L): Left<L>;
export function Left(value: unknown): unknown {
  return new EitherVariant("Left", value);
}

/** A value on the right, which `map` and `andThen` work on. */
export function Right<R>(value: R): Right<R>;
export function Right(value: unknown): unknown {
  return new EitherVariant("Right", value);
}

type Callback = (value: unknown) => unknown;

// `EitherMethods` has the public types and the docs of these methods.
class EitherVariant implements Record<keyof EitherMethods, unknown> {
  declare readonly kind: "Left" | "Right";
  declare readonly value: unknown;

  constructor(kind: "Left" | "Right", value: unknown) {
    this.kind = kind;
    this.value = value;
  }

  isLeft(): boolean {
    return this.kind === "Left";
  }
  isRight(): boolean {
    return this.kind === "Right";
  }
  left(): Option<unknown> {
    return this.kind === "Left" ? Some(this.value) : None;
  }
  right(): Option<unknown> {
    return this.kind === "Right" ? Some(this.value) : None;
  }
  map(f: Callback): unknown {
    return this.kind === "Right" ? Right(f(this.value)) : this;
  }
  mapLeft(f: Callback): unknown {
    return this.kind === "Left" ? Left(f(this.value)) : this;
  }
  andThen(f: Callback): unknown {
    return this.kind === "Right" ? f(this.value) : this;
  }
  swap(): unknown {
    return this.kind === "Right" ? Left(this.value) : Right(this.value);
  }
  match(arms: { Left: Callback; Right: Callback }): unknown {
    return this.kind === "Left"
      ? arms.Left(this.value)
      : arms.Right(this.value);
  }
  toOption(): Option<unknown> {
    return this.right();
  }
  toResult(): Result<unknown, unknown> {
    return this.kind === "Right" ? Ok(this.value) : Err(this.value);
  }
  toString(): string {
    return `${this.kind}(${show(this.value)})`;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Either",
    inspect(depth, options, inspect) {
      return inspectVariant(this.kind, this.value, depth, options, inspect);
    },
  });
}
