import { type DecodeOptions, decodeText } from "../../_internal/text/decode.ts";
import type { ParseError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { checkBytes, checkOptions, isList } from "../_arguments.ts";

/**
 * Decodes text as `File.read` does: UTF-8, or UTF-16 after a byte-order mark,
 * unless `encoding` names another. The mark is dropped. Invalid bytes are an
 * error, whose `offset` counts bytes, unless `lossy` is set.
 *
 * Bytes that look like UTF-16 without a mark, as those of `"a\0b\0"` do, are
 * an error too. Pass `{ encoding: "utf-8" }` for text that may hold NULs.
 *
 * ```ts
 * import { Bytes, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = Uint8Array.of(0x35, 0x80);
 * assertEquals(Bytes.toText(bytes).unwrapErr().offset, 1);
 * assertEquals(Bytes.toText(bytes, { encoding: "windows-1252" }), Ok("5€"));
 * assertEquals(Bytes.toText(bytes, { lossy: true }), Ok("5\ufffd"));
 * ```
 *
 * @throws {RangeError} If the runtime does not know the encoding.
 */
export function toText(
  bytes: Uint8Array,
  options: DecodeOptions = {},
): Result<string, ParseError> {
  checkBytes(bytes, "decode text");
  if (isList(arguments[2])) options = {};
  checkOptions(options, "decode text");
  return decodeText(bytes, options);
}
