import { checkInteger, checkLimit } from "../../_internal/base/check.ts";
import { quote } from "../../_internal/text/fault.ts";
import { checkOptions, checkText, refuseIndex } from "../_arguments.ts";
import type { CenterOptions, TruncateOptions } from "../_types.ts";
import { firstGraphemes } from "./units.ts";

/** The graphemes of `text` in the opposite order. */
export function reverse(text: string): string {
  checkText(text, "reverse text");
  return firstGraphemes(text, Infinity).reverse().join("");
}

/**
 * Cuts `text` to at most `width` graphemes, the ellipsis included. An ellipsis
 * that is itself too wide is left out.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.truncate("standard", 5), "stan…");
 * assertEquals(Str.truncate("standard", 5, { ellipsis: "" }), "stand");
 * ```
 */
export function truncate(
  text: string,
  width: number,
  options: TruncateOptions = {},
): string {
  const action = "truncate text";
  refuseIndex(arguments, action, "the width");
  checkText(text, action);
  checkLimit(width, 0, action, "width");
  checkOptions(options, action);
  const { ellipsis = "…" } = options;
  checkText(ellipsis, action);
  if (text.length <= width) return text;
  const kept = firstGraphemes(text, width + 1);
  if (kept.length <= width) return text;
  const room = width - firstGraphemes(ellipsis, width + 1).length;
  return room < 0
    ? kept.slice(0, width).join("")
    : kept.slice(0, room).join("") + ellipsis;
}

/**
 * Pads both sides to `width` graphemes. An odd one out goes on the right.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.center("ab", 5, { fill: "*" }), "*ab**");
 * ```
 */
export function center(
  text: string,
  width: number,
  options: CenterOptions = {},
): string {
  const action = "center text";
  refuseIndex(arguments, action, "the width");
  checkText(text, action);
  checkInteger(width, 0, action, "width");
  checkOptions(options, action);
  const { fill = " " } = options;
  checkText(fill, action);
  if (firstGraphemes(fill, 2).length !== 1) {
    throw new RangeError(
      `Cannot ${action}: fill must be one grapheme, found ${quote(fill)}`,
    );
  }
  const missing = width - firstGraphemes(text, width).length;
  const left = Math.floor(missing / 2);
  return fill.repeat(left) + text + fill.repeat(missing - left);
}

/**
 * Puts `prefix`, or that many spaces, before each line that is not blank.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.indent("a\n\nb\n", 2), "  a\n\n  b\n");
 * assertEquals(Str.indent("a\r\nb", "> "), "> a\r\n> b");
 * ```
 */
export function indent(text: string, prefix: string | number): string {
  const action = "indent text";
  refuseIndex(arguments, action, "the prefix");
  checkText(text, action);
  if (typeof prefix === "number") checkInteger(prefix, 0, action, "the width");
  const margin = typeof prefix === "number" ? " ".repeat(prefix) : prefix;
  checkText(margin, action);
  return text.replace(
    /[^\r\n]+/g,
    (line) => line.trim() ? margin + line : line,
  );
}
