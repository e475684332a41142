// gzip through `node:zlib`. Unlike `DecompressionStream`, it reads joined files
// on every runtime that has it, and expands only as fast as it is read.
import { builtin } from "./runtime.ts";

/** Compresses or decompresses bytes that arrive in pieces. */
export interface Coder {
  /**
   * Takes a piece, or `undefined` at the end, and yields the output that is
   * ready. Throws on bad data. Read each call to its end before the next.
   */
  push(piece: Uint8Array | undefined): AsyncIterable<Uint8Array<ArrayBuffer>>;
  /** Gives up what it holds, however far it has come. */
  close(): void;
}

interface ZlibStream {
  readonly bytesWritten: number;
  on(event: string, listener: (error?: unknown) => void): unknown;
  read(): Uint8Array<ArrayBuffer> | null;
  write(piece: Uint8Array, done: (error?: unknown) => void): unknown;
  end(): unknown;
  destroy(): unknown;
}

type Factory = "createGzip" | "createGunzip";
type Zlib = Record<Factory, (options: { chunkSize: number }) => ZlibStream>;

const CHUNK_SIZE = 65_536;

/** A coder of the runtime's zlib, if it has one. */
export function zlibCoder(factory: Factory): Coder | undefined {
  const stream = builtin<Zlib>("node:zlib")?.[factory]({
    chunkSize: CHUNK_SIZE,
  });
  if (stream?.bytesWritten === 0) return new ZlibCoder(stream);
  // Deno 2.2's does not say how much it has read.
  stream?.destroy();
  return undefined;
}

class ZlibCoder implements Coder {
  readonly #stream: ZlibStream;
  #given = 0;
  #isBusy = false;
  #hasEnded = false;
  #failure: unknown;
  #wake: (() => void) | undefined;

  constructor(stream: ZlibStream) {
    this.#stream = stream;
    stream.on("readable", () => this.#wake?.());
    stream.on("error", this.#settle);
    stream.on("end", () => {
      this.#hasEnded = true;
      this.#wake?.();
    });
  }

  async *push(
    piece: Uint8Array | undefined,
  ): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    const stream = this.#stream;
    const isOpen = stream.bytesWritten === this.#given;
    this.#given += piece?.length ?? 0;
    if (!piece) stream.end();
    else if (isOpen) {
      this.#isBusy = true;
      stream.write(piece, this.#settle);
    }
    for (;;) {
      const output = stream.read();
      if (output) yield alone(output);
      else if (this.#failure) throw this.#failure;
      else if (this.#hasEnded || (piece && !this.#isBusy)) break;
      else await new Promise<void>((resolve) => this.#wake = resolve);
    }
    // zlib stops without a word at a zero after a gzip file. As for the gzip
    // command, that is padding only if nothing else follows.
    const unread = this.#given - stream.bytesWritten;
    if (unread > 0 && piece?.subarray(-unread).some((byte) => byte !== 0)) {
      throw new Error("Cannot decompress: data follows the padding");
    }
  }

  close(): void {
    this.#stream.destroy();
  }

  readonly #settle = (error?: unknown): void => {
    this.#failure ??= error;
    this.#isBusy = false;
    this.#wake?.();
  };
}

/** Plain bytes that share no memory with zlib, which goes on writing to it. */
function alone(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const isWhole = bytes.length === bytes.buffer.byteLength;
  return isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}
