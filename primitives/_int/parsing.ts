import { fault, quote } from "../../_internal/text/fault.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { checkText, isList } from "../_arguments.ts";
import {
  alphabetNumerals,
  alphanumericValue,
  checkRadix,
  digitsToBigInt,
  digitsToNumber,
  type Numerals,
  radixNumerals,
  readDigits,
} from "./digits.ts";

const PARSE = "parse an integer";
const PLUS = 0x2b;
const MINUS = 0x2d;
const DECIMAL = /^[+-]?\d+$/;

/**
 * Reads a safe integer: an optional sign and digits, with any white space
 * around them. The radix is from 2 to 62, with the digits 0–9, a–z and A–Z;
 * up to 36, case does not matter.
 *
 * ```ts
 * import { Int, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Int.parse(" -42\n"), Ok(-42));
 * assertEquals(Int.parse("FF", 16), Ok(255));
 * assertEquals(Int.parse("12px").unwrapErr().offset, 2);
 * assertEquals(Int.parse("9007199254740993").unwrapErr().kind, "OutOfRange");
 *
 * // Unlike `parseInt`, it does not take the index for a radix.
 * assertEquals(["10", "10"].map(Int.parse), [Ok(10), Ok(10)]);
 * ```
 */
export function parse(
  text: string,
  radix: number = 10,
): Result<number, ParseError> {
  checkText(text, PARSE);
  if (arguments.length > 2 && isList(arguments[2])) radix = 10;
  if (radix !== 10) checkRadix(radix, PARSE);
  let value = readPlain(text, radix);
  if (Number.isNaN(value)) value = readPlain(text.trim(), radix);
  return Number.isNaN(value) ? readSafe(text, radixNumerals(radix)) : Ok(value);
}

/** Like {@linkcode parse}, but of any size. */
export function parseBig(
  text: string,
  radix: number = 10,
): Result<bigint, ParseError> {
  checkText(text, PARSE);
  if (isList(arguments[2])) radix = 10;
  checkRadix(radix, PARSE);
  if (radix === 10 && DECIMAL.test(text)) {
    return withinLimit(text, () => BigInt(text));
  }
  return readBig(text, radixNumerals(radix));
}

/**
 * Like {@linkcode parse}, with the code points of `alphabet` as the digits. A
 * sign or a space that is in the alphabet is a digit.
 *
 * ```ts
 * import { Int, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Int.parseWith("GAT", "ACGT"), Ok(35));
 * ```
 *
 * @throws {RangeError} If the alphabet has one symbol, or repeats one.
 */
export function parseWith(
  text: string,
  alphabet: string,
): Result<number, ParseError> {
  checkText(text, PARSE);
  return readSafe(text, alphabetNumerals(alphabet, PARSE));
}

/** Like {@linkcode parseWith}, but of any size. */
export function parseBigWith(
  text: string,
  alphabet: string,
): Result<bigint, ParseError> {
  checkText(text, PARSE);
  return readBig(text, alphabetNumerals(alphabet, PARSE));
}

/** The usual case, in one pass: NaN unless `text` is just a sign and digits. */
function readPlain(text: string, radix: number): number {
  const { length } = text;
  if (length === 0) return NaN;
  if (length > 12 && radix === 10) return readLongDecimal(text);
  const first = text.charCodeAt(0);
  let index = length > 1 && (first === MINUS || first === PLUS) ? 1 : 0;
  let total = 0;
  for (; index < length; index++) {
    const digit = alphanumericValue(text.charCodeAt(index), radix);
    if (digit >= radix) return NaN;
    total = total * radix + digit;
  }
  if (total > Number.MAX_SAFE_INTEGER) return NaN;
  return first === MINUS ? 0 - total : total;
}

/** From 13 digits on, such as a timestamp, the engine's own reading is faster. */
function readLongDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(value) ? value + 0 : NaN;
}

function readSafe(
  text: string,
  numerals: Numerals,
): Result<number, ParseError> {
  return readDigits(text, numerals).andThen(({ negative, values }) => {
    const total = digitsToNumber(values, numerals.radix);
    if (total <= Number.MAX_SAFE_INTEGER) {
      return Ok(negative ? 0 - total : total);
    }
    return fault(
      "OutOfRange",
      `parse ${quote(text)} as an integer`,
      `it is beyond the safe range of ±${Number.MAX_SAFE_INTEGER}, so parse ` +
        "it as a bigint",
    );
  });
}

function readBig(text: string, numerals: Numerals): Result<bigint, ParseError> {
  return readDigits(text, numerals).andThen(({ negative, values }) =>
    withinLimit(text, () => {
      const total = digitsToBigInt(values, numerals.radix);
      return negative ? -total : total;
    })
  );
}

/** The digits are valid, so only the runtime's limit can make `build` throw. */
function withinLimit(
  text: string,
  build: () => bigint,
): Result<bigint, ParseError> {
  try {
    return Ok(build());
  } catch {
    return fault(
      "TooLarge",
      `parse ${quote(text)} as an integer`,
      "it is beyond this runtime's largest bigint",
    );
  }
}
