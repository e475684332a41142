import type { ParseError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { bytesOf } from "../_arguments.ts";
import { type Codec, decodeWith } from "./decoding.ts";

import { base32, base32nopad } from "@scure/base";

const CODEC: Codec = {
  name: "Base32",
  bits: 5,
  nonDigit: /[^2-7a-z]/i,
  block: 8,
  decode: (text) => (text.endsWith("=") ? base32 : base32nopad).decode(text),
  normalize: (digits) => digits.toUpperCase(),
};

/** Base32 in upper case, with padding. Text is taken as UTF-8. */
export function encode(data: string | Uint8Array): string {
  return base32.encode(bytesOf(data, "encode as Base32"));
}

/**
 * Reads Base32 in either case, with or without padding. ASCII white space is
 * ignored.
 *
 * ```ts
 * import { Base32, Bytes, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Base32.encode("foo"), "MZXW6===");
 * assertEquals(Base32.decode("mzxw 6").andThen(Bytes.toText), Ok("foo"));
 * ```
 */
export function decode(
  text: string,
): Result<Uint8Array<ArrayBuffer>, ParseError> {
  return decodeWith(CODEC, text);
}
