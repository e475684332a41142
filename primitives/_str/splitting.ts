import { checkInteger, checkLimit } from "../../_internal/base/check.ts";
import { None, type Option, Some } from "../../option.ts";
import { checkText } from "../_arguments.ts";
import {
  advance,
  firstGraphemes,
  indexOf,
  lastIndexOf,
  nextIndexOf,
} from "./units.ts";

const SPLIT = "split text";

/** The code points of `text`. */
export function chars(text: string): string[] {
  checkText(text, SPLIT);
  return [...text];
}

/**
 * The characters of `text` as a reader sees them: a letter with its accents, a
 * flag, a family emoji.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.graphemes("a🇳🇴👍🏽"), ["a", "🇳🇴", "👍🏽"]);
 * ```
 */
export function graphemes(text: string): string[] {
  checkText(text, SPLIT);
  return firstGraphemes(text, Infinity);
}

/** The lines, which end at LF, CRLF or CR. A final ending adds no empty line. */
export function lines(text: string): string[] {
  checkText(text, SPLIT);
  const found = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
  if (found.at(-1) === "") found.pop();
  return found;
}

/** The runs of characters between white space. */
export function words(text: string): string[] {
  checkText(text, SPLIT);
  return text.match(/\S+/g) ?? [];
}

/** Pieces of `size` code points. The last may be shorter. */
export function chunks(text: string, size: number): string[] {
  checkText(text, SPLIT);
  checkInteger(size, 1, SPLIT, "size");
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = advance(text, start, size);
    pieces.push(text.slice(start, end));
    start = end;
  }
  return pieces;
}

/**
 * What comes before and after the first `separator`.
 *
 * ```ts
 * import { None, Some, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.splitOnce("q=a=b", "="), Some(["q", "a=b"]));
 * assertEquals(Str.splitOnce("q", "="), None);
 * ```
 */
export function splitOnce(
  text: string,
  separator: string,
): Option<[before: string, after: string]> {
  checkText(text, SPLIT);
  checkText(separator, SPLIT);
  return around(text, separator, indexOf(text, separator));
}

/** What comes before and after the last `separator`. */
export function rsplitOnce(
  text: string,
  separator: string,
): Option<[before: string, after: string]> {
  checkText(text, SPLIT);
  checkText(separator, SPLIT);
  return around(text, separator, lastIndexOf(text, separator));
}

/**
 * At most `n` pieces. The last holds the rest, which `split` would drop.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.splitN("a:b:c", 2, ":"), ["a", "b:c"]);
 * ```
 */
export function splitN(text: string, n: number, separator: string): string[] {
  checkText(text, SPLIT);
  checkLimit(n, 0, SPLIT, "the number of pieces");
  checkText(separator, SPLIT);
  if (n === 0) return [];
  const pieces: string[] = [];
  let start = 0;
  let index = indexOf(text, separator);
  while (index >= 0 && pieces.length < n - 1) {
    pieces.push(text.slice(start, index));
    start = index + separator.length;
    index = nextIndexOf(text, separator, index);
  }
  pieces.push(text.slice(start));
  return pieces;
}

/**
 * Pieces that keep their `separator` at the end. None is empty.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.splitAfter("a;b;", ";"), ["a;", "b;"]);
 * ```
 */
export function splitAfter(text: string, separator: string): string[] {
  const pieces = splitN(text, Infinity, separator);
  return pieces
    .map((piece, index) =>
      index < pieces.length - 1 ? piece + separator : piece
    )
    .filter((piece) => piece !== "");
}

function around(
  text: string,
  separator: string,
  index: number,
): Option<[string, string]> {
  if (index < 0) return None;
  return Some([text.slice(0, index), text.slice(index + separator.length)]);
}
