import { excerpt } from "../_internal/base/show.ts";
import { fault, quote } from "../_internal/text/fault.ts";
import type { ParseError } from "../errors.ts";
import { Ok, type Result } from "../result.ts";
import {
  checkBytes,
  checkNumber,
  checkOptions,
  checkSafe,
  checkText,
  isList,
  refuseIndex,
} from "./_arguments.ts";
import { isLittleEndian, numberFault } from "./_numbers.ts";
import type {
  ApproxEqualsOptions,
  EndianOptions,
  FloatToBytesOptions,
} from "./_types.ts";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

// As much of the text as could be the start of a decimal.
const VALID_START = /^\s*[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d*)?|\.?)/i;

/**
 * Reads a finite decimal number, with an optional sign, fraction and exponent,
 * and any white space around it. `NaN` and `Infinity` are refused.
 *
 * ```ts
 * import { Float, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Float.parse(" -1.5e3 "), Ok(-1500));
 * assertEquals(Float.parse("1,5").unwrapErr().offset, 1);
 * assertEquals(Float.parse("1e999").unwrapErr().kind, "OutOfRange");
 * ```
 */
export function parse(text: string): Result<number, ParseError> {
  checkText(text, "parse a number");
  const trimmed = text.trim();
  if (trimmed === "") {
    return fault("Empty", "parse a number", "the text is empty", 0);
  }
  if (!DECIMAL.test(trimmed)) {
    const index = text.length - text.replace(VALID_START, "").length;
    return numberFault(text, index, "a number", "a digit");
  }
  const value = Number(trimmed);
  return Number.isFinite(value) ? Ok(value) : fault(
    "OutOfRange",
    `parse ${quote(text)} as a number`,
    `it is beyond ±${Number.MAX_VALUE}`,
  );
}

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

/**
 * The IEEE 754 bytes of `x`: by default eight, big-endian. Four bytes round it
 * to single precision.
 *
 * @throws {RangeError} If `x` is finite but too large for four bytes.
 */
export function toBytes(
  x: number,
  options: FloatToBytesOptions = {},
): Uint8Array<ArrayBuffer> {
  const action = "write a number";
  checkNumber(x, action);
  if (isList(arguments[2])) options = {};
  const little = isLittleEndian(options, action);
  const { size = 8 } = options;
  if (size !== 4 && size !== 8) {
    throw new RangeError(
      `Cannot ${action}: size must be 4 or 8, found ${excerpt(size)}`,
    );
  }
  if (size === 4 && Number.isFinite(x) && !Number.isFinite(Math.fround(x))) {
    throw new RangeError(`Cannot ${action}: ${x} does not fit in 4 bytes`);
  }
  const view = new DataView(new ArrayBuffer(size));
  if (size === 4) view.setFloat32(0, x, little);
  else view.setFloat64(0, x, little);
  return new Uint8Array(view.buffer);
}

/** Reads four or eight IEEE 754 bytes: by default big-endian. */
export function fromBytes(
  bytes: Uint8Array,
  options: EndianOptions = {},
): Result<number, ParseError> {
  const action = "read a number";
  checkBytes(bytes, action);
  const little = isLittleEndian(isList(arguments[2]) ? {} : options, action);
  const { length } = bytes;
  if (length !== 4 && length !== 8) {
    const reason = `expected 4 or 8 bytes, found ${length}`;
    return fault(length === 0 ? "Empty" : "Invalid", action, reason);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  return Ok(
    length === 4 ? view.getFloat32(0, little) : view.getFloat64(0, little),
  );
}
