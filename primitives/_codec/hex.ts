import { decodeNatively, encodeNatively } from "../../_internal/host/codecs.ts";
import type { ParseError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { bytesOf } from "../_arguments.ts";
import { type Codec, decodeWith } from "./decoding.ts";

import { hex } from "@scure/base";

const CODEC: Codec = {
  name: "hex",
  bits: 4,
  nonDigit: /[^\da-f]/i,
  decode: (text) => decodeNatively(text, "hex") ?? hex.decode(text),
};

/** Two lower-case digits for each byte. Text is taken as UTF-8. */
export function encode(data: string | Uint8Array): string {
  const bytes = bytesOf(data, "encode as hex");
  return encodeNatively(bytes, "hex") ?? hex.encode(bytes);
}

/**
 * Reads pairs of digits in either case, with no prefix and no white space.
 *
 * ```ts
 * import { Hex, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Hex.decode("0aFF"), Ok(Uint8Array.of(10, 255)));
 * assertEquals(Hex.decode("0xff").unwrapErr().offset, 1);
 * ```
 */
export function decode(
  text: string,
): Result<Uint8Array<ArrayBuffer>, ParseError> {
  return decodeWith(CODEC, text);
}
