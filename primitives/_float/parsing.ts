import { fault, quote } from "../../_internal/text/fault.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { checkText } from "../_arguments.ts";
import { numberFault } from "../_number_fault.ts";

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
