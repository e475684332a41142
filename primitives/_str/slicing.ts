import { None, type Option, Some } from "../../option.ts";
import { checkSafe, checkText, refuseIndex } from "../_arguments.ts";
import { advance, countCodePoints, occursAt, retreat } from "./units.ts";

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

/** What follows `prefix`, if `text` starts with it. */
export function stripPrefix(text: string, prefix: string): Option<string> {
  checkText(text, "strip a prefix");
  checkText(prefix, "strip a prefix");
  return occursAt(text, prefix, 0) ? Some(text.slice(prefix.length)) : None;
}

/** What comes before `suffix`, if `text` ends with it. */
export function stripSuffix(text: string, suffix: string): Option<string> {
  checkText(text, "strip a suffix");
  checkText(suffix, "strip a suffix");
  const end = text.length - suffix.length;
  return occursAt(text, suffix, end) ? Some(text.slice(0, end)) : None;
}

/**
 * Removes from both ends every code point that is in `chars`.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.trimChars("/-a/b-/", "-/"), "a/b");
 * ```
 */
export function trimChars(text: string, chars: string): string {
  checkText(text, "trim text");
  checkText(chars, "trim text");
  const unwanted = new Set(chars);
  let start = 0;
  let end = text.length;
  while (start < end) {
    const next = advance(text, start, 1);
    if (!unwanted.has(text.slice(start, next))) break;
    start = next;
  }
  while (start < end) {
    const previous = retreat(text, end, 1);
    if (!unwanted.has(text.slice(previous, end))) break;
    end = previous;
  }
  return text.slice(start, end);
}

/** Trims `text`, and turns each run of white space in it into one space. */
export function normalizeWhitespace(text: string): string {
  checkText(text, "normalize white space");
  return text.trim().replace(/\s{2,}|[^\S ]/g, " ");
}
