// A sum or product of safe integers is exact when it is safe, and otherwise
// rounds to something unsafe, so looking at the result is enough. Adding 0
// turns -0 into 0.
import { None, type Option, Some } from "../../option.ts";
import { checkNumber, checkSafe } from "../_arguments.ts";
import { clamp as clampNumber } from "../_float.ts";

/**
 * `a + b`, or `None` unless they and the result are all safe integers.
 *
 * ```ts
 * import { Int, None, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Int.checkedAdd(1, 2), Some(3));
 * assertEquals(Int.checkedAdd(Number.MAX_SAFE_INTEGER, 1), None);
 * ```
 */
export function checkedAdd(a: number, b: number): Option<number> {
  return areSafe(a, b, "add") ? ifSafe(a + b) : None;
}

/** `a - b`, or `None` unless they and the result are all safe integers. */
export function checkedSub(a: number, b: number): Option<number> {
  return areSafe(a, b, "subtract") ? ifSafe(a - b) : None;
}

/** `a * b`, or `None` unless they and the result are all safe integers. */
export function checkedMul(a: number, b: number): Option<number> {
  return areSafe(a, b, "multiply") ? ifSafe(a * b) : None;
}

/** `a / b` rounded toward zero, or `None` if `b` is 0 or either is unsafe. */
export function checkedDiv(a: number, b: number): Option<number> {
  return areSafe(a, b, "divide") ? ifSafe((a - a % b) / b) : None;
}

/** `a % b`, with the sign of `a`, or `None` if `b` is 0 or either is unsafe. */
export function checkedRem(a: number, b: number): Option<number> {
  return areSafe(a, b, "divide") ? ifSafe(a % b) : None;
}

/** `base ** exponent`, or `None` if that is unsafe or `exponent` is negative. */
export function checkedPow(base: number, exponent: number): Option<number> {
  if (!areSafe(base, exponent, "raise to a power") || exponent < 0) return None;
  // By squaring, because `**` need not be exact.
  let power = 1;
  for (; exponent > 0; exponent = Math.floor(exponent / 2)) {
    if (exponent % 2 === 1) power *= base;
    base *= base;
  }
  return ifSafe(power);
}

/** `a + b`, held within the safe integers. */
export function saturatingAdd(a: number, b: number): number {
  checkBoth(a, b, "add");
  return saturate(a + b);
}

/** `a - b`, held within the safe integers. */
export function saturatingSub(a: number, b: number): number {
  checkBoth(a, b, "subtract");
  return saturate(a - b);
}

/** `a * b`, held within the safe integers. */
export function saturatingMul(a: number, b: number): number {
  checkBoth(a, b, "multiply");
  return saturate(a * b);
}

/**
 * The quotient that goes with {@linkcode remEuclid}.
 *
 * @throws {RangeError} If `b` is 0.
 */
export function divEuclid(a: number, b: number): number {
  checkDivision(a, b);
  const remainder = a % b;
  return (a - remainder) / b - (remainder < 0 ? Math.sign(b) : 0) + 0;
}

/**
 * The remainder of `a / b` that is never negative.
 *
 * ```ts
 * import { Int } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([Int.divEuclid(-7, 4), Int.remEuclid(-7, 4)], [-2, 1]);
 * ```
 *
 * @throws {RangeError} If `b` is 0.
 */
export function remEuclid(a: number, b: number): number {
  checkDivision(a, b);
  const remainder = a % b;
  return remainder + (remainder < 0 ? Math.abs(b) : 0);
}

/**
 * `n`, held from `min` to `max`. A bound may be infinite.
 *
 * @throws {RangeError} If `min` is above `max`.
 */
export function clamp(n: number, min: number, max: number): number {
  checkSafe(n, "clamp");
  if (min !== -Infinity) checkSafe(min, "clamp");
  if (max !== Infinity) checkSafe(max, "clamp");
  return clampNumber(n, min, max) + 0;
}

/** The greatest common divisor, which is never negative. Of 0 and 0 it is 0. */
export function gcd(a: number, b: number): number {
  checkBoth(a, b, "find a common divisor");
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

/** The least common multiple, never negative, or `None` if it is unsafe. */
export function lcm(a: number, b: number): Option<number> {
  if (!areSafe(a, b, "find a common multiple")) return None;
  return ifSafe(a === 0 ? 0 : Math.abs(a / gcd(a, b) * b));
}

function areSafe(a: number, b: number, action: string): boolean {
  checkNumber(a, action);
  checkNumber(b, action);
  return Number.isSafeInteger(a) && Number.isSafeInteger(b);
}

function ifSafe(n: number): Option<number> {
  return Number.isSafeInteger(n) ? Some(n + 0) : None;
}

function saturate(n: number): number {
  return clampNumber(n, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) + 0;
}

function checkBoth(a: number, b: number, action: string): void {
  checkSafe(a, action);
  checkSafe(b, action);
}

function checkDivision(a: number, b: number): void {
  checkBoth(a, b, "divide");
  if (b === 0) throw new RangeError(`Cannot divide ${a}: the divisor is 0`);
}

/**
 * An integer from `start` up to but not including `end`, each equally likely,
 * from `crypto.getRandomValues`.
 *
 * ```ts
 * import { Int } from "@ochre/std";
 * import { assert } from "@std/assert";
 *
 * assert([1, 2, 3, 4, 5, 6].includes(Int.random(1, 7)));
 * ```
 *
 * @throws {RangeError} Unless `start` is below `end`.
 */
export function random(start: number, end: number): number {
  const action = "pick a random integer";
  checkSafe(start, action);
  checkSafe(end, action);
  if (start >= end) {
    throw new RangeError(
      `Cannot ${action}: the range from ${start} up to ${end} is empty`,
    );
  }
  const span = BigInt(end) - BigInt(start);
  // Words from here up would favour the start of the range.
  const unfair = (1n << 64n) - (1n << 64n) % span;
  const word = new BigUint64Array(1);
  do crypto.getRandomValues(word); while (word[0] >= unfair);
  return Number(BigInt(start) + word[0] % span);
}
