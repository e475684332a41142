import { type Decoder, MissingCharacter, newDecoder } from "./decoder.ts";
import {
  advise,
  checkEncoding,
  type DecodeFault,
  type DecodeOptions,
  detect,
  type Detected,
  SAMPLE_LENGTH,
} from "./encoding.ts";

const STREAM = { stream: true };
const LINE_FEED = 0x0a;
const TAB = 0x09;
/** Enough bytes to hold the start of any character, and the end of another. */
const TAIL_LENGTH = 8;

let lossyUtf8: Decoder | undefined;

/** Decodes bytes that have no mark and end with a character. Throws if invalid. */
export function decodeWhole(
  bytes: Uint8Array,
  encoding: string,
  lossy: boolean,
): string {
  if (encoding === "utf-8") {
    // Deno's strict decoder is far slower, so it only gives a second opinion.
    const text = (lossyUtf8 ??= newDecoder(encoding, true)).decode(bytes);
    if (lossy || !text.includes("\ufffd")) return text;
    return newDecoder(encoding, false).decode(bytes);
  }
  // Unless it streams, Node 20 takes windows-1252 for Latin-1.
  const decoder = newDecoder(encoding, lossy);
  return decoder.decode(bytes, STREAM) + decoder.decode();
}

/** Decodes text that arrives in pieces, which may split a character. */
export class StreamDecoder {
  /** Set by the `push` that met invalid bytes. Push no more after that. */
  fault: DecodeFault | undefined;

  readonly #named: string | undefined;
  readonly #lossy: boolean;
  #detected: Detected | undefined;
  #head: Uint8Array = new Uint8Array();
  /** Bytes that wait for the next piece. */
  #held: Uint8Array = new Uint8Array();
  /** The offset of the first byte that no decoder has seen. */
  #offset = 0;
  #decoder: Decoder | undefined;
  /** Runs behind, to retrace a piece that fails from the same state. */
  #follower: Decoder | undefined;
  /** The last bytes that were decoded, which the follower has yet to see. */
  #tail: Uint8Array = new Uint8Array();

  constructor({ encoding, lossy = false }: DecodeOptions) {
    this.#named = checkEncoding(encoding);
    this.#lossy = lossy;
  }

  /**
   * The text that this piece completes, up to the fault if there is one. The
   * caller may reuse `piece` afterwards.
   */
  push(piece: Uint8Array, isLast: boolean): string {
    let bytes = this.#held.length > 0 ? concat(this.#held, piece) : piece;
    if (!this.#detected) {
      if (!isLast && !isEnoughToDetect(bytes)) {
        this.#held = copy(bytes);
        return "";
      }
      const detected = detect(bytes, this.#named);
      if ("reason" in detected) {
        this.fault = detected;
        return "";
      }
      this.#detected = detected;
      this.#head = copy(bytes.subarray(0, SAMPLE_LENGTH));
      this.#offset = detected.markLength;
      bytes = bytes.subarray(detected.markLength);
    }
    return this.#decode(bytes, this.#detected, isLast);
  }

  #decode(all: Uint8Array, detected: Detected, isLast: boolean): string {
    const { encoding } = detected;
    // Every runtime decodes whole UTF-8 several times faster than a stream.
    const isWhole = encoding === "utf-8" && !this.#lossy;
    let bytes = all;
    if (!isLast && isWhole) bytes = all.subarray(0, wholeLength(all));
    if (!isLast && this.#lossy && /^(gb|iso-2022)/.test(encoding)) {
      bytes = all.subarray(0, roomyLength(all));
    }
    this.#held = copy(all.subarray(bytes.length));
    try {
      const text = isWhole
        ? decodeWhole(bytes, encoding, false)
        : this.#stream(bytes, encoding, isLast);
      this.#offset += bytes.length;
      return text;
    } catch {
      return this.#retrace(all, detected);
    }
  }

  #stream(bytes: Uint8Array, encoding: string, isLast: boolean): string {
    this.#decoder ??= newDecoder(encoding, this.#lossy);
    // Given no bytes, Deno 2.5 forgets the start of a character that it holds.
    if (bytes.length === 0) return isLast ? this.#decoder.decode() : "";
    const text = this.#decoder.decode(bytes, STREAM);
    if (isLast) return text + this.#decoder.decode();
    if (!this.#lossy) this.#follow(bytes, encoding);
    return text;
  }

  #follow(piece: Uint8Array, encoding: string): void {
    const bytes = concat(this.#tail, piece);
    this.#tail = bytes.slice(-TAIL_LENGTH);
    if (bytes.length <= TAIL_LENGTH) return;
    (this.#follower ??= newDecoder(encoding, false))
      .decode(bytes.subarray(0, -TAIL_LENGTH), STREAM);
  }

  /** `TextDecoder` does not say where it failed, so go again byte by byte. */
  #retrace(piece: Uint8Array, detected: Detected): string {
    const bytes = concat(this.#tail, piece);
    const decoder = this.#follower ?? newDecoder(detected.encoding, false);
    let text = "";
    let valid = 0;
    let problem = "the text ends in the middle of a character";
    let isMissing = false;
    try {
      for (let at = 0; at < bytes.length; at++) {
        const more = decoder.decode(bytes.subarray(at, at + 1), STREAM);
        if (more !== "") valid = at + 1;
        if (at >= this.#tail.length) text += more;
      }
    } catch (thrown) {
      isMissing = thrown instanceof MissingCharacter;
      const hex = bytes[valid].toString(16).toUpperCase().padStart(2, "0");
      problem = `found byte 0x${hex}`;
    }
    const offset = this.#offset - this.#tail.length + valid;
    const place = `${detected.encoding} at offset ${offset} (${problem})`;
    const reason = isMissing
      ? `this runtime cannot read the ${place}: Node lacks the Hong Kong ` +
        "characters, which Deno and Bun have; or pass { lossy: true }"
      : `invalid ${place}; ${advise(this.#head, detected)}`;
    this.fault = { offset, reason };
    return text;
  }
}

/**
 * A mark of UTF-16 or a plain line is enough, so that a line from a pipe is not
 * kept waiting. UTF-16 without a mark has control characters.
 */
function isEnoughToDetect(head: Uint8Array): boolean {
  if (head.length >= SAMPLE_LENGTH) return true;
  // The mark of UTF-32 starts in the same way, and has four bytes.
  if (head[0] >= 0xfe && head[1] >= 0xfe) return head.length >= 4;
  return head.length > 1 && head.includes(LINE_FEED) &&
    head.every((byte) => byte >= TAB);
}

/** The length of `bytes` without a last UTF-8 character that may be cut short. */
function wholeLength(bytes: Uint8Array): number {
  const stop = Math.max(bytes.length - 3, 0);
  for (let at = bytes.length - 1; at >= stop && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/**
 * The length of `bytes` without the last three of an open line, or 0 if fewer
 * than three remain. Node makes room for two characters a byte, and throws when
 * a shorter piece shows that the three bytes before it were no character.
 */
function roomyLength(bytes: Uint8Array): number {
  const stop = Math.max(bytes.length - 3, 0);
  for (let end = bytes.length; end > stop; end--) {
    if (bytes[end - 1] === LINE_FEED) return end;
  }
  return stop < 3 ? 0 : stop;
}

// Not `slice`, which on a Node `Buffer` shares its bytes.
function copy(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
