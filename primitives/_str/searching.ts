import { mismatch } from "../../_internal/base/check.ts";
import { None, type Option, Some } from "../../option.ts";
import { checkText } from "../_arguments.ts";
import type { StrMatch } from "../_types.ts";
import {
  boundaryFrom,
  countCodePoints,
  indexOf,
  lastIndexOf,
  nextIndexOf,
} from "./units.ts";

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

const MATCH = "match text";

/**
 * The first match of `pattern`, whose `g` flag and `lastIndex` are ignored and
 * left alone. Give it the `u` flag for `.` to mean a code point; without that,
 * an edge that falls inside a surrogate pair moves to the end of the pair.
 *
 * ```ts
 * import { None, Some, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const found = Str.match("😀 v12", /v(?<major>\d+)(\.\d+)?/).unwrap();
 * assertEquals([found.text, found.index], ["v12", 2]);
 * assertEquals(found.captures, [Some("12"), None]);
 * assertEquals(found.groups.major, Some("12"));
 * ```
 */
export function match(text: string, pattern: RegExp): Option<StrMatch> {
  const [first] = firstMatches(text, pattern, 1);
  return first ? Some(first) : None;
}

/** Every match, as {@linkcode match} finds them. The `g` flag is not needed. */
export function matchAll(text: string, pattern: RegExp): StrMatch[] {
  return firstMatches(text, pattern, Infinity);
}

type Span = [start: number, end: number];

function firstMatches(
  text: string,
  pattern: RegExp,
  limit: number,
): StrMatch[] {
  checkText(text, MATCH);
  if (typeof pattern?.exec !== "function") {
    throw mismatch(MATCH, "a RegExp", pattern);
  }
  const copy = new RegExp(pattern, pattern.flags.replace(/[dg]/g, "") + "dg");
  const cut = ([start, end]: Span) =>
    text.slice(boundaryFrom(text, start), boundaryFrom(text, end));
  const capture = (span: Span | undefined) => span ? Some(cut(span)) : None;

  const matches: StrMatch[] = [];
  let start = 0;
  let index = 0;
  while (matches.length < limit) {
    const spans = copy.exec(text)?.indices;
    const whole = spans?.[0];
    if (!whole) break;
    const previous = start;
    start = boundaryFrom(text, whole[0]);
    index += countCodePoints(text, previous, start);
    const named = Object.entries(spans.groups ?? {});
    matches.push({
      text: cut(whole),
      index,
      captures: spans.slice(1).map(capture),
      groups: Object.fromEntries(
        named.map(([name, span]) => [name, capture(span)]),
      ),
    });
    copy.lastIndex = boundaryFrom(text, Math.max(whole[1], whole[0] + 1));
  }
  return matches;
}
