import { None, type Option, Some } from "../../option.ts";
import { checkSafe, checkText, refuseIndex } from "../_arguments.ts";
import { advance, countCodePoints, retreat } from "./units.ts";

/** How many code points `text` has: its length, as positions here count. */
export function charCount(text: string): number {
  checkText(text, "count characters");
  return countCodePoints(text, 0, text.length);
}

/**
 * The code point at `position`. A negative one counts from the end.
 *
 * ```ts
 * import { None, Some, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.at("a😀b", 1), Some("😀"));
 * assertEquals(Str.at("a😀b", -1), Some("b"));
 * assertEquals(Str.at("a😀b", 3), None);
 * ```
 */
export function at(text: string, position: number): Option<string> {
  refuseIndex(arguments, "get a character", "the position");
  checkText(text, "get a character");
  checkSafe(position, "get a character");
  let start: number;
  let end: number;
  if (position < 0) {
    end = retreat(text, text.length, -position - 1);
    start = retreat(text, end, 1);
  } else {
    start = advance(text, 0, position);
    end = advance(text, start, 1);
  }
  return start < end ? Some(text.slice(start, end)) : None;
}

/**
 * The code points from `start` up to but not including `end`. A negative
 * position counts from the end, and one beyond the text stops at its edge.
 */
export function slice(text: string, start: number, end?: number): string {
  checkText(text, "slice text");
  return text.slice(unitIndex(text, start), unitIndex(text, end ?? Infinity));
}

function unitIndex(text: string, position: number): number {
  if (position === Infinity) return text.length;
  checkSafe(position, "slice text");
  return position < 0
    ? retreat(text, text.length, -position)
    : advance(text, 0, position);
}
