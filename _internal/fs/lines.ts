import { ParseError } from "../../errors.ts";
import { Ok } from "../../result.ts";
import { checkLimit } from "../base/check.ts";
import { Fault } from "../host/files/fault.ts";
import type { Files } from "../host/files/types.ts";
import { checkEncoding, type DecodeOptions } from "../text/encoding.ts";
import { StreamDecoder } from "../text/stream_decoder.ts";
import type { Batches, StreamJob } from "./job.ts";
import type { ReadLinesOptions } from "./options.ts";
import { CHUNK_SIZE, MAX_TEXT, Reader, type Source, sourceOf } from "./read.ts";

export function readLines(
  path: string,
  options: ReadLinesOptions | undefined,
): StreamJob<string> {
  const source = sourceOf(path, options, Infinity);
  const { encoding, lossy, maxLineLength = MAX_TEXT } = options ?? {};
  checkEncoding(encoding);
  checkLimit(maxLineLength, 0, "read a file", "maxLineLength");
  const maxLength = Math.min(maxLineLength, MAX_TEXT);
  return {
    ...source,
    batches: (files) => lines(files, source, { encoding, lossy }, maxLength),
  };
}

function* lines(
  files: Files,
  source: Source,
  decoding: DecodeOptions,
  maxLength: number,
): Batches<string> {
  const reader = yield* Reader.open(files, source, true);
  try {
    const decoder = new StreamDecoder(decoding);
    const splitter = new LineSplitter(maxLength);
    const buffer = new Uint8Array(CHUNK_SIZE);
    for (let isLast = false; !isLast;) {
      const count = yield* reader.read(buffer);
      isLast = count === 0;
      yield splitter.push(decoder.push(buffer.subarray(0, count), isLast));
      if (splitter.isTooLong) {
        const reason = `line ${splitter.line} is longer than maxLineLength, ` +
          `which is ${maxLength}`;
        throw new Fault("TooLarge", source.path, reason);
      }
      if (decoder.fault) {
        const { offset } = decoder.fault;
        const reason = `on line ${splitter.line}, ${decoder.fault.reason}`;
        const message = `Cannot decode text: ${reason}`;
        const cause = new ParseError("Invalid", message, { offset });
        throw new Fault("InvalidData", source.path, reason, cause);
      }
    }
    if (splitter.rest !== "") yield [Ok(splitter.rest)];
  } finally {
    reader.close();
  }
}

/** Splits text that arrives in pieces at LF, CRLF and CR. */
class LineSplitter {
  /** The start of the line that has not ended yet. It is never scanned again. */
  rest = "";
  /** The number of that line. */
  line = 1;
  isTooLong = false;
  readonly #maxLength: number;
  #endedInCr = false;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  /** The lines that `text` ends, up to the first that is too long. */
  push(text: string): Ok<string>[] {
    const lines: Ok<string>[] = [];
    if (text === "") return lines;
    const maxLength = this.#maxLength;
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
