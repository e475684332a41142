import { mismatch } from "../../_internal/base/check.ts";
import { checkSafe, checkText } from "../_arguments.ts";
import { count } from "./searching.ts";
import { finder, indexOf, nextIndexOf } from "./units.ts";

const REPLACE = "replace text";

/**
 * Replaces occurrence `n` of `from`, counted from 0, or from the end if `n` is
 * negative. Without such an occurrence, `text` comes back as it is. `to` is
 * plain text: `$&` means nothing in it.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.replaceNth("a, b, c", ", ", " and ", -1), "a, b and c");
 * ```
 */
export function replaceNth(
  text: string,
  from: string,
  to: string,
  n: number,
): string {
  checkText(text, REPLACE);
  checkText(from, REPLACE);
  checkText(to, REPLACE);
  checkSafe(n, REPLACE);
  let skip = n < 0 ? n + count(text, from) : n;
  let index = skip < 0 ? -1 : indexOf(text, from);
  for (; skip > 0 && index >= 0; skip--) index = nextIndexOf(text, from, index);
  if (index < 0) return text;
  return text.slice(0, index) + to + text.slice(index + from.length);
}

/** A text to replace, and the index where it next occurs, or -1. */
interface Rule {
  from: string;
  to: string;
  find: (start: number) => number;
  index: number;
}

/**
 * Replaces each key with its value, which is plain text and is not searched
 * again. Where keys overlap, the leftmost wins, and then the longest.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.replaceMany("a < b", { a: "b", b: "a" }), "b < a");
 * ```
 *
 * @throws {RangeError} If a key is empty.
 */
export function replaceMany(
  text: string,
  replacements:
    | Readonly<Record<string, string>>
    | Iterable<readonly [from: string, to: string]>,
): string {
  checkText(text, REPLACE);
  const rules = pairsOf(replacements)
    .map(([from, to]) => {
      const find = finder(text, from);
      return { from, to, find, index: find(0) };
    })
    .filter(({ index }) => index >= 0)
    .sort((a, b) => b.from.length - a.from.length);
  const pieces: string[] = [];
  let start = 0;
  for (let rule; (rule = nextRule(rules, start));) {
    pieces.push(text.slice(start, rule.index), rule.to);
    start = rule.index + rule.from.length;
  }
  pieces.push(text.slice(start));
  return pieces.join("");
}

/** Makes text safe between HTML tags and in a quoted attribute value. */
export function escapeHtml(text: string): string {
  checkText(text, "escape HTML");
  return text.replace(/[&<>"']/g, (char) => ENTITIES[char]);
}

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function nextRule(rules: Rule[], start: number): Rule | undefined {
  let first: Rule | undefined;
  for (const rule of rules) {
    if (rule.index >= 0 && rule.index < start) rule.index = rule.find(start);
    if (rule.index >= 0 && (!first || rule.index < first.index)) first = rule;
  }
  return first;
}

function pairsOf(
  replacements: Parameters<typeof replaceMany>[1],
): (readonly [string, string])[] {
  if (typeof replacements !== "object" || replacements === null) {
    throw mismatch(REPLACE, "a record or an iterable of pairs", replacements);
  }
  const pairs = Symbol.iterator in replacements
    ? [...replacements]
    : Object.entries(replacements);
  for (const pair of pairs) {
    if (!Array.isArray(pair)) throw mismatch(REPLACE, "a pair", pair);
    checkText(pair[0], REPLACE);
    checkText(pair[1], REPLACE);
    if (pair[0] === "") {
      throw new RangeError(`Cannot ${REPLACE}: a key is empty`);
    }
  }
  return pairs;
}
