import { UnwrapError } from "../../errors.ts";
import { causeChain } from "../base/causes.ts";
import { sameValueZero } from "../base/compare.ts";
import { VariantIterator, type YieldStarOnly } from "../base/early_return.ts";
import { addHooks } from "../base/hooks.ts";
import type { Literal } from "../base/inference.ts";
import { excerpt, inspectVariant, show } from "../base/show.ts";
import type { Option } from "../option/option.ts";
import { None, Some } from "../option/variants.ts";
import type { AnyResult, ResultMethods } from "./methods.ts";
import { type AnyHandlers, checkHandlers, handlerFor } from "./recover.ts";
import type { Result } from "./result.ts";

/** The variant of {@linkcode Result} that holds a value. */
export interface Ok<T> extends ResultMethods {
  /** The name of the variant. */
  readonly kind: "Ok";
  /** The value. */
  readonly value: T;
  /** Lets `yield*` take the value in a `Result.fn` body. */
  [Symbol.iterator](): Iterator<{ kind: "Ok" }, T, YieldStarOnly>;
}

/** The variant of {@linkcode Result} that holds an error. */
export interface Err<E> extends ResultMethods {
  /** The name of the variant. */
  readonly kind: "Err";
  /** The error. */
  readonly error: E;
  /** Lets `yield*` return this error from a `Result.fn` body. */
  [Symbol.iterator](): Iterator<
    { kind: "Err"; error: E },
    never,
    YieldStarOnly
  >;
}

/** A success with this value. `Ok()` is one that has nothing to report. */
export const Ok: <T = void>(
  // Not two overloads, through which `map(Ok)` would infer nothing, and not an
  // alias, which a user's declarations could not name. `Array.map` passes more.
  ...value: [value: T, ...ignored: unknown[]] | (void extends T ? [] : never)
) => Ok<T> =
  // The class has every method of the interface, with looser types.
  ((value: unknown) => new OkResult(value)) as never;

/** A failure with this error, which may be any value. Captures no stack. */
export function Err<const E extends Literal>(error: E): Err<E>;
export function Err(error: unknown): unknown {
  return new ErrResult(error);
}

// `ResultMethods` has the public types and the docs of these methods. Those
// that chains are made of are in the subclasses, where they need no test.
// `"value" in this` is free once V8 knows the shape; reading `kind` is not.
abstract class BaseResult {
  declare kind: "Ok" | "Err";
  declare value?: unknown;
  declare error?: unknown;

  abstract unwrapOr(fallback: unknown): unknown;

  isOk(): boolean {
    return "value" in this;
  }
  isErr(): boolean {
    return !("value" in this);
  }
  isOkAnd<T>(this: Result<T, unknown>, test: (value: T) => boolean): boolean {
    return "value" in this && test(this.value);
  }
  isErrAnd<E>(this: Result<unknown, E>, test: (error: E) => boolean): boolean {
    return "value" in this ? false : test(this.error);
  }
  contains(value: unknown): boolean {
    return "value" in this && sameValueZero(this.value, value);
  }
  containsErr(error: unknown): boolean {
    return "value" in this ? false : sameValueZero(this.error, error);
  }

  unwrap(): unknown {
    return this.expect("Cannot unwrap Err");
  }
  expect(message: string): unknown {
    return "value" in this ? this.value : fail(message, this.error);
  }
  unwrapErr(): unknown {
    return this.expectErr("Cannot unwrapErr Ok");
  }
  expectErr(message: string): unknown {
    return "value" in this ? fail(message, this.value) : this.error;
  }
  unwrapOrThrow(): unknown {
    if ("value" in this) return this.value;
    throw this.error;
  }
  unwrapOrElse(fallback: Callback): unknown {
    return "value" in this ? this.value : fallback(this.error);
  }
  unwrapErrOr(fallback: unknown): unknown {
    return "value" in this ? fallback : this.error;
  }
  unwrapErrOrElse(fallback: Callback): unknown {
    return "value" in this ? fallback(this.value) : this.error;
  }

  mapErr(this: AnyResult, f: Callback): AnyResult {
    return "value" in this ? this : Err(f(this.error));
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return "value" in this ? f(this.value) : fallback;
  }
  mapOrElse(fallback: Callback, f: Callback): unknown {
    return "value" in this ? f(this.value) : fallback(this.error);
  }
  mapErrOr(fallback: unknown, f: Callback): unknown {
    return "value" in this ? fallback : f(this.error);
  }
  context(this: AnyResult, message: string): AnyResult {
    return this.mapErr((cause) => new Error(message, { cause }));
  }

  and(this: AnyResult, next: AnyResult): AnyResult {
    return "value" in this ? next : this;
  }
  or(this: AnyResult, other: AnyResult): AnyResult {
    return "value" in this ? this : other;
  }
  orElse(this: AnyResult, f: Callback<AnyResult>): AnyResult {
    return "value" in this ? this : f(this.error);
  }
  recover(this: AnyResult, handlers: AnyHandlers<AnyResult>): AnyResult {
    if ("value" in this) return this;
    checkHandlers(handlers);
    const handler = handlerFor(this.error, handlers);
    return handler ? handler(this.error) : this;
  }
  flatten(this: Result<AnyResult, unknown>): AnyResult {
    return "value" in this ? this.value : this;
  }
  transpose(this: Result<Option<unknown>, unknown>): Option<AnyResult> {
    return "value" in this ? this.value.map(Ok) : Some(this);
  }

  ok(): Option<unknown> {
    return "value" in this ? Some(this.value) : None;
  }
  err(): Option<unknown> {
    return "value" in this ? None : Some(this.error);
  }
  inspect(f: Callback): this {
    if ("value" in this) f(this.value);
    return this;
  }
  inspectErr(f: Callback): this {
    if (!("value" in this)) f(this.error);
    return this;
  }
  match(arms: { Ok: Callback; Err: Callback }): unknown {
    return "value" in this ? arms.Ok(this.value) : arms.Err(this.error);
  }
  toTuple(): [unknown, unknown] {
    return [this.value, this.error];
  }
  toString(): string {
    return `${this.kind}(${show(this.unwrapOr(this.error))})`;
  }

  [Symbol.iterator](): VariantIterator {
    return new VariantIterator(this);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Result",
    inspect(depth, options, inspect) {
      const payload = this.unwrapOr(this.error);
      return inspectVariant(this.kind, payload, depth, options, inspect);
    },
  });
}

class OkResult extends BaseResult
  implements Record<keyof ResultMethods, unknown> {
  constructor(value: unknown) {
    super();
    this.kind = "Ok";
    this.value = value;
  }

  map(f: Callback): OkResult {
    return new OkResult(f(this.value));
  }
  andThen(f: Callback): unknown {
    return f(this.value);
  }
  unwrapOr(): unknown {
    return this.value;
  }
}

class ErrResult extends BaseResult
  implements Record<keyof ResultMethods, unknown> {
  constructor(error: unknown) {
    super();
    this.kind = "Err";
    this.error = error;
  }

  map(): this {
    return this;
  }
  andThen(): this {
    return this;
  }
  unwrapOr(fallback: unknown): unknown {
    return fallback;
  }
}

type Callback<R = unknown> = (payload: unknown) => R;

function fail(message: string, cause: unknown): never {
  // A log that keeps only the message would otherwise say what failed, not why.
  const [shown, root] = [cause, causeChain(cause).pop()].map(excerpt);
  const why = shown.includes(root) ? "" : ` (caused by ${root})`;
  throw new UnwrapError(`${message}: ${shown}${why}`, { cause });
}
