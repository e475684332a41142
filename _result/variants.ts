import { BRAND } from "../_brand.ts";
import { stepOnce, type YieldStarOnly } from "../_early_return.ts";
import { sameValueZero } from "../_equals.ts";
import {
  INSPECT,
  type Inspect,
  type InspectOptions,
  inspectVariant,
} from "../_inspect.ts";
import { None, Some } from "../_option/variants.ts";
import { excerpt, show } from "../_show.ts";
import { UnwrapError } from "../errors.ts";
import type { Option } from "../option.ts";
import type { Result } from "../result.ts";
import type { AnyResult, ResultMethods } from "./methods.ts";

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

/** A success that has nothing to report. */
export function Ok(): Ok<void>;
/** A success with this value. */
export function Ok<T>(value: T): Ok<T>;
export function Ok(value?: unknown): unknown {
  return new ResultVariant("Ok", value);
}

/** A failure with this error, which may be any value. Captures no stack. */
export function Err<const E>(error: E): Err<E>;
export function Err(error: unknown): unknown {
  return new ResultVariant("Err", error);
}

// `ResultMethods` has the public types and the docs of these methods.
class ResultVariant implements Record<keyof ResultMethods, unknown> {
  declare readonly kind: "Ok" | "Err";
  declare readonly value: unknown;
  declare readonly error: unknown;

  constructor(kind: "Ok" | "Err", payload: unknown) {
    this.kind = kind;
    if (kind === "Ok") this.value = payload;
    else this.error = payload;
  }

  isOk(): boolean {
    return this.kind === "Ok";
  }
  isErr(): boolean {
    return this.kind !== "Ok";
  }
  isOkAnd<T>(this: Result<T, unknown>, test: (value: T) => boolean): boolean {
    return this.kind === "Ok" && test(this.value);
  }
  isErrAnd<E>(this: Result<unknown, E>, test: (error: E) => boolean): boolean {
    return this.kind !== "Ok" && test(this.error);
  }
  contains(value: unknown): boolean {
    return this.kind === "Ok" && sameValueZero(this.value, value);
  }
  containsErr(error: unknown): boolean {
    return this.kind !== "Ok" && sameValueZero(this.error, error);
  }

  unwrap(): unknown {
    return this.expect("Cannot unwrap Err");
  }
  expect(message: string): unknown {
    return this.kind === "Ok" ? this.value : fail(message, this.error);
  }
  unwrapErr(): unknown {
    return this.expectErr("Cannot unwrapErr Ok");
  }
  expectErr(message: string): unknown {
    return this.kind === "Ok" ? fail(message, this.value) : this.error;
  }
  unwrapOrThrow(): unknown {
    if (this.kind === "Ok") return this.value;
    throw this.error;
  }
  unwrapOr(fallback: unknown): unknown {
    return this.kind === "Ok" ? this.value : fallback;
  }
  unwrapOrElse(fallback: Callback): unknown {
    return this.kind === "Ok" ? this.value : fallback(this.error);
  }
  unwrapErrOr(fallback: unknown): unknown {
    return this.kind === "Ok" ? fallback : this.error;
  }
  unwrapErrOrElse(fallback: Callback): unknown {
    return this.kind === "Ok" ? fallback(this.value) : this.error;
  }

  map(this: AnyResult, f: Callback): AnyResult {
    return this.kind === "Ok" ? Ok(f(this.value)) : this;
  }
  mapErr(this: AnyResult, f: Callback): AnyResult {
    return this.kind === "Ok" ? this : Err(f(this.error));
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return this.kind === "Ok" ? f(this.value) : fallback;
  }
  mapOrElse(fallback: Callback, f: Callback): unknown {
    return this.kind === "Ok" ? f(this.value) : fallback(this.error);
  }
  mapErrOr(fallback: unknown, f: Callback): unknown {
    return this.kind === "Ok" ? fallback : f(this.error);
  }
  context(this: AnyResult, message: string): AnyResult {
    return this.mapErr((cause) => new Error(message, { cause }));
  }

  and(this: AnyResult, next: AnyResult): AnyResult {
    return this.kind === "Ok" ? next : this;
  }
  andThen(this: AnyResult, f: Callback<AnyResult>): AnyResult {
    return this.kind === "Ok" ? f(this.value) : this;
  }
  or(this: AnyResult, other: AnyResult): AnyResult {
    return this.kind === "Ok" ? this : other;
  }
  orElse(this: AnyResult, f: Callback<AnyResult>): AnyResult {
    return this.kind === "Ok" ? this : f(this.error);
  }
  flatten(this: Result<AnyResult, unknown>): AnyResult {
    return this.kind === "Ok" ? this.value : this;
  }
  transpose(this: Result<Option<unknown>, unknown>): Option<AnyResult> {
    return this.kind === "Ok" ? this.value.map(Ok) : Some(this);
  }

  ok(): Option<unknown> {
    return this.kind === "Ok" ? Some(this.value) : None;
  }
  err(): Option<unknown> {
    return this.kind === "Ok" ? None : Some(this.error);
  }
  inspect(f: Callback): this {
    if (this.kind === "Ok") f(this.value);
    return this;
  }
  inspectErr(f: Callback): this {
    if (this.kind !== "Ok") f(this.error);
    return this;
  }
  match(arms: { Ok: Callback; Err: Callback }): unknown {
    return this.kind === "Ok" ? arms.Ok(this.value) : arms.Err(this.error);
  }
  toTuple(): [unknown, unknown] {
    return [this.value, this.error];
  }
  toString(): string {
    return `${this.kind}(${show(this.unwrapOr(this.error))})`;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.kind === "Ok"
      ? stepOnce({ kind: this.kind, value: this.value }, this.value)
      : stepOnce({ kind: this.kind, error: this.error }, undefined);
  }
  [INSPECT](depth: number, options: InspectOptions, inspect: Inspect): string {
    const payload = this.unwrapOr(this.error);
    return inspectVariant(this.kind, payload, depth, options, inspect);
  }
  get [BRAND](): string {
    return "Result";
  }
}

type Callback<R = unknown> = (payload: unknown) => R;

function fail(message: string, cause: unknown): never {
  throw new UnwrapError(`${message}: ${excerpt(cause)}`, { cause });
}
