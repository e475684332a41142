// Every repetition here is bounded, because an unbounded one in Unicode mode
// overflows V8's stack on a very long word.
import { checkText } from "../_arguments.ts";
import { advance } from "./units.ts";

const CONVERT = "change the case of text";

// A word ends:
// - at what is no part of one;
// - at a capital after a small letter (fooBar, utf8BOM);
// - at a capital that starts a word in small letters (HTTPServer), but not one
//   that ends an acronym with a plural or a version (userIDs, IPv6);
// - at the short words that look like such a plural (URLIsValid, TTLMs).
const WORD_BREAK =
  /[^\p{L}\p{M}\p{N}]|(?=\p{Lu})(?:(?<=\p{Ll}[\p{M}\p{N}]{0,30})|(?=\p{Lu}\p{M}{0,30}\p{Ll})(?!(?<=\p{Lu}\p{M}{0,30})\p{Lu}\p{M}{0,30}(?:s(?![\p{Ll}\p{M}])|v\p{N}))|(?<!AP|UR)(?=[AI]s\p{Lu})|(?<=\p{Lu}{3})(?=Ms))/u;

const PROSE_WORD_START = /(?=\p{L})(?<![\p{L}\p{M}\p{N}]['’]?)/u;

/**
 * Capitalises each word of prose and lowers the rest. Spacing and punctuation
 * stay.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.toTitleCase("it's WELL-known!"), "It's Well-Known!");
 * ```
 */
export function toTitleCase(text: string): string {
  checkText(text, CONVERT);
  return text.split(PROSE_WORD_START).map(capitalize).join("");
}

/**
 * The words in lower case, joined by `_`. A word ends at a change of case, and
 * at anything but a letter, a digit or an apostrophe. An acronym keeps its
 * plural and its version.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.toSnakeCase("parseHTTPResponse"), "parse_http_response");
 * assertEquals(Str.toSnakeCase("userIDsByIPv6"), "user_ids_by_ipv6");
 * assertEquals(Str.toSnakeCase("Zoë's base64-URL"), "zoës_base64_url");
 * ```
 */
export function toSnakeCase(text: string): string {
  return wordsOf(text).map(lower).join("_");
}

/** The words, found as in {@linkcode toSnakeCase}, as `kebab-case`. */
export function toKebabCase(text: string): string {
  return wordsOf(text).map(lower).join("-");
}

/** The words, found as in {@linkcode toSnakeCase}, as `camelCase`. */
export function toCamelCase(text: string): string {
  return wordsOf(text)
    .map((word, index) => index === 0 ? lower(word) : capitalize(word))
    .join("");
}

/** The words, found as in {@linkcode toSnakeCase}, as `PascalCase`. */
export function toPascalCase(text: string): string {
  return wordsOf(text).map(capitalize).join("");
}

function wordsOf(text: string): string[] {
  checkText(text, CONVERT);
  return text.replace(/['’]/g, "").split(WORD_BREAK).filter(Boolean);
}

function lower(word: string): string {
  return word.toLowerCase();
}

function capitalize(word: string): string {
  const first = word.slice(0, advance(word, 0, 1));
  // One letter may become several, as the ligature ﬁ does.
  const upper = first.toUpperCase();
  const end = advance(upper, 0, 1);
  // The word is lowered whole, because a sigma's form depends on its place.
  return upper.slice(0, end) + lower(upper.slice(end)) +
    lower(word).slice(lower(first).length);
}
