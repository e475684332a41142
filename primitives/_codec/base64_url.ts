import { decodeNatively, encodeNatively } from "../../_internal/host/codecs.ts";
import type { ParseError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { bytesOf } from "../_arguments.ts";
import { type Codec, decodeWith } from "./decoding.ts";

import { base64url, base64urlnopad } from "@scure/base";

const CODEC: Codec = {
  name: "Base64Url",
  bits: 6,
  nonDigit: /[^\w-]/,
  block: 4,
  decode: (text) =>
    decodeNatively(text, "base64url") ??
      (text.endsWith("=") ? base64url : base64urlnopad).decode(text),
};

/**
 * Base64 with `-` and `_`, and without padding. Text is taken as UTF-8.
 *
 * ```ts
 * import { Base64Url } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Base64Url.encode("Zoë"), "Wm_Dqw");
 * ```
 */
export function encode(data: string | Uint8Array): string {
  const bytes = bytesOf(data, "encode as Base64Url");
  return encodeNatively(bytes, "base64url") ?? base64urlnopad.encode(bytes);
}

/** Reads Base64Url, with or without padding. ASCII white space is ignored. */
export function decode(
  text: string,
): Result<Uint8Array<ArrayBuffer>, ParseError> {
  return decodeWith(CODEC, text);
}
