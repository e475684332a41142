import { UnwrapError } from "../../errors.ts";
import { sameValueZero } from "../base/compare.ts";
import { VariantIterator, type YieldStarOnly } from "../base/early_return.ts";
import { addHooks } from "../base/hooks.ts";
import { inspectVariant, show } from "../base/show.ts";
import type { AnyResult } from "../result/methods.ts";
import { Err, Ok } from "../result/variants.ts";
import type { OptionMethods } from "./methods.ts";
import type { Option } from "./option.ts";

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
// `"value" in this` is free once V8 knows the shape; reading `kind` is not.
class OptionVariant implements Record<keyof OptionMethods, unknown> {
  declare readonly kind: "Some" | "None";
  declare readonly value?: unknown;

  constructor(kind: "Some" | "None", value?: unknown) {
    this.kind = kind;
    if (kind === "Some") this.value = value;
  }

  isSome(): boolean {
    return "value" in this;
  }
  isNone(): boolean {
    return !("value" in this);
  }
  isSomeAnd(test: Callback<boolean>): boolean {
    return "value" in this && test(this.value);
  }
  isNoneOr(test: Callback<boolean>): boolean {
    return "value" in this ? test(this.value) : true;
  }
  contains(value: unknown): boolean {
    return "value" in this && sameValueZero(this.value, value);
  }

  unwrap(): unknown {
    return this.expect("Cannot unwrap None");
  }
  expect(message: string): unknown {
    return "value" in this ? this.value : fail(message);
  }
  unwrapOr(fallback: unknown): unknown {
    return "value" in this ? this.value : fallback;
  }
  unwrapOrElse(fallback: () => unknown): unknown {
    return "value" in this ? this.value : fallback();
  }

  map(f: Callback): AnyOption {
    return "value" in this ? Some(f(this.value)) : None;
  }
  mapOr(fallback: unknown, f: Callback): unknown {
    return "value" in this ? f(this.value) : fallback;
  }
  mapOrElse(fallback: () => unknown, f: Callback): unknown {
    return "value" in this ? f(this.value) : fallback();
  }
  filter(this: AnyOption, test: Callback<boolean>): AnyOption {
    return "value" in this && test(this.value) ? this : None;
  }

  and(next: AnyOption): AnyOption {
    return "value" in this ? next : None;
  }
  andThen(f: Callback<AnyOption>): AnyOption {
    return "value" in this ? f(this.value) : None;
  }
  or(this: AnyOption, other: AnyOption): AnyOption {
    return "value" in this ? this : other;
  }
  orElse(this: AnyOption, f: () => AnyOption): AnyOption {
    return "value" in this ? this : f();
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
    return "value" in this ? this.value : None;
  }
  transpose(this: Option<AnyResult>): AnyResult {
    return "value" in this ? this.value.map(Some) : Ok(None);
  }

  okOr(error: unknown): AnyResult {
    return "value" in this ? Ok(this.value) : Err(error);
  }
  okOrElse(makeError: () => unknown): AnyResult {
    return "value" in this ? Ok(this.value) : Err(makeError());
  }
  inspect(f: Callback): this {
    if ("value" in this) f(this.value);
    return this;
  }
  match(arms: { Some: Callback; None: () => unknown }): unknown {
    return "value" in this ? arms.Some(this.value) : arms.None();
  }
  toNullable(): unknown {
    return "value" in this ? this.value : null;
  }
  toUndefined(): unknown {
    return this.value;
  }
  toArray(): unknown[] {
    return "value" in this ? [this.value] : [];
  }
  toString(): string {
    return "value" in this ? `${this.kind}(${show(this.value)})` : this.kind;
  }

  [Symbol.iterator](): VariantIterator {
    return new VariantIterator(this);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Option",
    inspect(depth, options, inspect) {
      return "value" in this
        ? inspectVariant(this.kind, this.value, depth, options, inspect)
        : this.kind;
    },
  });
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
