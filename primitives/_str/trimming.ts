import { None, type Option, Some } from "../../option.ts";
import { checkText } from "../_arguments.ts";
import { advance, occursAt, retreat } from "./units.ts";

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
