// Shared by log_report.ts and word_count.ts.
import { Compress, type File } from "@ochre/std";

/** The first byte of gzip data, which starts no text. */
const GZIP = 0x1f;

/** A file's bytes, unpacked if they are gzip. A pipe has no name to tell by. */
export async function unpacked(file: File) {
  const chunks = file.chunks().cursor();
  const isGzip = file.path.endsWith(".gz") || (await chunks.peek())
    .isSomeAnd((first) => first.isOkAnd((bytes) => bytes[0] === GZIP));
  return isGzip ? Compress.gunzipChunks(chunks) : chunks;
}
