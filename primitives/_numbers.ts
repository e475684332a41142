// What `Int` and `Float` share.
import { mismatch } from "../_internal/base/check.ts";
import { describeAt, fault, quote } from "../_internal/text/fault.ts";
import type { ParseError } from "../errors.ts";
import type { Err } from "../result.ts";
import { checkOptions } from "./_arguments.ts";
import { countCodePoints } from "./_str/units.ts";
import type { EndianOptions } from "./_types.ts";

/** The error for a number that goes wrong at the code unit `index`. */
export function numberFault(
  text: string,
  index: number,
  kind: "an integer" | "a number",
  expected: string,
): Err<ParseError> {
  const offset = countCodePoints(text, 0, index);
  const near = text.slice(Math.max(index - 2, 0), index) + "|" +
    text.slice(index, index + 3);
  return fault(
    "Invalid",
    `parse ${quote(text)} as ${kind}`,
    `expected ${expected}, found ${describeAt(text, index)} at offset ` +
      offset + hintFor(near, kind === "an integer"),
    offset,
  );
}

/** Names a common mistake. In `near`, a bar stands before the fault. */
function hintFor(near: string, isInteger: boolean): string {
  if (/(?<!\w)0\|[box]/i.test(near)) return " (a radix prefix is not allowed)";
  if (/\d\|[,_'\s]\d/.test(near)) return " (a separator is not allowed)";
  if (!isInteger) return "";
  if (/\|\.\d/.test(near)) return " (a fraction is not allowed)";
  return /\d\|e[+-]?\d/i.test(near) ? " (an exponent is not allowed)" : "";
}

/** Whether the options put the least significant byte first. */
export function isLittleEndian(
  options: EndianOptions,
  action: string,
): boolean {
  checkOptions(options, action);
  const { endian = "big" } = options;
  if (endian !== "big" && endian !== "little") {
    throw mismatch(action, 'endian to be "big" or "little"', endian);
  }
  return endian === "little";
}
