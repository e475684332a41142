import { checkNumber, checkSafe, refuseIndex } from "../_arguments.ts";

const ROUND = "round a number";

/**
 * Rounds to `places` decimal places, a half away from zero. It works on the
 * decimal that `x` prints as, not on the binary fraction nearest to that.
 * Negative places round to tens, hundreds and so on.
 *
 * ```ts
 * import { Float } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Float.roundTo(1.005, 2), 1.01);
 * assertEquals(Float.roundTo(-2.5, 0), -3);
 * assertEquals(Float.roundTo(1250, -2), 1300);
 * ```
 */
export function roundTo(x: number, places: number): number {
  refuseIndex(arguments, ROUND, "the places");
  return cut(x, places, (firstDropped) => firstDropped >= "5");
}

/** Like {@linkcode roundTo}, but toward negative infinity. */
export function floorTo(x: number, places: number): number {
  refuseIndex(arguments, ROUND, "the places");
  return cut(x, places, () => x < 0);
}

/** Like {@linkcode roundTo}, but toward positive infinity. */
export function ceilTo(x: number, places: number): number {
  refuseIndex(arguments, ROUND, "the places");
  return cut(x, places, () => x > 0);
}

/** Like {@linkcode roundTo}, but toward zero. */
export function truncTo(x: number, places: number): number {
  refuseIndex(arguments, ROUND, "the places");
  return cut(x, places, () => false);
}

/** `goesOutward` is asked only when what is dropped is more than zero. */
function cut(
  x: number,
  places: number,
  goesOutward: (firstDropped: string) => boolean,
): number {
  checkNumber(x, ROUND);
  checkSafe(places, ROUND);
  if (x === 0 || !Number.isFinite(x)) return x;
  const [mantissa, exponent] = Math.abs(x).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const keep = Number(exponent) + 1 + places;
  if (keep >= digits.length) return x;
  // Sixteen digits can be more than a safe integer holds.
  const kept = BigInt(digits.slice(0, Math.max(keep, 0))) +
    (goesOutward(digits[keep] ?? "0") ? 1n : 0n);
  return Math.sign(x) * Number(`${kept}e${-places}`);
}
