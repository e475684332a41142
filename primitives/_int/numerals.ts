import { excerpt } from "../../_internal/base/show.ts";
import { ALPHANUMERIC, symbolsOf } from "../_arguments.ts";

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
