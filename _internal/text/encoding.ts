import { mismatch } from "../base/check.ts";
import { excerpt } from "../base/show.ts";

/** How bytes become text. */
export interface DecodeOptions {
  /**
   * A label that `TextDecoder` knows, such as `"windows-1252"`, for bytes that
   * have no byte-order mark: a mark always wins. By default UTF-8.
   */
  encoding?: string | undefined;
  /** Puts U+FFFD in place of invalid bytes, where the default is to fail. */
  lossy?: boolean | undefined;
}

/** Where decoding stopped, and why. */
export interface DecodeFault {
  offset: number;
  reason: string;
}

/** An encoding, and the length of the byte-order mark that named it. */
export interface Detected {
  encoding: string;
  markLength: number;
}

/** How many leading bytes {@linkcode detect} looks at. */
export const SAMPLE_LENGTH = 256;

const GZIP = "it is gzip data, not text; unpack it with " +
  "Compress.gunzipChunks or Compress.gunzip";

/** The standard name for a label. Throws if this runtime does not know it. */
export function checkEncoding(label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  if (typeof label !== "string") {
    throw mismatch("decode text", "the name of an encoding", label);
  }
  try {
    // Node's own APIs spell it "utf16le".
    return new TextDecoder(label.replace(/^utf16/i, "utf-16")).encoding;
  } catch (cause) {
    throw new RangeError(
      `Cannot decode text: ${excerpt(label)} is not a known encoding on ` +
        `this runtime, such as "utf-8", "utf-16le" or "windows-1252"`,
      { cause },
    );
  }
}

/** Picks the encoding from the first bytes and from what the caller named. */
export function detect(
  head: Uint8Array,
  named: string | undefined,
): Detected | DecodeFault {
  const mark = head[0] === 0 || head[0] >= 0xef ? readMark(head) : undefined;
  if (mark) return mark;
  if (named) return { encoding: named, markLength: 0 };
  if (isGzip(head)) return { offset: 0, reason: GZIP };
  const utf16 = guessUtf16(head, 0.5);
  if (!utf16) return { encoding: "utf-8", markLength: 0 };
  return {
    offset: head.indexOf(0),
    reason: `the NUL byte at offset ${head.indexOf(0)} suggests UTF-16 ` +
      `without a byte-order mark; pass { encoding: "${utf16}" }, or ` +
      `{ encoding: "utf-8" } to keep the NULs`,
  };
}

/** Names the options that could read what `encoding` could not. */
export function advise(head: Uint8Array, detected: Detected): string {
  if (isGzip(head)) return GZIP;
  const lossy = "{ lossy: true } to replace what is invalid";
  if (detected.markLength > 0) return `pass ${lossy}`;
  const other = detected.encoding === "utf-8"
    ? guessUtf16(head, 0) ?? "windows-1252"
    : "utf-8";
  return `pass its encoding, such as { encoding: "${other}" }, or ${lossy}`;
}

function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 0x08;
}

function readMark(head: Uint8Array): Detected | DecodeFault | undefined {
  const startsWith = (...mark: number[]) =>
    mark.every((byte, index) => head[index] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return { encoding: "utf-8", markLength: 3 };
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    return {
      offset: 0,
      reason: "its byte-order mark says UTF-32, which is not supported; " +
        "save it as UTF-8 or UTF-16",
    };
  }
  if (startsWith(0xff, 0xfe)) return { encoding: "utf-16le", markLength: 2 };
  if (startsWith(0xfe, 0xff)) return { encoding: "utf-16be", markLength: 2 };
  return undefined;
}

/**
 * Most alphabets are valid UTF-8 by accident when saved as UTF-16. They give
 * themselves away: some ASCII has a NUL beside it, and every other byte is a
 * control character, here in more than `share` of the pairs.
 */
function guessUtf16(head: Uint8Array, share: number): string | undefined {
  const length = Math.min(head.length, SAMPLE_LENGTH);
  let firstNul = 0;
  while (firstNul < length && head[firstNul] !== 0) firstNul++;
  if (length < 4 || firstNul === length) return undefined;

  const [big, little] = [0, 1].map((highAt) => {
    let ascii = 0;
    let alphabetic = 0;
    for (let at = 0; at + 1 < length; at += 2) {
      const unit = head[at + highAt] << 8 | head[at + 1 - highAt];
      if (unit >= 0x09 && unit < 0x7f) ascii++;
      if (unit >= 0x09 && unit < 0x2000) alphabetic++;
    }
    return alphabetic > share * (length >> 1) ? ascii : 0;
  });
  if (big === 0 && little === 0) return undefined;
  return big > little ? "utf-16be" : "utf-16le";
}
