import { mismatch } from "../_internal/base/check.ts";
import { excerpt } from "../_internal/base/show.ts";
import type { Variant } from "../_internal/base/variant.ts";
import type { Option } from "../option.ts";
import type { Result } from "../result.ts";
import type { Either } from "./either.ts";

export type { Variant };

/**
 * Calls the arm named by the `kind` of `value` with the whole value, narrowed,
 * and returns what it returns. It compiles only with an arm for every kind, or
 * with an arm `_` for the rest, which a `kind` of type `string` always needs.
 * The `match` method of a `Result` differs: it gives its arms the payload.
 *
 * ```ts
 * import { match, Ok, ParseError, type Result } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const describe = (result: Result<number, ParseError>) =>
 *   match(result, {
 *     Ok: ({ value }) => `got ${value}`,
 *     Err: ({ error }) =>
 *       match(error, { Empty: () => "got nothing", _: (other) => other.message }),
 *   });
 *
 * assertEquals(describe(Ok(5)), "got 5");
 * ```
 *
 * @throws {TypeError} If no arm fits, with a message that names the kind.
 */
export function match<
  T extends { readonly kind: string },
  K extends string,
  A extends Arms<T, K, Kinds>,
  // Inferred apart from `T`, so that it is known even if `T` is a type parameter.
  Kinds extends string = T["kind"],
>(
  value: T & { readonly kind: Kinds },
  arms: A & Record<K, unknown>,
): Outcome<A[keyof A]>;
export function match(
  value: { readonly kind: string },
  arms: Record<string, unknown>,
): unknown {
  const kind = value?.kind;
  if (typeof kind !== "string") {
    throw mismatch("match", "a value with a kind", value);
  }
  if (typeof arms !== "object" || arms === null) {
    throw mismatch("match", "an object of arms", arms);
  }
  // An inherited "constructor" or "toString" is not an arm.
  const arm = Object.hasOwn(arms, kind) ? arms[kind] : arms._;
  if (typeof arm === "function") return arm(value);
  const name = excerpt(kind);
  if (arm !== undefined) throw mismatch(`match ${name}`, "a function", arm);
  throw new TypeError(
    `Cannot match ${name}: the only arms are ${excerpt(Object.keys(arms))}`,
    { cause: value },
  );
}

/**
 * What the arms for a `T` have to be, given that their names are `K`.
 *
 * @internal
 */
export type Arms<T, K extends string, Kinds extends string> = {
  [
    Name in
      | K
      | ("_" extends K ? never : string extends Kinds ? "_" : Kinds)
  ]: Name extends "_" ? (value: Variant<T, Exclude<Kinds, K>>) => unknown
    : Name extends Kinds ? (value: Variant<T, Name>) => unknown
    : Name extends RuledOut<T>["kind"]
      ? (value: Variant<RuledOut<T>, Name>) => unknown
    : never;
};

/**
 * The variants that may keep their arm although the compiler has ruled them out,
 * as it does with `Err` in `match(Ok(1), …)`.
 *
 * @internal
 */
export type RuledOut<T> = T extends Result<unknown, unknown>
  ? Result<never, never>
  : T extends Option<unknown> ? Option<never>
  : T extends Either<unknown, unknown> ? Either<never, never>
  : never;

/**
 * What any of the functions `F` returns.
 *
 * @internal
 */
export type Outcome<F> = F extends (value: never) => infer R ? R : never;
