import { ParseError } from "../../errors.ts";
import { Ok } from "../../result.ts";
import { checkLimit } from "../base/check.ts";
import { checkEncoding, type DecodeOptions } from "./encoding.ts";
import { StreamDecoder } from "./stream_decoder.ts";

/** Just under the longest string that V8 can make: 500 MiB. */
export const MAX_TEXT = 524_288_000;

/** More is decoded in pieces, so that few lines are held at once. */
const PIECE_SIZE = 65_536;

/** How bytes become lines, once {@linkcode checkLineOptions} has passed it. */
export interface LineSettings extends DecodeOptions {
  maxLineLength: number;
}

/** Throws on an option that is wrong, and fills in the limit. */
export function checkLineOptions(
  options: DecodeOptions & { maxLineLength?: number | undefined } | undefined,
  action: string,
): LineSettings {
  const { encoding, lossy, maxLineLength = MAX_TEXT } = options ?? {};
  checkEncoding(encoding);
  checkLimit(maxLineLength, 0, action, "maxLineLength");
  return { encoding, lossy, maxLineLength: Math.min(maxLineLength, MAX_TEXT) };
}

/** Makes lines of bytes that arrive in pieces. */
export class LineDecoder {
  /** Set by the `push` that could not go on. Push no more after that. */
  error: ParseError | undefined;

  readonly #decoder: StreamDecoder;
  readonly #splitter: LineSplitter;

  constructor(settings: LineSettings) {
    this.#decoder = new StreamDecoder(settings);
    this.#splitter = new LineSplitter(settings.maxLineLength);
  }

  /**
   * The lines that `bytes` complete, some at a time, up to the error if there is
   * one. No bytes mean the end. The caller may reuse `bytes` afterwards.
   */
  *push(bytes: Uint8Array): Generator<Ok<string>[]> {
    if (bytes.length === 0) yield this.#split(bytes, true);
    for (let at = 0; at < bytes.length && !this.error; at += PIECE_SIZE) {
      yield this.#split(bytes.subarray(at, at + PIECE_SIZE), false);
    }
  }

  #split(piece: Uint8Array, isLast: boolean): Ok<string>[] {
    const lines = this.#splitter.push(this.#decoder.push(piece, isLast));
    const { line, rest, isTooLong, maxLength } = this.#splitter;
    const { fault } = this.#decoder;
    if (isTooLong) {
      const message = `Cannot decode text: line ${line} is longer than ` +
        `maxLineLength, which is ${maxLength}`;
      this.error = new ParseError("TooLarge", message);
    } else if (fault) {
      const { offset, reason } = fault;
      const message = `Cannot decode text: on line ${line}, ${reason}`;
      this.error = new ParseError("Invalid", message, { offset });
    } else if (isLast && rest !== "") {
      lines.push(Ok(rest));
    }
    return lines;
  }
}

/** Splits text that arrives in pieces at LF, CRLF and CR. */
class LineSplitter {
  /** The start of the line that has not ended yet. It is never scanned again. */
  rest = "";
  /** The number of that line. */
  line = 1;
  isTooLong = false;
  readonly maxLength: number;
  #endedInCr = false;

  constructor(maxLength: number) {
    this.maxLength = maxLength;
  }

  /** The lines that `text` ends, up to the first that is too long. */
  push(text: string): Ok<string>[] {
    const lines: Ok<string>[] = [];
    if (text === "") return lines;
    const { maxLength } = this;
    let start = this.#endedInCr && text[0] === "\n" ? 1 : 0;
    let rest = this.rest;
    let lf = text.indexOf("\n", start);
    let cr = text.indexOf("\r", start);
    while (lf !== -1 || cr !== -1) {
      const isCr = cr !== -1 && (cr < lf || lf === -1);
      const end = isCr ? cr : lf;
      if (rest.length + end - start > maxLength) break;
      lines.push(Ok(rest + text.slice(start, end)));
      rest = "";
      start = isCr && lf === cr + 1 ? end + 2 : end + 1;
      if (isCr) cr = text.indexOf("\r", start);
      if (lf !== -1 && lf < start) lf = text.indexOf("\n", start);
    }
    this.rest = rest + text.slice(start);
    this.line += lines.length;
    this.isTooLong = this.rest.length > maxLength;
    this.#endedInCr = text.endsWith("\r");
    return lines;
  }
}
