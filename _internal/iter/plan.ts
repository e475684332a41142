// A plan is a source and its stages, as an immutable list that points upstream.
// Every link has the same four fields, so the engines see one object shape.

import type { Option } from "../../option.ts";
import { mismatch } from "../base/check.ts";
import { brandOf } from "../base/recognise.ts";
import type { AnyResult } from "../result/methods.ts";
import type { Puller } from "./protocol.ts";

/** A user's callback. The public classes keep track of its types. */
export type Callback = (item: never) => unknown;

/** @internal */
export type Plan = Source | Stage;

export type Source =
  | SourceLink<"array", ArrayLike<unknown>>
  | SourceLink<"range", Range>
  | SourceLink<"indexed" | "backwards", Indexed>
  | SourceLink<"iterable", Opener>
  | SourceLink<"puller", PullerSource>;

export type Stage =
  | StageLink<CallbackOp, Callback, undefined>
  | StageLink<"flatten", undefined, undefined>
  | StageLink<CounterOp, undefined, number>
  | StageLink<"chain", undefined, Plan>
  | StageLink<"step", undefined, StepStage>;

/** `expand` is a `flatMap` whose callback is ours and returns a plan. */
export type CallbackOp =
  | "map"
  | "filter"
  | "exclude"
  | "filterMap"
  | "mapWhile"
  | "flatMap"
  | "expand"
  | "inspect"
  | "takeWhile"
  | "skipWhile";

export type CounterOp = "enumerate" | "take" | "skip" | "stepBy";

interface SourceLink<Op, Arg> {
  readonly op: Op;
  readonly upstream: undefined;
  readonly f: undefined;
  readonly arg: Arg;
}

interface StageLink<Op, F, Arg> {
  readonly op: Op;
  readonly upstream: Plan;
  readonly f: F;
  readonly arg: Arg;
}

export interface Range {
  readonly start: number;
  readonly step: number;
  readonly length: number;
}

export interface Indexed {
  readonly length: () => number;
  readonly at: (index: number) => unknown;
}

/** An iterable, and the iterator that it gave last. */
export interface Opener {
  readonly iterable: Iterable<unknown>;
  opened: unknown;
}

export interface PullerSource {
  /** Must have no effect: a source opens at its first pull. */
  readonly open: () => Puller;
  readonly isOneShot: boolean;
}

/**
 * One run of an adapter that the engines do not know by name. Calling the
 * user's callback (`ask`) is apart from using its answer (`push`), so that the
 * async engine can wait between the two.
 */
export interface Step<T = unknown, Answer = unknown> {
  ask?: ((item: T) => Answer) | undefined;
  /** What comes out for `item`: an item, `SKIP`, or `END` to stop. */
  push(item: T, answer: Answer): unknown;
  /** What still comes out when the input has ended. */
  finish?: () => Plan | undefined;
  /** A second input. It is closed for the step, unless `finish` is called. */
  other?: Puller;
}

export interface StepStage {
  /** Makes the state of one run. `open` starts a run on the same engine. */
  readonly start: (open: (plan: Plan) => Puller) => Step;
  /** A second input, if the step has one. */
  readonly other: Plan | undefined;
}

/**
 * The key of a method by which our own iterables hand over their plan.
 *
 * @internal
 */
export const PLAN: unique symbol = /* @__PURE__ */ Symbol("plan");

export function arraySource(items: ArrayLike<unknown>): Source {
  return { op: "array", upstream: undefined, f: undefined, arg: items };
}

export function rangeSource(range: Range): Source {
  return { op: "range", upstream: undefined, f: undefined, arg: range };
}

export function indexedSource(
  items: Indexed,
  op: "indexed" | "backwards" = "indexed",
): Source {
  return { op, upstream: undefined, f: undefined, arg: items };
}

export function pullerSource(open: () => Puller, isOneShot = false): Source {
  const arg = { open, isOneShot };
  return { op: "puller", upstream: undefined, f: undefined, arg };
}

export function callbackStage(
  upstream: Plan,
  op: CallbackOp,
  f: Callback,
): Stage {
  return { op, upstream, f, arg: undefined };
}

export function counterStage(
  upstream: Plan,
  op: CounterOp,
  arg: number,
): Stage {
  return { op, upstream, f: undefined, arg };
}

export function stepStage(
  upstream: Plan,
  start: StepStage["start"],
  other?: Plan,
): Stage {
  return { op: "step", upstream, f: undefined, arg: { start, other } };
}

/** An iterable that `Iter.from` reads by index, so it reverses and fuses. */
export function indexed<T>(
  length: () => number,
  at: (index: number) => T,
): Iterable<T> {
  const iterable = {
    [PLAN]: () => indexedSource({ length, at }),
    *[Symbol.iterator]() {
      for (let index = 0; index < length(); index++) yield at(index);
    },
  };
  return iterable;
}

/** The plan that yields the items of an iterable, an `Option` or a `Result`. */
export function planOf(value: unknown): Plan {
  const items = itemsOf(value);
  if (items !== undefined) return arraySource(items);
  // Both keys are probed before they are used.
  const iterable = value as
    | Iterable<unknown> & { [PLAN]?: () => Plan }
    | undefined;
  if (typeof iterable?.[Symbol.iterator] !== "function") {
    throw mismatch("iterate", "an iterable, an Option or a Result", value);
  }
  const arg = { iterable, opened: undefined };
  return iterable[PLAN]?.() ??
    { op: "iterable", upstream: undefined, f: undefined, arg };
}

/** The items of `value`, if they can be read by index. */
export function itemsOf(value: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(value)) {
    // A subclass may iterate in its own way.
    return value[Symbol.iterator] === Array.prototype.values
      ? value
      : undefined;
  }
  return itemsOfRareTypes(value);
}

function itemsOfRareTypes(value: unknown): ArrayLike<unknown> | undefined {
  const brand = brandOf(value);
  if (brand === "Option" || brand === "Result") {
    // The brand says so.
    const variant = value as Option<unknown> | AnyResult;
    return "value" in variant ? [variant.value] : [];
  }
  return ArrayBuffer.isView(value) && "length" in value
    // Of the views, only typed arrays have a length.
    ? value as unknown as ArrayLike<unknown>
    : undefined;
}

/** Whether a second run of `plan` would find one of its sources used up. */
export function isOneShot(plan: Plan): boolean {
  const seen = new Set([plan]);
  for (const link of seen) {
    if (link.op === "iterable" && "next" in Object(link.arg.iterable)) {
      return true;
    }
    if (link.op === "puller" && link.arg.isOneShot) return true;
    if (link.op === "chain") seen.add(link.arg);
    if (link.op === "step" && link.arg.other) seen.add(link.arg.other);
    if (link.upstream) seen.add(link.upstream);
  }
  return false;
}
