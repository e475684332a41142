import type { ParseError } from "../../errors.ts";
import { type Err, Ok, type Result } from "../../result.ts";
import {
  checkEncoding,
  type DecodeFault,
  type DecodeOptions,
  detect,
} from "./encoding.ts";
import { fault } from "./fault.ts";
import { decodeWhole, StreamDecoder } from "./stream_decoder.ts";

export type { DecodeOptions } from "./encoding.ts";

const ACTION = "decode text";
const PIECE_LENGTH = 65_536;
/** More than any string holds. Given as much, Node 20 quietly decodes a part. */
const TOO_MANY_BYTES = 2_147_483_648;

/**
 * Decodes all of `bytes`, less a byte-order mark. Throws `RangeError` for an
 * encoding that the runtime does not know.
 */
export function decodeText(
  bytes: Uint8Array,
  options: DecodeOptions = {},
): Result<string, ParseError> {
  const detected = detect(bytes, checkEncoding(options.encoding));
  if ("reason" in detected) return invalid(detected, "");
  if (bytes.length >= TOO_MANY_BYTES) return tooLarge(bytes);
  const { encoding, markLength } = detected;
  try {
    const body = markLength > 0 ? bytes.subarray(markLength) : bytes;
    return Ok(decodeWhole(body, encoding, options.lossy ?? false));
  } catch {
    return decodeInPieces(bytes, options);
  }
}

/** Slower than one call, but it finds out what is wrong, and where. */
function decodeInPieces(
  bytes: Uint8Array,
  options: DecodeOptions,
): Result<string, ParseError> {
  const decoder = new StreamDecoder(options);
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE_LENGTH) {
    const end = start + PIECE_LENGTH;
    const more = decoder.push(bytes.subarray(start, end), end >= bytes.length);
    try {
      text += more;
    } catch {
      return tooLarge(bytes);
    }
    if (decoder.fault) return invalid(decoder.fault, text);
  }
  return Ok(text);
}

function tooLarge({ length }: Uint8Array): Err<ParseError> {
  const reason = `${length} bytes make a longer string than the runtime holds`;
  return fault("TooLarge", ACTION, reason);
}

function invalid(
  { offset, reason }: DecodeFault,
  before: string,
): Err<ParseError> {
  let line = 1;
  for (const ending = /\r\n?|\n/g; ending.test(before);) line++;
  return fault("Invalid", ACTION, `on line ${line}, ${reason}`, offset);
}
