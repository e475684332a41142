// Compresses and decompresses data as it arrives.
import { Ok } from "../../result.ts";
import { type Batch, Stop } from "../_byte_source.ts";
import { gunzipCoder, gzipCoder } from "./coders.ts";
import { damaged, headerFault, tooLarge } from "./faults.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const PIECE_SIZE = 65_536;

export async function* pack(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Batch<Bytes>> {
  const coder = gzipCoder();
  try {
    for await (const piece of gathered(chunks)) {
      for await (const bytes of coder.push(piece)) yield [Ok(bytes)];
    }
  } finally {
    coder.close();
  }
}

/** Pieces of one size, because a push costs as much as many lines do. */
async function* gathered(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array | undefined> {
  const piece = new Uint8Array(PIECE_SIZE);
  let length = 0;
  for await (let chunk of chunks) {
    while (length + chunk.length >= PIECE_SIZE) {
      piece.set(chunk.subarray(0, PIECE_SIZE - length), length);
      chunk = chunk.subarray(PIECE_SIZE - length);
      length = 0;
      yield piece;
    }
    piece.set(chunk, length);
    length += chunk.length;
  }
  if (length > 0) yield piece.subarray(0, length);
  yield undefined;
}

export async function* unpack(
  chunks: AsyncIterable<Uint8Array>,
  maxBytes: number,
): AsyncGenerator<Batch<Bytes>> {
  const coder = gunzipCoder();
  const head: number[] = [];
  let read = 0;
  let size = 0;

  async function* push(chunk?: Uint8Array): AsyncGenerator<Batch<Bytes>> {
    if (chunk && read < 2) head.push(...chunk.subarray(0, 2));
    read += chunk?.length ?? 0;
    const wrongHeader = headerFault("gzip", head);
    if (wrongHeader) throw new Stop(wrongHeader.error);
    try {
      for await (const bytes of coder.push(chunk)) {
        if ((size += bytes.length) > maxBytes) break;
        yield [Ok(bytes)];
      }
    } catch (cause) {
      const bytes = `its ${chunk ? "first " : ""}${read} bytes`;
      throw new Stop(damaged("gzip", bytes, cause).error);
    }
    if (size > maxBytes) throw new Stop(tooLarge("gzip", maxBytes).error);
  }

  try {
    for await (const chunk of chunks) yield* push(chunk);
    yield* push();
  } finally {
    coder.close();
  }
}
