import { Fault } from "../host/files/fault.ts";
import type { Files } from "../host/files/types.ts";
import {
  checkLineOptions,
  LineDecoder,
  type LineSettings,
} from "../text/lines.ts";
import { type Batches, checkAbort, type StreamJob } from "./job.ts";
import type { ReadLinesOptions } from "./options.ts";
import { CHUNK_SIZE, Reader, type Source, sourceOf } from "./read.ts";

/** Each async read is a trip to another thread, so a large file gets few. */
const LARGE_READ = 524_288;

export function readLines(
  path: string,
  options: ReadLinesOptions | undefined,
): StreamJob<string> {
  const source = sourceOf(path, options, Infinity);
  const settings = checkLineOptions(options, "read a file");
  return { ...source, batches: (files) => lines(files, source, settings) };
}

function* lines(
  files: Files,
  source: Source,
  settings: LineSettings,
): Batches<string> {
  const reader = yield* Reader.open(files, source, true);
  try {
    const decoder = new LineDecoder(settings);
    const buffer = new Uint8Array(
      reader.size > 4 * LARGE_READ ? LARGE_READ : CHUNK_SIZE,
    );
    for (let isLast = false; !isLast;) {
      const count = yield* reader.read(buffer);
      isLast = count === 0;
      for (const batch of decoder.push(buffer.subarray(0, count))) {
        checkAbort(source.signal, source.path);
        yield batch;
      }
      const { error } = decoder;
      if (!error) continue;
      const kind = error.kind === "TooLarge" ? "TooLarge" : "InvalidData";
      const reason = error.message.replace(/^Cannot decode text: /, "");
      throw new Fault(kind, source.path, reason, error);
    }
  } finally {
    reader.close();
  }
}
