// Finds code points and graphemes among UTF-16 code units, and never stops
// inside a surrogate pair.
import { searchLong, SHORT_NEEDLE } from "../_long_search.ts";

/** Whether `index` falls between the halves of a surrogate pair. */
export function splitsPair(text: string, index: number): boolean {
  return index > 0 && index < text.length &&
    (text.charCodeAt(index) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(index - 1) & 0xfc00) === 0xd800;
}

/** `index`, or the end of the pair that it would split. */
export function boundaryFrom(text: string, index: number): number {
  return splitsPair(text, index) ? index + 1 : index;
}

/** The index `count` code points on from `index`, or the end of the text. */
export function advance(text: string, index: number, count: number): number {
  for (; count > 0 && index < text.length; count--) {
    index = boundaryFrom(text, index + 1);
  }
  return index;
}

/** The index `count` code points back from `index`, or 0. */
export function retreat(text: string, index: number, count: number): number {
  for (; count > 0 && index > 0; count--) {
    index -= splitsPair(text, index - 1) ? 2 : 1;
  }
  return index;
}

/** How many code points lie from `start` to `end`. */
export function countCodePoints(
  text: string,
  start: number,
  end: number,
): number {
  let count = 0;
  for (let index = start; index < end; index++) {
    if (!splitsPair(text, index)) count++;
  }
  return count;
}

/** Whether `needle` stands at `index`, as whole code points. */
export function occursAt(text: string, needle: string, index: number): boolean {
  return index >= 0 && text.startsWith(needle, index) &&
    isWhole(text, needle, index);
}

/** The first index of `needle` at or after `from`, or -1. */
export function indexOf(text: string, needle: string, from = 0): number {
  if (needle.length > SHORT_NEEDLE) return indexOfLong(text, needle, from, 1);
  if (from > text.length) return -1;
  let index = text.indexOf(needle, from);
  while (index >= 0 && !isWhole(text, needle, index)) {
    index = text.indexOf(needle, index + 1);
  }
  return index;
}

/** The last index of `needle`, or -1. */
export function lastIndexOf(text: string, needle: string): number {
  if (needle.length > SHORT_NEEDLE) {
    return indexOfLong(text, needle, text.length - 1, -1);
  }
  let index = text.lastIndexOf(needle);
  while (index >= 0 && !isWhole(text, needle, index)) {
    index = index === 0 ? -1 : text.lastIndexOf(needle, index - 1);
  }
  return index;
}

/** The index of the occurrence that follows the one at `index`, or -1. */
export function nextIndexOf(
  text: string,
  needle: string,
  index: number,
): number {
  return indexOf(text, needle, index + Math.max(needle.length, 1));
}

/**
 * Like {@linkcode indexOf}, for a caller that asks from ever later indices. A
 * long needle is sought once, because each fresh search costs its whole length.
 */
export function finder(text: string, needle: string): (from: number) => number {
  if (needle.length <= SHORT_NEEDLE) {
    return (from) => indexOf(text, needle, from);
  }
  const starts: number[] = [];
  searchLong(text, needle, 0, 1, (index) => {
    if (isWhole(text, needle, index)) starts.push(index);
    return false;
  });
  let next = 0;
  return (from) => {
    while (next < starts.length && starts[next] < from) next++;
    return starts[next] ?? -1;
  };
}

function indexOfLong(
  text: string,
  needle: string,
  from: number,
  step: 1 | -1,
): number {
  const accept = (index: number) => isWhole(text, needle, index);
  return searchLong(text, needle, from, step, accept);
}

function isWhole(text: string, needle: string, index: number): boolean {
  return !splitsPair(text, index) && !splitsPair(text, index + needle.length);
}

// Node 20 copies the whole input for each segment, so a long text would take
// quadratic time. The segmenter is shown only this much at once.
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

/** The first `limit` graphemes of `text`. */
export function firstGraphemes(text: string, limit: number): string[] {
  const found: string[] = [];
  let start = 0;
  while (start < text.length && found.length < limit) {
    const end = boundaryFrom(text, start + WINDOW);
    const graphemes = segment(text.slice(start, end));
    // The last one may go on beyond the window.
    if (end < text.length) graphemes.pop();
    if (graphemes.length === 0) graphemes.push(longGraphemeAt(text, start));
    for (const grapheme of graphemes) {
      if (found.length < limit) found.push(grapheme);
      start += grapheme.length;
    }
  }
  return found;
}

function segment(text: string): string[] {
  // In ASCII only CR joins what follows, and the segmenter is far slower.
  if (!/[\r\x80-\uffff]/.test(text)) return text.split("");
  const graphemes: string[] = [];
  for (const { segment } of segmentsOf(text)) graphemes.push(segment);
  return graphemes;
}

function longGraphemeAt(text: string, start: number): string {
  for (let size = 2 * WINDOW;; size *= 2) {
    const end = boundaryFrom(text, start + size);
    const [{ segment }] = segmentsOf(text.slice(start, end));
    if (start + segment.length < end) return segment;
  }
}

function segmentsOf(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter("en")).segment(text);
}
