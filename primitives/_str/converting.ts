import { fault, quote } from "../../_internal/text/fault.ts";
import { parseJson as parseJsonText } from "../../_internal/text/json.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { checkText, encodeUtf8 } from "../_arguments.ts";

/** Reads `true` or `false`, in any case, with any white space around it. */
export function parseBool(text: string): Result<boolean, ParseError> {
  const action = "parse a boolean";
  checkText(text, action);
  const word = text.trim();
  if (/^(?:true|false)$/i.test(word)) return Ok(word.length === "true".length);
  if (word === "") return fault("Empty", action, "the text is empty", 0);
  const reason = `expected "true" or "false", found ${quote(word)}`;
  return fault(
    "Invalid",
    action,
    reason,
    text.length - text.trimStart().length,
  );
}

/**
 * `JSON.parse`, with an error that gives the line and column on every runtime.
 *
 * ```ts
 * import { Ok, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Str.parseJson("[1]"), Ok([1]));
 * assertEquals(
 *   Str.parseJson("[1,\n]").unwrapErr().message,
 *   'Cannot parse JSON: expected a value, found "]" at line 2, column 1',
 * );
 * ```
 */
export function parseJson(text: string): Result<unknown, ParseError> {
  checkText(text, "parse JSON");
  return parseJsonText(text);
}

/** The UTF-8 bytes of `text`. A lone surrogate has none, and becomes U+FFFD. */
export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  checkText(text, "encode text");
  return encodeUtf8(text);
}
