// Memory to read into.
import { Fault } from "../host/files/fault.ts";

const MAX_SPARE = 4 * 1024 * 1024;

// Fresh memory is slow, and bytes that have become text are of no more use, so
// the last such buffer serves the next read.
let spare: ArrayBuffer | undefined;

/** New bytes, for reading the file at `path`. */
export function allocate(
  length: number,
  path: string,
): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    const reason = `${length} bytes are more than this runtime can hold`;
    throw new Fault("TooLarge", path, reason, cause);
  }
}

/** Like `allocate`, for bytes that no user will see: they may not be zeros. */
export function borrow(length: number, path: string): Uint8Array<ArrayBuffer> {
  if (!spare || spare.byteLength < length) return allocate(length, path);
  const bytes = new Uint8Array(spare, 0, length);
  spare = undefined;
  return bytes;
}

/** Hands over bytes that nothing refers to any more. */
export function giveBack({ buffer }: Uint8Array<ArrayBuffer>): void {
  if (buffer.byteLength <= MAX_SPARE) spare = buffer;
}
