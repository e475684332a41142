/** A `CompressionStream` or a `DecompressionStream`. */
interface Transform {
  readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  writable: WritableStream<Uint8Array<ArrayBuffer>>;
}

/** What came out of a stream, and why it stopped. */
export type Pumped =
  | { kind: "Done"; output: Uint8Array<ArrayBuffer>[] }
  | { kind: "TooLarge" }
  | {
    kind: "Failed";
    cause: unknown;
    output: Uint8Array<ArrayBuffer>[];
    /** How many bytes of input the stream took before it failed. */
    accepted: number;
  };

/** Writes `input` one piece at a time, while reading up to `maxBytes`. */
export async function pump(
  stream: Transform,
  input: Iterable<Uint8Array<ArrayBuffer>>,
  maxBytes: number,
): Promise<Pumped> {
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  let accepted = 0;
  const write = async () => {
    for (const piece of input) {
      await writer.write(piece);
      accepted += piece.length;
    }
    await writer.close();
  };
  // A failure reaches the reader too. This is not awaited, because Node 20 can
  // leave a write pending for ever once its stream has ended.
  write().catch(() => {});

  const output: Uint8Array<ArrayBuffer>[] = [];
  try {
    for (let size = 0;;) {
      const { done, value } = await reader.read();
      if (done) return { kind: "Done", output };
      if ((size += value.length) > maxBytes) break;
      output.push(value);
    }
  } catch (cause) {
    return { kind: "Failed", cause, output, accepted };
  }
  // The stream may have failed meanwhile, which no longer matters.
  await reader.cancel().catch(() => {});
  return { kind: "TooLarge" };
}
