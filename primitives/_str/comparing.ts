import { checkText } from "../_arguments.ts";

/** Whether every character is ASCII. The empty string is. */
export function isAscii(text: string): boolean {
  checkText(text, "test text");
  return !/[\x80-\uffff]/.test(text);
}

/** Whether `text` is one or more of the digits 0 to 9, and nothing else. */
export function isDigits(text: string): boolean {
  checkText(text, "test text");
  return text !== "" && !/\D/.test(text);
}

/** Whether `text` is empty or only white space. */
export function isBlank(text: string): boolean {
  checkText(text, "test text");
  return !/\S/.test(text);
}

/**
 * Whether two texts differ in case at most, whatever the locale. Accents count.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assert } from "@std/assert";
 *
 * assert(Str.equalsIgnoreCase("Straße", "STRASSE"));
 * ```
 */
export function equalsIgnoreCase(a: string, b: string): boolean {
  checkText(a, "compare text");
  checkText(b, "compare text");
  return a === b || foldCase(a) === foldCase(b);
}

/**
 * How alike two texts are, from 0 to 1: one minus their Levenshtein distance in
 * code points over the longer length. It takes the product of their lengths.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.similarity("test", "text"), 0.75);
 * ```
 */
export function similarity(a: string, b: string): number {
  checkText(a, "compare text");
  checkText(b, "compare text");
  if (a === b) return 1;
  const left = codePointsOf(a);
  const right = codePointsOf(b);
  const longest = Math.max(left.length, right.length);
  // What they share at either end changes nothing, and is often most of them.
  const shortest = Math.min(left.length, right.length);
  let head = 0;
  while (head < shortest && left[head] === right[head]) head++;
  let tail = 0;
  while (head + tail < shortest && left.at(-1 - tail) === right.at(-1 - tail)) {
    tail++;
  }
  const edits = distance(
    left.slice(head, left.length - tail),
    right.slice(head, right.length - tail),
  );
  return (longest - edits) / longest;
}

// Lowering alone leaves ß apart from ss, and ς from σ. Raising joins those, but
// would also join the dotless ı to i, which is another letter.
function foldCase(text: string): string {
  return text.toLowerCase().replace(/[^ı]+/g, (run) => run.toUpperCase());
}

function codePointsOf(text: string): number[] {
  // A string's iterator yields no empty string.
  return Array.from(text, (char) => char.codePointAt(0)!);
}

function distance(left: number[], right: number[]): number {
  const row = new Int32Array(right.length + 1).map((_, column) => column);
  for (const code of left) {
    let diagonal = row[0]++;
    for (let column = 0; column < right.length; column++) {
      const replaced = diagonal + (code === right[column] ? 0 : 1);
      diagonal = row[column + 1];
      row[column + 1] = Math.min(replaced, diagonal + 1, row[column] + 1);
    }
  }
  return row[right.length];
}
