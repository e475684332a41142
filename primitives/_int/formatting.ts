import { excerpt } from "../../_internal/base/show.ts";
import { checkSafe, isList } from "../_arguments.ts";
import {
  alphabetNumerals,
  checkRadix,
  isDigitAt,
  type Numerals,
  radixNumerals,
  writeBigInt,
  writeNumber,
} from "./digits.ts";

const FORMAT = "format an integer";

/**
 * Writes a safe integer or a bigint in a radix from 2 to 62, with the digits
 * 0–9, a–z and A–Z.
 *
 * ```ts
 * import { Int } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Int.format(-255, 16), "-ff");
 * assertEquals(Int.format(62n ** 12n - 1n, 62), "ZZZZZZZZZZZZ");
 * ```
 */
export function format(n: number | bigint, radix: number = 10): string {
  if (typeof n !== "bigint") checkSafe(n, FORMAT);
  if (arguments.length > 2 && isList(arguments[2])) radix = 10;
  checkRadix(radix, FORMAT);
  return radix <= 36 ? n.toString(radix) : write(n, radixNumerals(radix));
}

/**
 * Like {@linkcode format}, with the code points of `alphabet` as the digits.
 *
 * ```ts
 * import { Int } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Int.formatWith(35, "ACGT"), "GAT");
 * ```
 *
 * @throws {RangeError} If the alphabet has one symbol or repeats one, and if
 * `n` is negative while `-` is a digit.
 */
export function formatWith(n: number | bigint, alphabet: string): string {
  if (typeof n !== "bigint") checkSafe(n, FORMAT);
  const numerals = alphabetNumerals(alphabet, FORMAT);
  if (n < 0 && isDigitAt("-", 0, numerals)) {
    throw new RangeError(
      `Cannot format ${excerpt(n)}: its sign would be read as a digit of ` +
        "the alphabet",
    );
  }
  return write(n, numerals);
}

function write(n: number | bigint, numerals: Numerals): string {
  if (n < 0) return "-" + write(-n, numerals);
  return typeof n === "bigint"
    ? writeBigInt(n, numerals)
    : writeNumber(n, numerals);
}
