import { excerpt } from "../../_internal/base/show.ts";
import { checkNumber, checkOptions } from "../_arguments.ts";
import type { ApproxEqualsOptions } from "../_types.ts";

/** `x` less its whole part, so negative if `x` is. */
export function fract(x: number): number {
  checkNumber(x, "take a fraction");
  return x - Math.trunc(x);
}

/**
 * `x`, held from `min` to `max`. NaN stays NaN.
 *
 * @throws {RangeError} If `min` is above `max`, or either is NaN.
 */
export function clamp(x: number, min: number, max: number): number {
  checkNumber(x, "clamp");
  checkNumber(min, "clamp");
  checkNumber(max, "clamp");
  if (!(min <= max)) {
    throw new RangeError(`Cannot clamp: nothing lies from ${min} to ${max}`);
  }
  return x < min ? min : x > max ? max : x;
}

/**
 * Whether two numbers are equal but for rounding. NaN equals nothing, and an
 * infinity only itself.
 *
 * ```ts
 * import { Float } from "@ochre/std";
 * import { assert } from "@std/assert";
 *
 * assert(Float.approxEquals(0.1 + 0.2, 0.3));
 * assert(Float.approxEquals(100, 100.4, { absolute: 0.5 }));
 * ```
 */
export function approxEquals(
  a: number,
  b: number,
  options: ApproxEqualsOptions = {},
): boolean {
  const action = "compare numbers";
  checkNumber(a, action);
  checkNumber(b, action);
  checkOptions(options, action);
  const { relative = 1e-9, absolute = Number.EPSILON } = options;
  for (const tolerance of [relative, absolute]) {
    if (!(tolerance >= 0)) {
      throw new RangeError(
        `Cannot ${action}: a tolerance must be at least 0, ` +
          `found ${excerpt(tolerance)}`,
      );
    }
  }
  const larger = Math.max(Math.abs(a), Math.abs(b));
  return a === b || (Number.isFinite(larger) &&
    Math.abs(a - b) <= Math.max(relative * larger, absolute));
}
