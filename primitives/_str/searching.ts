import { None, type Option, Some } from "../../option.ts";
import { checkText } from "../_arguments.ts";
import { countCodePoints, indexOf, lastIndexOf, nextIndexOf } from "./units.ts";

const SEARCH = "search text";

/**
 * The position of the first `needle`, in code points.
 *
 * ```ts
 * import { None, Some, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.find("😀 ok", "ok"), Some(2));
 * assertEquals(Str.find("😀 ok", "no"), None);
 * ```
 */
export function find(text: string, needle: string): Option<number> {
  checkText(text, SEARCH);
  checkText(needle, SEARCH);
  return positionOf(text, indexOf(text, needle));
}

/** The position of the last `needle`, in code points. */
export function rfind(text: string, needle: string): Option<number> {
  checkText(text, SEARCH);
  checkText(needle, SEARCH);
  return positionOf(text, lastIndexOf(text, needle));
}

/** How often `needle` occurs, without overlaps. */
export function count(text: string, needle: string): number {
  checkText(text, SEARCH);
  checkText(needle, SEARCH);
  let total = 0;
  let index = indexOf(text, needle);
  for (; index >= 0; index = nextIndexOf(text, needle, index)) total++;
  return total;
}

/** Whether at least one of `needles` occurs. */
export function containsAny(text: string, needles: Iterable<string>): boolean {
  checkText(text, SEARCH);
  for (const needle of needles) if (contains(text, needle)) return true;
  return false;
}

/** Whether every one of `needles` occurs. */
export function containsAll(text: string, needles: Iterable<string>): boolean {
  checkText(text, SEARCH);
  for (const needle of needles) if (!contains(text, needle)) return false;
  return true;
}

/**
 * What lies between the first `open` and the next `close` after it.
 *
 * ```ts
 * import { None, Some, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.between("f(x) + g(y)", "(", ")"), Some("x"));
 * assertEquals(Str.between("f(x", "(", ")"), None);
 * ```
 */
export function between(
  text: string,
  open: string,
  close: string,
): Option<string> {
  checkText(text, SEARCH);
  checkText(open, SEARCH);
  checkText(close, SEARCH);
  const opening = indexOf(text, open);
  if (opening < 0) return None;
  const start = opening + open.length;
  const end = indexOf(text, close, start);
  return end < 0 ? None : Some(text.slice(start, end));
}

function contains(text: string, needle: string): boolean {
  checkText(needle, SEARCH);
  return indexOf(text, needle) >= 0;
}

function positionOf(text: string, index: number): Option<number> {
  return index < 0 ? None : Some(countCodePoints(text, 0, index));
}
