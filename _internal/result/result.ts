import type { SchemaError } from "../../errors.ts";
import { mismatch } from "../base/check.ts";
import type { YieldStarOnly } from "../base/early_return.ts";
import type { Group, MemberOf } from "../base/group.ts";
import type { Expected, Fitting } from "../base/inference.ts";
import { brandOf, readPlainVariant } from "../base/recognise.ts";
import {
  checkSchema,
  type StandardSchema,
  validate as runSchema,
} from "../errors/schema.ts";
import { attempt, type Catchable, type Caught, wrap } from "./catching.ts";
import { all, any, partition, traverse, validate } from "./combining.ts";
import { fn, gen, type ResultStep } from "./generators.ts";
import type { AnyResult, ErrOf, OkOf } from "./methods.ts";
import { Err, Ok } from "./variants.ts";

/**
 * Either `Ok` with a `value` or `Err` with an `error`. Its methods are listed
 * in {@linkcode ResultMethods}.
 */
export type Result<T, E> = Ok<T> | Err<E>;

/** Makes and combines results; see {@linkcode ResultFunctions}. */
export const Result: ResultFunctions = {
  all,
  any,
  fn,
  fromNullable,
  fromTuple,
  gen,
  is,
  parse,
  partition,
  revive,
  traverse,
  try: attempt,
  validate,
  wrap,
  // The interface tracks shapes and unions that the implementations need not.
} satisfies Record<keyof ResultFunctions, unknown> as ResultFunctions;

/** The functions on `Result` itself, which make and combine results. */
export interface ResultFunctions {
  /**
   * Makes a function in which `yield*` is Rust's `?`: it gives the value of an
   * `Ok` and returns an `Err` at once. `finally` blocks and disposals still run,
   * the error types add up, and `this` is kept.
   *
   * ```ts
   * import { Err, Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const positive = (n: number) => n > 0 ? Ok(n) : Err("not positive");
   *
   * const area = Result.fn(function* (width: number, height: number) {
   *   return Ok((yield* positive(width)) * (yield* positive(height)));
   * });
   *
   * assertEquals(area(2, 3), Ok(6));
   * assertEquals(area(2, 0), Err("not positive"));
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
    ) => Generator<S, R | Fitting<V, Ok<V>>, YieldStarOnly>,
  ): (
    this: This,
    ...args: A
  ) => Result<OkOf<R> | Expected<V, _>, ErrOf<S> | ErrOf<R>>;
  /**
   * Runs a body like those of `Result.fn` at once. In code that runs often,
   * prefer `Result.fn`: a generator function that is made anew on each call is
   * many times slower than one that is declared once.
   */
  gen<
    S extends ResultStep,
    R extends AnyResult = never,
    V = unknown,
    _ extends never = never,
  >(
    body: () => Generator<S, R | Fitting<V, Ok<V>>, YieldStarOnly>,
  ): Result<OkOf<R> | Expected<V, _>, ErrOf<S> | ErrOf<R>>;
  /**
   * Calls `fn` now, and turns what it throws into an `Err`.
   *
   * With `classes`, only their instances are caught and they are the error type.
   * Without, the error is an `Error`; any other thrown value becomes its `cause`.
   *
   * ```ts
   * import { Ok, Result } from "@ochre/std";
   * import { assert, assertEquals } from "@std/assert";
   *
   * assertEquals(Result.try(() => BigInt("12")), Ok(12n));
   * assert(Result.try(() => BigInt("x"), SyntaxError).isErr());
   * ```
   */
  try<T, C extends Catchable[] = []>(
    fn: (() => T) & NotAsync<T>,
    ...classes: C
  ): Result<T, Caught<C>>;
  /**
   * Makes a function that returns a `Result` where `fn` throws. It catches what
   * `Result.try` catches, and keeps `this`.
   *
   * ```ts
   * import { Result } from "@ochre/std";
   * import { assert } from "@std/assert";
   *
   * const decode = Result.wrap(decodeURIComponent, URIError);
   * assert(decode("%").isErr());
   * ```
   */
  wrap<
    A extends unknown[],
    T,
    C extends Catchable[] = [],
    This = unknown,
  >(
    fn: ((this: This, ...args: A) => T) & NotAsync<T>,
    ...classes: C
  ): (this: This, ...args: A) => Result<T, Caught<C>>;
  /**
   * Checks `value` with a schema from zod, valibot, arktype or any other library
   * that follows Standard Schema, and gives the schema's output.
   *
   * ```ts
   * import { Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   * import { z } from "zod";
   *
   * const User = z.object({ name: z.string() });
   * assertEquals(Result.parse(User, { name: "Ada" }), Ok({ name: "Ada" }));
   * assertEquals(Result.parse(User, {}).unwrapErr().issues[0].path, ["name"]);
   * ```
   *
   * @throws {TypeError} If the schema is async; `AsyncResult.parse` takes those.
   */
  parse<T>(schema: StandardSchema<T>, value: unknown): Result<T, SchemaError>;
  /**
   * All the values, or the first error. Takes a tuple, an iterable or a record,
   * and keeps its shape.
   *
   * ```ts
   * import { Err, Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Result.all({ x: Ok(1), y: Ok("a") }), Ok({ x: 1, y: "a" }));
   * assertEquals(Result.all([Ok(1), Err("no"), Err("never")]), Err("no"));
   * ```
   */
  all<G extends Group<AnyResult, G>>(
    results: G,
  ): Result<OkValues<G>, ErrOf<MemberOf<G>>>;
  /**
   * All the values, or every error. Takes a tuple, an iterable or a record, and
   * keeps its shape.
   *
   * ```ts
   * import { Err, Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const form = { name: Err("no name"), age: Ok(7), mail: Err("no mail") };
   * assertEquals(Result.validate(form).unwrapErr(), ["no name", "no mail"]);
   * ```
   */
  validate<G extends Group<AnyResult, G>>(
    results: G,
  ): Result<OkValues<G>, ErrOf<MemberOf<G>>[]>;
  /** The first value, or every error. */
  any<G extends Group<AnyResult, G>>(
    results: G,
  ): Result<OkOf<MemberOf<G>>, ErrOf<MemberOf<G>>[]>;
  /** The values and the errors, each in order. */
  partition<G extends Group<AnyResult, G>>(
    results: G,
  ): [values: OkOf<MemberOf<G>>[], errors: ErrOf<MemberOf<G>>[]];
  /** Calls `f` on each item, and gives all the values or stops at the first error. */
  traverse<T, R extends AnyResult>(
    items: Iterable<T>,
    f: (item: T) => R,
  ): Result<OkOf<R>[], ErrOf<R>>;
  /** `Ok(value)`, or `Err(makeError())` for `null` and `undefined`. */
  fromNullable<T, const E>(
    value: T,
    makeError: () => E,
  ): Result<NonNullable<T>, E>;
  /**
   * Reads a `[value, error]` pair: `Err` unless the error is `null` or
   * `undefined`.
   *
   * ```ts
   * import { Err, Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Result.fromTuple([5, null]), Ok(5));
   * assertEquals(Result.fromTuple([undefined, "no"]), Err("no"));
   * ```
   */
  fromTuple<P extends readonly [unknown, unknown]>(
    pair: P,
  ): Result<TupleValue<P>, NonNullable<P[1]>>;
  /**
   * Whether `value` is a `Result`, from any copy of this package, whose payload
   * passes the guard for its variant, if one is given.
   */
  is<T = unknown, E = unknown>(
    value: unknown,
    isValue?: (value: unknown) => value is T,
    isError?: (error: unknown) => error is E,
  ): value is Result<T, E>;
  /**
   * Rebuilds a result from its JSON or structured-clone form. The payload is
   * taken as it is, and is not checked against `T` or `E`.
   *
   * ```ts
   * import { Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const json = JSON.stringify(Ok(5));
   * assertEquals(json, '{"kind":"Ok","value":5}');
   * assertEquals(Result.revive(JSON.parse(json)), Ok(5));
   * ```
   *
   * @throws {TypeError} On anything else.
   */
  revive<T = unknown, E = unknown>(data: unknown): Result<T, E>;
}

/**
 * The values of a group of results, in the shape of the group.
 *
 * @internal
 */
export type OkValues<G> = G extends readonly unknown[]
  ? { -readonly [K in keyof G]: OkOf<G[K]> }
  : G extends Iterable<infer R> ? OkOf<R>[]
  : { -readonly [K in keyof G]: OkOf<G[K]> };

/**
 * The value type of the tuples in `P` that have no error.
 *
 * @internal
 */
export type TupleValue<P> = P extends readonly [infer T, infer E]
  ? E extends null | undefined ? T : undefined extends E ? T : never
  : never;

/**
 * Refuses a function that returns a promise. It is an indexed type rather than
 * a plain conditional one so that it lets an unresolved type parameter pass.
 *
 * @internal
 */
export type NotAsync<T> = (
  0 extends 1 & T ? { check: unknown }
    : [Extract<T, PromiseLike<unknown>>] extends [never] ? { check: unknown }
    : { check: "this function is async, so use AsyncResult" }
)["check"];

function fromNullable<T, const E>(
  value: T,
  makeError: () => E,
): Result<NonNullable<T>, E> {
  return value === null || value === undefined ? Err(makeError()) : Ok(value);
}

function fromTuple(
  [value, error]: readonly [unknown, unknown],
): AnyResult {
  return error === null || error === undefined ? Ok(value) : Err(error);
}

function is<T = unknown, E = unknown>(
  value: unknown,
  isValue?: (value: unknown) => value is T,
  isError?: (error: unknown) => error is E,
): value is Result<T, E> {
  if (brandOf(value) !== "Result") return false;
  // The brand says so.
  const result = value as AnyResult;
  const guard = result.kind === "Ok" ? isValue : isError;
  // `items.filter(Result.is)` passes an index and an array here.
  return typeof guard !== "function" ||
    guard(result.kind === "Ok" ? result.value : result.error);
}

function parse(schema: StandardSchema, value: unknown): AnyResult {
  checkSchema(schema, "parse the value");
  const outcome = runSchema(schema, value, "parse the value");
  return outcome.error ? Err(outcome.error) : Ok(outcome.value);
}

function revive(data: unknown): AnyResult {
  const ok = readPlainVariant(data, "Ok", "value");
  if (ok) return Ok(ok.payload);
  const err = readPlainVariant(data, "Err", "error");
  if (err) return Err(err.payload);
  throw mismatch(
    "revive a Result",
    '{kind: "Ok", value} or {kind: "Err", error}',
    data,
  );
}
