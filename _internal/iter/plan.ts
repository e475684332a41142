// A plan is a source and its stages, as an immutable list that points upstream.
// Every link has the same fields, so the engines see one object shape.

import type { Option } from "../../option.ts";
import { mismatch } from "../base/check.ts";
import { addMethod } from "../base/hooks.ts";
import { brandOf } from "../base/recognise.ts";
import type { AnyResult } from "../result/methods.ts";
import {
  type Call,
  type Callback,
  type END,
  type Puller,
  PullerIterator,
} from "./protocol.ts";
import {
  BackOfArrayPuller,
  type Indexed,
  indexedPuller,
  IteratorPuller,
  type Range,
  RangePuller,
  ReaderPuller,
} from "./pullers.ts";

/** @internal */
export interface Plan {
  /** What the stage does. A source has none, and no `upstream`. */
  readonly kind: Kind | undefined;
  readonly upstream: Plan | undefined;
  readonly f: Call | undefined;
  /** What a stage starts from, or a source's array or {@linkcode Source}. */
  readonly arg: unknown;
  /** A second input. */
  readonly other: Plan | undefined;
  /** Set on a source that is an array, which the engines read themselves. */
  readonly items: ArrayLike<unknown> | undefined;
  /** Whether a second run would find one of the sources used up. */
  readonly isOneShot: boolean;
}

/** Starts a run of the same sort, sync or async, as the one that hands it out. */
export type Open = (plan: Plan) => Puller;

/** Any source but an array. */
export interface Source {
  /** Must have no effect: a source opens at its first pull. */
  open(open: Open): Puller;
  /** The same items back to front, if that needs no buffer. */
  reversed?: () => Plan;
  /** The same items by index, if they can be read so. */
  byIndex?: () => { items: Indexed; isBackwards: boolean };
}

/**
 * All that the engines know of one sort of adapter or consumer. `S` is its
 * state during one run. Calling the user's callback (`ask`) is apart from using
 * the answer (`push`), so that an async run can wait between the two.
 */
export interface Kind<S = unknown, Arg = unknown> {
  /** Makes an adapter's state, which is otherwise `arg` itself. */
  start?: ((arg: Arg, open: Open) => S) | undefined;
  /** Usually {@linkcode ofItem}. Without it, the answer is the item. */
  ask?: ((f: Call, item: unknown, state: S) => unknown) | undefined;
  /** What comes out for `item`: an item, `SKIP`, or `END` to stop. */
  push?:
    | ((state: S, item: unknown, answer: unknown, place: Place) => unknown)
    | undefined;
  /** What still comes out when the input has ended. */
  finish?: ((state: S) => Plan | undefined) | undefined;
  /** Its run of `other`, which is closed for it unless `finish` is called. */
  second?: ((state: S) => Puller) | undefined;
  /** Lets the plain engine do without `push`, by stating what that does. */
  shortcut?: Shortcut;
  /** Whether it may as well see the items back to front. */
  ignoresPosition?: boolean | undefined;
  /**
   * A faster `ask` and `push` for the usual case; see fuser/generate.ts.
   * Without it the fuser calls those two, so only a `push` that uses its
   * `place` must have it.
   */
  code?: string | undefined;
  /** The values that `code` names. */
  uses?: Record<string, unknown> | undefined;
}

/**
 * The commonest things for a `push` to do. In the plain engine a call costs as
 * much as the rest of a stage, so it does these itself.
 */
export type Shortcut =
  /** Gives the answer. */
  | "map"
  /** Gives the item if the answer is truthy, or if it is not. */
  | "filter"
  | "exclude"
  /** Does nothing unless the answer is truthy. */
  | "search"
  /** Feeds the answer downstream. */
  | "flatten"
  /** Keeps the answer in a {@linkcode Folding} state. */
  | "fold"
  /** Adds the item to a {@linkcode Totalling} state. */
  | "sum"
  /** Adds the item to a {@linkcode Gathering} state. */
  | "gather"
  /** Counts down a {@linkcode Passing} state. */
  | "pass"
  | "none";

export interface Totalling {
  total: number;
}

export interface Gathering {
  items: unknown[];
}

export interface Folding {
  accumulator: unknown;
}

export interface Passing {
  /** How many more items pass untouched. */
  free: number;
}

/** Where a stage stands in a run. */
export interface Place {
  /** Ends the input of the stage, as returning `END` does. */
  stop(): void;
  /** Sends all the items of a plan downstream, before the next input. */
  feedPlan(plan: Plan): void;
  /** The same, for anything that `from` takes. */
  feed(source: unknown): void;
}

/** The `ask` that calls the callback with the item. */
export function ofItem(f: Call, item: unknown): unknown {
  return f(item);
}

/** Gives every kind the same fields, so that reading one stays fast. */
export function kind<S = undefined, Arg = S>(
  parts: Kind<S, Arg>,
): Kind<S, Arg> {
  return {
    start: parts.start,
    ask: parts.ask,
    push: parts.push,
    finish: parts.finish,
    second: parts.second,
    shortcut: parts.shortcut ?? "none",
    ignoresPosition: parts.ignoresPosition,
    code: parts.code,
    uses: parts.uses,
  };
}

export function stage<S, Arg>(
  upstream: Plan,
  kind: Kind<S, Arg>,
  f?: Callback,
  arg?: Arg,
  other?: Plan,
): Plan {
  return {
    // The engines hand a kind only its own `arg` and state.
    kind: kind as Kind,
    upstream,
    // The public class has matched the plan's items with the callback's.
    f: f as Call | undefined,
    arg,
    other,
    items: undefined,
    isOneShot: upstream.isOneShot || (other !== undefined && other.isOneShot),
  };
}

function sourceLink(
  arg: Source | undefined,
  items: ArrayLike<unknown> | undefined,
  isOneShot: boolean,
): Plan {
  return {
    kind: undefined,
    upstream: undefined,
    f: undefined,
    arg,
    other: undefined,
    items,
    isOneShot,
  };
}

/** The {@linkcode Source} of a link that is neither a stage nor an array. */
export function sourceOf(link: Plan): Source {
  // Only `sourceLink` makes such a link.
  return link.arg as Source;
}

export function arraySource(items: ArrayLike<unknown>): Plan {
  return sourceLink(undefined, items, false);
}

export function pullerSource(open: Source["open"], isOneShot = false): Plan {
  return sourceLink({ open }, undefined, isOneShot);
}

export function indexedSource(items: Indexed, isBackwards = false): Plan {
  return sourceLink(new IndexedSource(items, isBackwards), undefined, false);
}

class IndexedSource implements Source {
  declare readonly items: Indexed;
  declare readonly isBackwards: boolean;

  constructor(items: Indexed, isBackwards: boolean) {
    this.items = items;
    this.isBackwards = isBackwards;
  }

  open(): Puller {
    const { items, isBackwards } = this;
    return isBackwards && items.array !== undefined
      ? new BackOfArrayPuller(items.array)
      : indexedPuller(items, isBackwards);
  }

  reversed(): Plan {
    return indexedSource(this.items, !this.isBackwards);
  }

  byIndex(): this {
    return this;
  }
}

export function rangeSource(range: Range): Plan {
  return sourceLink(new RangeSource(range), undefined, false);
}

class RangeSource implements Source {
  declare readonly range: Range;

  constructor(range: Range) {
    this.range = range;
  }

  open(): Puller {
    return new RangePuller(this.range);
  }

  reversed(): Plan {
    return indexedSource(this.byIndex().items, true);
  }

  byIndex(): { items: Indexed; isBackwards: boolean } {
    const { start, step, length } = this.range;
    const at = (index: number): number => start + index * step;
    return { items: { length: () => length, at }, isBackwards: false };
  }
}

class IterableSource implements Source {
  declare readonly iterable: Iterable<unknown>;
  declare readonly isIterator: boolean;
  /** The iterator that it gave last. */
  opened: unknown;

  constructor(iterable: Iterable<unknown>, isIterator: boolean) {
    this.iterable = iterable;
    this.isIterator = isIterator;
  }

  open(): Puller {
    return new IteratorPuller(this);
  }
}

/**
 * The key of a method by which our own iterables hand over their plan.
 *
 * @internal
 */
export const PLAN: unique symbol = /* @__PURE__ */ Symbol("plan");

/** An iterable that `Iter.from` reads by index, so it reverses and fuses. */
export function indexed<T>(
  length: () => number,
  at: (index: number) => T,
): Iterable<T> {
  return new SourceIterable(indexedSource({ length, at }));
}

/**
 * An iterable that `Iter.from` can read from either end, though not by index.
 * `open` is called once for each run, and must have no effect.
 */
export function reversible<T>(
  open: (isBackwards: boolean) => { next(): T | typeof END },
): Iterable<T> {
  return new SourceIterable(reversibleSource(open, false));
}

function reversibleSource(
  open: (isBackwards: boolean) => Pick<Puller, "next">,
  isBackwards: boolean,
): Plan {
  const source: Source = {
    open: () => new ReaderPuller(open(isBackwards)),
    reversed: () => reversibleSource(open, !isBackwards),
  };
  return sourceLink(source, undefined, false);
}

class SourceIterable<T> implements Iterable<T> {
  readonly #plan: Plan;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  [Symbol.iterator](): Iterator<T> {
    // These sources start no run of their own, and so need no `Open`.
    return new PullerIterator(sourceOf(this.#plan).open(undefined as never));
  }

  private static readonly planHook = /* @__PURE__ */ addMethod(
    this,
    PLAN,
    function () {
      return this.#plan;
    },
  );
}

/** The plan that yields the items of an iterable, an `Option` or a `Result`. */
export function planOf(value: unknown): Plan {
  const items = itemsOf(value);
  if (items !== undefined) return arraySource(items);
  // The keys are probed before they are used.
  const iterable = value as
    | Iterable<unknown> & { [PLAN]?: () => Plan; next?: unknown }
    | undefined;
  if (typeof iterable?.[Symbol.iterator] !== "function") {
    throw mismatch("iterate", "an iterable, an Option or a Result", value);
  }
  const own = iterable[PLAN]?.();
  if (own !== undefined) return own;
  const isIterator = iterable.next !== undefined;
  const source = new IterableSource(iterable, isIterator);
  return sourceLink(source, undefined, isIterator);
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

/** The sources of `plan` that may have been handed over open. */
export function oneShotSources(plan: Plan): Source[] {
  const sources = [];
  const seen = new Set([plan]);
  for (const link of seen) {
    if (!link.isOneShot) continue;
    if (link.upstream) seen.add(link.upstream);
    else sources.push(sourceOf(link));
    if (link.other) seen.add(link.other);
  }
  return sources;
}
