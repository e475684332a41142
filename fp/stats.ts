import { mismatch } from "../_internal/base/check.ts";
import { None, type Option, Some } from "../option.ts";

/**
 * A summary of one or more numbers. A NaN among them spoils all but `count`, and
 * a sum beyond the range of a double makes `sum` and `mean` infinite.
 */
export interface Stats {
  /** How many numbers there are. */
  readonly count: number;
  /** Their sum, without the rounding errors that repeated `+` piles up. */
  readonly sum: number;
  /** The least. */
  readonly min: number;
  /** The greatest. */
  readonly max: number;
  /** Their arithmetic mean. */
  readonly mean: number;
  /** Their population variance: the mean squared distance from `mean`. */
  readonly variance: number;
}

/** The functions on `Stats` itself. */
export interface StatsFunctions {
  /**
   * Summarises `numbers` in one pass and flat memory; `None` if there are none.
   * It stays accurate when the numbers are large and close together.
   *
   * ```ts
   * import { None, Stats } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const { mean, variance } = Stats.of([1e9 + 1, 1e9 + 3]).unwrap();
   * assertEquals([mean, variance], [1e9 + 2, 1]);
   * assertEquals(Stats.of([]), None);
   * ```
   *
   * @throws {TypeError} On an item that is not a number.
   */
  of(numbers: Iterable<number>): Option<Stats>;
  /**
   * The summary of the numbers behind both `a` and `b`, as accurate as one pass
   * over them all. A copy, such as one from JSON or a worker, merges too, but
   * is only as exact as its `sum`.
   *
   * ```ts
   * import { Stats } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const [a, b] = [Stats.of([1, 2]).unwrap(), Stats.of([3, 4]).unwrap()];
   * assertEquals(Stats.merge(a, b), Stats.of([1, 2, 3, 4]).unwrap());
   * ```
   */
  merge(a: Stats, b: Stats): Stats;
}

/** Summarises numbers; see {@linkcode StatsFunctions}. */
export const Stats: StatsFunctions = { merge: mergeStats, of };

function of(numbers: Iterable<number>): Option<Stats> {
  let count = 0;
  let sum = 0;
  let rest = 0;
  let min = Infinity;
  let max = -Infinity;
  // Welford's method, on distances from the first number: those keep the digits
  // that a running mean of large numbers has no room for.
  let first = 0;
  let meanDistance = 0;
  let squares = 0;
  for (const value of numbers) {
    if (typeof value !== "number") {
      throw mismatch(`summarise item ${count}`, "a number", value);
    }
    if (count++ === 0) first = value;
    rest += sumError(sum, value);
    sum += value;
    min = Math.min(min, value);
    max = Math.max(max, value);
    const distance = value - first;
    const step = distance - meanDistance;
    meanDistance += step / count;
    squares += step * (distance - meanDistance);
  }
  if (count === 0) return None;
  return Some(summary(count, sum, rest, min, max, squares / count));
}

/** `Stats.merge`, for `Monoid.stats`. */
export function mergeStats(a: Stats, b: Stats): Stats {
  checkStats(a);
  checkStats(b);
  const aRest = SumRest.of(a);
  const bRest = SumRest.of(b);
  const count = a.count + b.count;
  const aShare = a.count / count;
  const bShare = b.count / count;
  const gap = (b.sum / b.count - a.sum / a.count) +
    (meanRest(b.sum, bRest, b.count) - meanRest(a.sum, aRest, a.count));
  return summary(
    count,
    a.sum + b.sum,
    sumError(a.sum, b.sum) + aRest + bRest,
    Math.min(a.min, b.min),
    Math.max(a.max, b.max),
    aShare * a.variance + bShare * b.variance + aShare * bShare * gap * gap,
  );
}

/** The true sum is `roughSum + rest`. */
function summary(
  count: number,
  roughSum: number,
  rest: number,
  min: number,
  max: number,
  variance: number,
): Stats {
  const sum = roughSum + rest;
  const sumRest = sumError(roughSum, rest);
  const mean = sum / count + meanRest(sum, sumRest, count);
  const stats = { count, sum, min, max, mean, variance };
  new SumRest(stats, sumRest);
  return stats;
}

/** The true mean, less `sum / count`. */
function meanRest(sum: number, sumRest: number, count: number): number {
  return quotientError(sum, count) + sumRest / count;
}

function checkStats(stats: Stats): void {
  if (!(stats?.count > 0) || typeof stats.variance !== "number") {
    throw mismatch("merge statistics", "a Stats", stats);
  }
}

// Returning an object from a base constructor makes it the subclass's `this`.
class Adopter {
  constructor(target: object) {
    return target;
  }
}

/**
 * Keeps the digits that `sum` had no room for, which `merge` needs, in a private
 * field of the summary. That stays a plain object of six numbers to all others.
 */
class SumRest extends Adopter {
  readonly #rest: number;

  constructor(stats: Stats, rest: number) {
    super(stats);
    this.#rest = rest;
  }

  static of(stats: Stats): number {
    return #rest in stats ? stats.#rest : 0;
  }
}

// What floating-point operations round away. Each gives 0 past overflow.

/** The exact `a + b`, less its rounded form (Knuth's two-sum). */
function sumError(a: number, b: number): number {
  const sum = a + b;
  const bPart = sum - a;
  return (a - (sum - bPart)) + (b - bPart) || 0;
}

/** The exact `a / b`, less its rounded form, to nearly full precision. */
function quotientError(a: number, b: number): number {
  const quotient = a / b;
  const error = (a - quotient * b - productError(quotient, b)) / b;
  return Number.isFinite(error) ? error : 0;
}

// Dekker's method: halves of 26 bits multiply without rounding.
function productError(a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}
