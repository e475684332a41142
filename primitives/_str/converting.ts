import { checkInteger } from "../../_internal/base/check.ts";
import {
  type StandardSchema,
  validate,
} from "../../_internal/errors/schema.ts";
import { fault, quote } from "../../_internal/text/fault.ts";
import {
  parseJson as parseJsonText,
  schemaOf,
} from "../../_internal/text/json.ts";
import type { ParseError, SchemaError } from "../../errors.ts";
import { Err, Ok, type Result } from "../../result.ts";
import {
  ALPHANUMERIC,
  checkText,
  encodeUtf8,
  isList,
  symbolsOf,
} from "../_arguments.ts";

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
 * Parses JSON and checks it with a schema of zod, valibot, arktype or any other
 * Standard Schema library.
 *
 * @throws {TypeError} If the schema is async.
 */
export function parseJson<T>(
  text: string,
  options: { schema: StandardSchema<T> },
): Result<T, ParseError | SchemaError>;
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
export function parseJson(text: string): Result<unknown, ParseError>;
export function parseJson(
  text: string,
  options?: { schema?: StandardSchema },
): Result<unknown, ParseError | SchemaError> {
  const action = "parse JSON";
  checkText(text, action);
  const schema = schemaOf(options, action);
  const parsed = parseJsonText(text);
  if (schema === undefined || parsed.isErr()) return parsed;
  const checked = validate(schema, parsed.value, action);
  return checked.error ? Err(checked.error) : Ok(checked.value);
}

/** The UTF-8 bytes of `text`. A lone surrogate has none, and becomes U+FFFD. */
export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  checkText(text, "encode text");
  return encodeUtf8(text);
}

/** As many words as `getRandomValues` fills at once. */
const BATCH = 16_384;

/**
 * `length` code points drawn evenly from `alphabet`, by default the ASCII
 * letters and digits. They come from `crypto.getRandomValues`, so the result is
 * fit for a secret.
 *
 * ```ts
 * import { Str } from "@ochre/std";
 * import { assertMatch } from "@std/assert";
 *
 * assertMatch(Str.random(6, "0123456789"), /^\d{6}$/);
 * ```
 *
 * @throws {RangeError} If the alphabet has one symbol, or repeats one.
 */
export function random(
  length: number,
  alphabet: string = ALPHANUMERIC,
): string {
  const action = "make random text";
  checkInteger(length, 0, action, "length");
  const symbols = symbolsOf(
    isList(arguments[2]) ? ALPHANUMERIC : alphabet,
    action,
  );
  // Words from here up would favour the first symbols.
  const unfair = 2 ** 32 - 2 ** 32 % symbols.length;
  let text = "";
  for (let missing = length; missing > 0;) {
    const batch: string[] = [];
    const words = new Uint32Array(Math.min(missing, BATCH));
    for (const word of crypto.getRandomValues(words)) {
      if (word < unfair) batch.push(symbols[word % symbols.length]);
    }
    text += batch.join("");
    missing -= batch.length;
  }
  return text;
}
