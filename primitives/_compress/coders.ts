// Makes the platform's streams safe to rely on. They may expand each write
// whole, and they refuse a gzip file of several members.
import { type Coder, zlibCoder } from "../../_internal/host/zlib.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** A `CompressionStream` or a `DecompressionStream`. */
interface Transform {
  readable: ReadableStream<Bytes>;
  writable: WritableStream<Bytes>;
}

/** A piece of this size expands to 4 MB at most. */
export const SAFE_PIECE = 4096;

/** A coder that runs a web stream. */
export function webCoder({ readable, writable }: Transform): Coder {
  const writer = writable.getWriter();
  const reader = readable.getReader();
  let reading: ReturnType<typeof reader.read> | undefined;
  return {
    async *push(piece) {
      const written = piece ? writer.write(unshared(piece)) : writer.close();
      // A failure reaches the reader too.
      written.catch(() => {});
      for (;;) {
        reading ??= reader.read();
        // Output that is ready wins. Node 20 can leave a write pending for ever
        // once its stream has ended.
        const next = await (piece ? Promise.race([reading, written]) : reading);
        if (!next || next.done) return;
        reading = undefined;
        yield next.value;
      }
    },
    // The stream may have failed meanwhile, which no longer matters.
    close: () => void reader.cancel().catch(() => {}),
  };
}

/** A coder that makes one gzip file. */
export function gzipCoder(): Coder {
  return zlibCoder("createGzip") ?? webCoder(new CompressionStream("gzip"));
}

/** A coder that unpacks gzip files, which may be several end to end. */
export function gunzipCoder(): Coder {
  return zlibCoder("createGunzip") ?? new MemberCoder();
}

/** A header, an empty block and a trailer. */
const SHORTEST_MEMBER = 20;

/** Gives each member a `DecompressionStream` of its own. */
class MemberCoder implements Coder {
  #member = webCoder(new DecompressionStream("gzip"));
  #read = 0;
  /** The size of the member's output so far, modulo 2 ** 32. */
  #size = 0;
  /** The last four bytes read, which at the end of a member state that size. */
  #stated = 0;

  async *push(piece: Uint8Array | undefined): AsyncGenerator<Bytes> {
    if (!piece) return yield* this.#member.push(undefined);
    for (let start = 0; start < piece.length;) {
      if (
        mayStartMember(piece, start) && this.#read >= SHORTEST_MEMBER &&
        this.#stated === this.#size
      ) {
        // Should those bytes be chance, ending the member fails its checksum.
        yield* this.#member.push(undefined);
        this.#member = webCoder(new DecompressionStream("gzip"));
        this.#read = this.#size = 0;
      }
      const limit = Math.min(start + SAFE_PIECE, piece.length);
      let end = start + 1;
      while (end < limit && !mayStartMember(piece, end)) end++;
      yield* this.#feed(piece.subarray(start, end));
      start = end;
    }
  }

  close(): void {
    this.#member.close();
  }

  async *#feed(bytes: Uint8Array): AsyncGenerator<Bytes> {
    for await (const output of this.#member.push(bytes)) {
      this.#size = this.#size + output.length | 0;
      yield output;
    }
    this.#read += bytes.length;
    for (const byte of bytes.subarray(-4)) {
      this.#stated = this.#stated >>> 8 | byte << 24;
    }
  }
}

/** Whether a gzip header stands at `index`, as far as `bytes` go. */
function mayStartMember(bytes: Uint8Array, index: number): boolean {
  return bytes[index] === 0x1f && (bytes[index + 1] ?? 0x8b) === 0x8b &&
    (bytes[index + 2] ?? 0x08) === 0x08;
}

/** The streams refuse shared memory, so that is copied. */
function unshared(bytes: Uint8Array): Bytes {
  const { buffer, byteOffset, length } = bytes;
  return buffer instanceof ArrayBuffer
    ? new Uint8Array(buffer, byteOffset, length)
    : new Uint8Array(bytes);
}
