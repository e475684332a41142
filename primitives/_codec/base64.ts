import { decodeNatively, encodeNatively } from "../../_internal/host/codecs.ts";
import type { ParseError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { bytesOf } from "../_arguments.ts";
import { type Codec, decodeWith } from "./decoding.ts";

import { base64, base64nopad } from "@scure/base";

const CODEC: Codec = {
  name: "Base64",
  bits: 6,
  nonDigit: /[^\da-z+/]/i,
  block: 4,
  decode: (text) =>
    decodeNatively(text, "base64") ??
      (text.endsWith("=") ? base64 : base64nopad).decode(text),
};

/** Base64 with padding, on one line. Text is taken as UTF-8. */
export function encode(data: string | Uint8Array): string {
  const bytes = bytesOf(data, "encode as Base64");
  return encodeNatively(bytes, "base64") ?? base64.encode(bytes);
}

/**
 * Reads Base64, with or without padding. ASCII white space is ignored.
 *
 * ```ts
 * import { Base64, Bytes, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Base64.encode("Zoë"), "Wm/Dqw==");
 * assertEquals(Base64.decode("Wm/D\nqw").andThen(Bytes.toText), Ok("Zoë"));
 * ```
 */
export function decode(
  text: string,
): Result<Uint8Array<ArrayBuffer>, ParseError> {
  return decodeWith(CODEC, text);
}
