import { BRAND } from "../../_internal/base/brand.ts";
import {
  INSPECT,
  type Inspect,
  type InspectOptions,
  inspectVariant,
} from "../../_internal/base/inspect.ts";
import { show } from "../../_internal/base/show.ts";
import { None, type Option, Some } from "../../option.ts";
import { Err, Ok, type Result } from "../../result.ts";
import type { EitherMethods } from "./methods.ts";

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

  [INSPECT](depth: number, options: InspectOptions, inspect: Inspect): string {
    return inspectVariant(this.kind, this.value, depth, options, inspect);
  }
  get [BRAND](): string {
    return "Either";
  }
}
