import type { ErrOf, OkOf, Result } from "../result.ts";
import { fromResult, is, revive } from "./_either/converting.ts";
import type { Left, Right } from "./_either/variants.ts";

export type { EitherMethods, LeftOf, RightOf } from "./_either/methods.ts";
export { Left, Right } from "./_either/variants.ts";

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
