import { mismatch } from "../base/check.ts";
import type { YieldStarOnly } from "../base/early_return.ts";
import type { Group, MemberOf } from "../base/group.ts";
import type { Expected, Fitting } from "../base/inference.ts";
import { brandOf, readPlainVariant } from "../base/recognise.ts";
import { all, any, traverse } from "./combining.ts";
import { fn, gen, type OptionStep } from "./generators.ts";
import type { SomeOf } from "./methods.ts";
import { None, Some } from "./variants.ts";

/**
 * Either `Some` with a `value`, or `None`. Its methods are listed in
 * {@linkcode OptionMethods}.
 */
export type Option<T> = Some<T> | None;

/** Makes and combines options; see {@linkcode OptionFunctions}. */
export const Option: OptionFunctions = {
  all,
  any,
  fn,
  fromNullable,
  gen,
  is,
  revive,
  traverse,
  // The interface tracks shapes and unions that the implementations need not.
} satisfies Record<keyof OptionFunctions, unknown> as OptionFunctions;

/** The functions on `Option` itself, which make and combine options. */
export interface OptionFunctions {
  /** `None` for `null` and `undefined`, otherwise `Some(value)`. */
  fromNullable<T>(value: T): Option<NonNullable<T>>;
  /**
   * Makes a function in which `yield*` is Rust's `?`: it gives the value of a
   * `Some` and returns `None` at once. `finally` blocks and disposals still run,
   * and `this` is kept.
   *
   * ```ts
   * import { None, Option, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const span = Option.fn(function* (items: number[]) {
   *   const first = yield* Option.fromNullable(items.at(0));
   *   const last = yield* Option.fromNullable(items.at(-1));
   *   return Some(last - first);
   * });
   *
   * assertEquals(span([3, 4, 9]), Some(6));
   * assertEquals(span([]), None);
   * ```
   */
  fn<
    A extends unknown[],
    O extends Option<unknown> = never,
    This = unknown,
    V = unknown,
    _ extends never = never,
  >(
    body: (
      this: This,
      ...args: A
    ) => Generator<OptionStep, O | Fitting<V, Some<V>>, YieldStarOnly>,
  ): (this: This, ...args: A) => Option<SomeOf<O> | Expected<V, _>>;
  /**
   * Runs a body like those of `Option.fn` at once. In code that runs often,
   * prefer `Option.fn`: a generator function that is made anew on each call is
   * many times slower than one that is declared once.
   */
  gen<O extends Option<unknown> = never, V = unknown, _ extends never = never>(
    body: () => Generator<OptionStep, O | Fitting<V, Some<V>>, YieldStarOnly>,
  ): Option<SomeOf<O> | Expected<V, _>>;
  /**
   * All the values, or `None` if one is absent. Takes a tuple, an iterable or a
   * record, and keeps its shape.
   *
   * ```ts
   * import { None, Option, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Option.all({ x: Some(1), y: Some(2) }), Some({ x: 1, y: 2 }));
   * assertEquals(Option.all([Some(1), None]), None);
   * ```
   */
  all<G extends Group<Option<unknown>, G>>(
    options: G,
  ): Option<SomeValues<G>>;
  /** The first that is present. */
  any<G extends Group<Option<unknown>, G>>(
    options: G,
  ): Option<SomeOf<MemberOf<G>>>;
  /** Calls `f` on each item, and gives all the values or stops at the first `None`. */
  traverse<T, O extends Option<unknown>>(
    items: Iterable<T>,
    f: (item: T) => O,
  ): Option<SomeOf<O>[]>;
  /**
   * Whether `value` is an `Option`, from any copy of this package, whose value
   * (if it has one) passes `isValue` (if that is given).
   */
  is<T = unknown>(
    value: unknown,
    isValue?: (value: unknown) => value is T,
  ): value is Option<T>;
  /**
   * Rebuilds an option from its JSON or structured-clone form. The value is
   * taken as it is, and is not checked against `T`.
   *
   * ```ts
   * import { Option, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Option.revive(structuredClone(Some(5))), Some(5));
   * ```
   *
   * @throws {TypeError} On anything else.
   */
  revive<T = unknown>(data: unknown): Option<T>;
}

/**
 * The values of a group of options, in the shape of the group.
 *
 * @internal
 */
export type SomeValues<G> = G extends readonly unknown[]
  ? { -readonly [K in keyof G]: SomeOf<G[K]> }
  : G extends Iterable<infer O> ? SomeOf<O>[]
  : { -readonly [K in keyof G]: SomeOf<G[K]> };

function fromNullable<T>(value: T): Option<NonNullable<T>> {
  return value === null || value === undefined ? None : Some(value);
}

function is<T = unknown>(
  value: unknown,
  isValue?: (value: unknown) => value is T,
): value is Option<T> {
  if (brandOf(value) !== "Option") return false;
  // The brand says so.
  const option = value as Option<unknown>;
  return typeof isValue !== "function" || option.isNoneOr(isValue);
}

function revive(data: unknown): Option<unknown> {
  const some = readPlainVariant(data, "Some", "value");
  if (some) return Some(some.payload);
  if (readPlainVariant(data, "None")) return None;
  throw mismatch(
    "revive an Option",
    '{kind: "Some", value} or {kind: "None"}',
    data,
  );
}
