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
