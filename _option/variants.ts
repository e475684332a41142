import { BRAND } from "../_brand.ts";
import { stepOnce, type YieldStarOnly } from "../_early_return.ts";
import { sameValueZero } from "../_equals.ts";
import {
  INSPECT,
  type Inspect,
  type InspectOptions,
  inspectVariant,
} from "../_inspect.ts";
import type { AnyResult } from "../_result/methods.ts";
import { Err, Ok } from "../_result/variants.ts";
import { show } from "../_show.ts";
import { UnwrapError } from "../errors.ts";
import type { Option } from "../option.ts";
import type { OptionMethods } from "./methods.ts";

/** The variant of {@linkcode Option} that holds a value. */
export interface Some<T> extends OptionMethods {
  /** The name of the variant. */
  readonly kind: "Some";
  /** The value. */
  readonly value: T;
  /** Lets `yield*` take the value in an `Option.fn` body. */
  [Symbol.iterator](): Iterator<{ kind: "Some" }, T, YieldStarOnly>;
}

/** The variant of {@linkcode Option} that holds nothing. */
export interface None extends OptionMethods {
  /** The name of the variant. */
  readonly kind: "None";
  /** Lets `yield*` return `None` from an `Option.fn` body. */
  [Symbol.iterator](): Iterator<{ kind: "None" }, never, YieldStarOnly>;
}

/** A value that is present, even if it is `undefined` or `null`. */
export function Some<T>(value: T): Some<T>;
export function Some(value: unknown): unknown {
  return new OptionVariant("Some", value);
}

// `OptionMethods` has the public types and the docs of these methods.
class OptionVariant implements Record<keyof OptionMethods, unknown> {
  declare readonly kind: "Some" | "None";
  declare readonly value: unknown;

  constructor(kind: "Some" | "None", value?: unknown) {
    this.kind = kind;
    if (kind === "Some") this.value = value;
  }

  isSome(): boolean {
    return this.kind === "Some";
  }
  isNone(): boolean {
    return this.kind !== "Some";
  }
  isSomeAnd(test: Callback<boolean>): boolean {
    return this.kind === "Some" && test(this.value);
  }
  isNoneOr(test: Callback<boolean>): boolean {
    return this.kind !== "Some" || test(this.value);
  }
  contains(value: unknown): boolean {
    return this.kind === "Some" && sameValueZero(this.value, value);
  }

  unwrap(): unknown {
    return this.expect("Cannot unwrap None");
  }
  expect(message: string): unknown {
    return this.kind === "Some" ? this.value : fail(message);
  }
  unwrapOr(fallback: unknown): unknown {
    return this.kind === "Some" ? this.value : fallback;
  }
  unwrapOrElse(fallback: () => unknown): unknown {
    return this.kind === "Some" ? this.value : fallback();
  }

  map(f: Callback): AnyOption {
    return this.kind === "Some" ? Some(f(this.value)) : None;
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return this.kind === "Some" ? f(this.value) : fallback;
  }
  mapOrElse(fallback: () => unknown, f: Callback): unknown {
    return this.kind === "Some" ? f(this.value) : fallback();
  }
  filter(this: AnyOption, test: Callback<boolean>): AnyOption {
    return this.kind === "Some" && test(this.value) ? this : None;
  }

  and(next: AnyOption): AnyOption {
    return this.kind === "Some" ? next : None;
  }
  andThen(f: Callback<AnyOption>): AnyOption {
    return this.kind === "Some" ? f(this.value) : None;
  }
  or(this: AnyOption, other: AnyOption): AnyOption {
    return this.kind === "Some" ? this : other;
  }
  orElse(this: AnyOption, f: () => AnyOption): AnyOption {
    return this.kind === "Some" ? this : f();
  }
  xor(this: AnyOption, other: AnyOption): AnyOption {
    return this.kind === other.kind ? None : this.or(other);
  }
  zip(other: AnyOption): AnyOption {
    return this.zipWith(other, (a, b) => [a, b]);
  }
  zipWith(other: AnyOption, f: (a: unknown, b: unknown) => unknown): AnyOption {
    return this.andThen((a) => other.map((b) => f(a, b)));
  }
  unzip(this: Option<[unknown, unknown]>): [AnyOption, AnyOption] {
    return [this.map((pair) => pair[0]), this.map((pair) => pair[1])];
  }
  flatten(this: Option<AnyOption>): AnyOption {
    return this.kind === "Some" ? this.value : None;
  }
  transpose(this: Option<AnyResult>): AnyResult {
    return this.kind === "Some" ? this.value.map(Some) : Ok(None);
  }

  okOr(error: unknown): AnyResult {
    return this.kind === "Some" ? Ok(this.value) : Err(error);
  }
  okOrElse(makeError: () => unknown): AnyResult {
    return this.kind === "Some" ? Ok(this.value) : Err(makeError());
  }
  inspect(f: Callback): this {
    if (this.kind === "Some") f(this.value);
    return this;
  }
  match(arms: { Some: Callback; None: () => unknown }): unknown {
    return this.kind === "Some" ? arms.Some(this.value) : arms.None();
  }
  toNullable(): unknown {
    return this.kind === "Some" ? this.value : null;
  }
  toUndefined(): unknown {
    return this.value;
  }
  toArray(): unknown[] {
    return this.kind === "Some" ? [this.value] : [];
  }
  toString(): string {
    return this.kind === "Some" ? `${this.kind}(${show(this.value)})` : "None";
  }

  [Symbol.iterator](): Iterator<unknown> {
    return stepOnce({ kind: this.kind, value: this.value }, this.value);
  }
  [INSPECT](depth: number, options: InspectOptions, inspect: Inspect): string {
    return this.kind === "Some"
      ? inspectVariant(this.kind, this.value, depth, options, inspect)
      : "None";
  }
  get [BRAND](): string {
    return "Option";
  }
}

/** The absent value. */
export const None: None = /* @__PURE__ */ Object.freeze(
  // The class has every method of the interface, with looser types.
  /* @__PURE__ */ new OptionVariant("None") as unknown as None,
);

// Apart, because a `throw` in a method makes V8 allocate its receiver.
function fail(message: string): never {
  throw new UnwrapError(message);
}

type AnyOption = Option<unknown>;
type Callback<R = unknown> = (value: unknown) => R;
