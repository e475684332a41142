import { checkFunction } from "../_internal/base/check.ts";
import type { Option } from "../option.ts";
import {
  array,
  concatAll,
  intercalate,
  type IntercalateOptions,
  map,
  option,
  struct,
} from "./_monoid.ts";
import type { Semigroup } from "./semigroup.ts";
import { mergeStats, type Stats } from "./stats.ts";

/**
 * A way to combine any number of values, none included, into one.
 *
 * ```ts
 * import { Iter, Monoid } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const summary = Monoid.struct({ total: Monoid.sum, longest: Monoid.max });
 * assertEquals(
 *   Iter.of("a", "bcd").foldMap(summary, ({ length }) => ({
 *     total: length,
 *     longest: length,
 *   })),
 *   { total: 4, longest: 3 },
 * );
 * ```
 */
export interface Monoid<T> extends Semigroup<T> {
  /** A fresh value that changes nothing when it is combined with another. */
  readonly empty: () => T;
}

export type { IntercalateOptions };

/** The monoids and functions on `Monoid` itself. */
export interface MonoidFunctions {
  /** Adds numbers, from 0. */
  readonly sum: Monoid<number>;
  /** Multiplies numbers, from 1. */
  readonly product: Monoid<number>;
  /** Joins strings. */
  readonly string: Monoid<string>;
  /** Whether any is true. */
  readonly any: Monoid<boolean>;
  /** Whether all are true. */
  readonly all: Monoid<boolean>;
  /** The least number, as `Math.min` has it: `Infinity` if there is none. */
  readonly min: Monoid<number>;
  /** The greatest number, as `Math.max` has it: `-Infinity` if there is none. */
  readonly max: Monoid<number>;
  /** Merges what `Stats.of` returns. */
  readonly stats: Monoid<Option<Stats>>;
  /** Joins arrays. */
  array<T>(): Monoid<T[]>;
  /** Combines the values that are present, and skips `None`. */
  option<T>(values: Semigroup<T>): Monoid<Option<T>>;
  /**
   * Merges maps, in first-seen order, and combines the values of a shared key.
   *
   * ```ts
   * import { Monoid } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const counts = Monoid.concatAll(
   *   Monoid.map<string, number>(Monoid.sum),
   *   ["a", "b", "a"].map((word) => new Map([[word, 1]])),
   * );
   * assertEquals(counts, new Map([["a", 2], ["b", 1]]));
   * ```
   */
  map<K, V>(values: Semigroup<V>): Monoid<Map<K, V>>;
  /** Combines records field by field, each with its own monoid. */
  struct<T extends object>(fields: { [K in keyof T]: Monoid<T[K]> }): Monoid<T>;
  /** Combines tuples position by position, each with its own monoid. */
  tuple<T extends unknown[]>(
    ...members: { [K in keyof T]: Monoid<T[K]> }
  ): Monoid<T>;
  /** Joins any number of functions from `T` to `T`; the first runs first. */
  endo<T>(): Monoid<(value: T) => T>;
  /** Combines all the items in order, in one pass. */
  concatAll<T>(monoid: Monoid<T>, items: Iterable<T>): T;
  /**
   * Combines all the items, with a separator between each two.
   *
   * ```ts
   * import { Monoid } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const rows = [[1, 2], [3]];
   * const joined = Monoid.intercalate(Monoid.array(), rows, { separator: [0] });
   * assertEquals(joined, [1, 2, 0, 3]);
   * ```
   */
  intercalate<T>(
    monoid: Monoid<T>,
    items: Iterable<T>,
    options: IntercalateOptions<NoInfer<T>>,
  ): T;
}

/** Ready-made monoids, and ways to build others; see {@linkcode MonoidFunctions}. */
export const Monoid: MonoidFunctions = {
  sum: { empty: () => 0, concat: (a, b) => a + b },
  product: { empty: () => 1, concat: (a, b) => a * b },
  string: { empty: () => "", concat: (a, b) => a + b },
  any: { empty: () => false, concat: (a, b) => a || b },
  all: { empty: () => true, concat: (a, b) => a && b },
  min: { empty: () => Infinity, concat: (a, b) => Math.min(a, b) },
  max: { empty: () => -Infinity, concat: (a, b) => Math.max(a, b) },
  stats: /* @__PURE__ */ option({ concat: mergeStats }),
  array,
  option,
  map,
  // The interface tracks each field's type; the implementation need not.
  struct: struct as MonoidFunctions["struct"],
  tuple: tuple as MonoidFunctions["tuple"],
  endo,
  concatAll,
  intercalate,
};

function tuple(...members: Monoid<unknown>[]): unknown {
  return struct(members);
}

const PARTS = /* @__PURE__ */ Symbol("parts");

/** A function, which knows its two parts if `concat` made it. */
type Endo<T> = ((value: T) => T) & { [PARTS]?: [Endo<T>, Endo<T>] };

function endo<T>(): Monoid<(value: T) => T> {
  return { empty: () => (value) => value, concat: concatEndos };
}

function concatEndos<T>(first: Endo<T>, second: Endo<T>): Endo<T> {
  checkFunction(first, "combine functions");
  checkFunction(second, "combine functions");
  const both: Endo<T> = (value) => callParts(both, value);
  both[PARTS] = [first, second];
  return both;
}

// Plain nesting would turn the number of functions into stack depth.
function callParts<T>(whole: Endo<T>, value: T): T {
  const pending: Endo<T>[] = [];
  for (let f: Endo<T> | undefined = whole; f; f = pending.pop()) {
    const parts = f[PARTS];
    if (parts) pending.push(parts[1], parts[0]);
    else value = f(value);
  }
  return value;
}
