import { excerpt } from "../../_internal/base/show.ts";
import { fault } from "../../_internal/text/fault.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { ALPHANUMERIC, symbolsOf } from "../_arguments.ts";
import { numberFault } from "../_numbers.ts";

/** A way to write integers. */
export interface Numerals {
  radix: number;
  /** The digits in order of value. */
  symbols: ArrayLike<string>;
  /** The value of a code point, which is `radix` or more unless it is a digit. */
  digitOf(code: number): number;
  /** What a digit is called in a message. */
  digitName: string;
}

/** Throws `RangeError` unless `radix` is an integer from 2 to 62. */
export function checkRadix(radix: number, action: string): void {
  if (!Number.isInteger(radix) || radix < 2 || radix > 62) {
    throw new RangeError(
      `Cannot ${action}: radix must be an integer from 2 to 62, ` +
        `found ${excerpt(radix)}`,
    );
  }
}

/** The value of an ASCII digit or letter. Case counts only above radix 36. */
export function alphanumericValue(code: number, radix: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  if (code >= 0x61 && code <= 0x7a) return code - 0x61 + 10;
  if (code >= 0x41 && code <= 0x5a) return code - 0x41 + (radix > 36 ? 36 : 10);
  return radix;
}

/** The standard numerals of a radix that was checked. */
export function radixNumerals(radix: number): Numerals {
  return {
    radix,
    symbols: ALPHANUMERIC,
    digitOf: (code) => alphanumericValue(code, radix),
    digitName: radix === 10 ? "a digit" : `a digit of radix ${radix}`,
  };
}

// A program nearly always uses one alphabet over and over.
let latest: { alphabet: string; numerals: Numerals } | undefined;

/** The numerals whose digits are the code points of `alphabet`. */
export function alphabetNumerals(alphabet: string, action: string): Numerals {
  if (latest && latest.alphabet === alphabet) return latest.numerals;
  const symbols = symbolsOf(alphabet, action);
  const values = new Map(
    symbols.map((symbol, value) => [symbol.codePointAt(0), value]),
  );
  const numerals: Numerals = {
    radix: symbols.length,
    symbols,
    digitOf: (code) => values.get(code) ?? symbols.length,
    digitName: "a symbol of the alphabet",
  };
  latest = { alphabet, numerals };
  return numerals;
}

/** Whether the code unit at `index` is a digit, and so has no other meaning. */
export function isDigitAt(
  text: string,
  index: number,
  numerals: Numerals,
): boolean {
  return numerals.digitOf(text.charCodeAt(index)) < numerals.radix;
}

/** An integer as it was written. */
export interface Digits {
  negative: boolean;
  /** The value of each digit, most significant first. */
  values: Uint32Array;
}

/** Reads a sign and digits, with any white space around them. */
export function readDigits(
  text: string,
  numerals: Numerals,
): Result<Digits, ParseError> {
  const isPadding = (index: number) =>
    /\s/.test(text[index]) && !isDigitAt(text, index, numerals);
  let index = 0;
  let end = text.length;
  while (index < end && isPadding(index)) index++;
  while (index < end && isPadding(end - 1)) end--;
  if (index === end) {
    return fault("Empty", "parse an integer", "the text is empty", 0);
  }

  const sign = isDigitAt(text, index, numerals) ? "" : text[index];
  if (sign === "-" || sign === "+") index++;
  const values = new Uint32Array(end - index);
  let count = 0;
  do {
    const code = text.codePointAt(index) ?? -1;
    const value = numerals.digitOf(code);
    if (value >= numerals.radix) {
      return numberFault(text, index, "an integer", numerals.digitName);
    }
    values[count++] = value;
    index += code > 0xffff ? 2 : 1;
  } while (index < end);
  return Ok({ negative: sign === "-", values: values.subarray(0, count) });
}

/** The value of some digits. It is exact unless it is beyond the safe range. */
export function digitsToNumber(values: Uint32Array, radix: number): number {
  let total = 0;
  for (const value of values) total = total * radix + value;
  return total;
}

/** Works by halves, because one digit at a time would take quadratic time. */
export function digitsToBigInt(values: Uint32Array, radix: number): bigint {
  const width = safeWidth(radix);
  // Least significant first, so that only the last part is ever short.
  let parts: bigint[] = [];
  for (let end = values.length; end > 0; end -= width) {
    const group = values.subarray(Math.max(end - width, 0), end);
    parts.push(BigInt(digitsToNumber(group, radix)));
  }
  let scale = BigInt(radix) ** BigInt(width);
  while (parts.length > 1) {
    const joined: bigint[] = [];
    for (let low = 0; low < parts.length; low += 2) {
      joined.push(parts[low] + (parts[low + 1] ?? 0n) * scale);
    }
    parts = joined;
    if (parts.length > 1) scale *= scale;
  }
  return parts[0];
}

/** The digits of a safe integer that is not negative, at least `width`. */
export function writeNumber(n: number, numerals: Numerals, width = 1): string {
  const { radix, symbols } = numerals;
  let text = "";
  for (; n > 0 || width > 0; width--) {
    const digit = n % radix;
    text = symbols[digit] + text;
    n = (n - digit) / radix;
  }
  return text;
}

/** The digits of a bigint that is not negative, found by halves. */
export function writeBigInt(n: bigint, numerals: Numerals): string {
  const width = safeWidth(numerals.radix);
  const scales: bigint[] = [];
  let scale = BigInt(numerals.radix) ** BigInt(width);
  for (; scale <= n; scale *= scale) scales.push(scale);
  let parts = [n];
  for (const scale of scales.reverse()) {
    parts = parts.flatMap((part, index) => {
      const high = part / scale;
      return index === 0 && high === 0n ? [part] : [high, part - high * scale];
    });
  }
  return parts
    .map((part, index) =>
      writeNumber(Number(part), numerals, index ? width : 1)
    )
    .join("");
}

/** How many digits surely fit in a safe integer. */
function safeWidth(radix: number): number {
  return Math.floor(52 / Math.log2(radix));
}
