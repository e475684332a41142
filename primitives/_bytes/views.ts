import { searchLong, SHORT_NEEDLE } from "../_long_search.ts";

/** Like `subarray`, but plain even of a Node `Buffer`, whose `slice` differs. */
export function view<B extends ArrayBufferLike>(
  bytes: Uint8Array<B>,
  start: number,
  end: number,
): Uint8Array<B> {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** A copy of `parts`, end to end. */
export function join(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Whether `needle` stands at `index`. */
export function occursAt(
  bytes: Uint8Array,
  needle: Uint8Array,
  index: number,
): boolean {
  if (index < 0 || index + needle.length > bytes.length) return false;
  for (let offset = 0; offset < needle.length; offset++) {
    if (bytes[index + offset] !== needle[offset]) return false;
  }
  return true;
}

/** The first index of `needle` at or after `from`, or -1. */
export function indexOf(
  bytes: Uint8Array,
  needle: Uint8Array,
  from = 0,
): number {
  if (needle.length > SHORT_NEEDLE) return searchLong(bytes, needle, from, 1);
  if (needle.length === 0) return from <= bytes.length ? from : -1;
  const first = needle[0];
  for (let index = from; index < bytes.length; index++) {
    if (bytes[index] === first && occursAt(bytes, needle, index)) return index;
  }
  return -1;
}

/** The last index of `needle`, or -1. */
export function lastIndexOf(bytes: Uint8Array, needle: Uint8Array): number {
  if (needle.length > SHORT_NEEDLE) {
    return searchLong(bytes, needle, bytes.length - 1, -1);
  }
  for (let index = bytes.length - needle.length; index >= 0; index--) {
    if (occursAt(bytes, needle, index)) return index;
  }
  return -1;
}

/** Calls `visit` with the bounds of each piece between separators. */
export function forEachPiece(
  bytes: Uint8Array,
  separator: Uint8Array,
  visit: (start: number, end: number) => void,
): void {
  let start = 0;
  let index = indexOf(bytes, separator);
  while (index >= 0) {
    visit(start, index);
    start = index + separator.length;
    index = indexOf(bytes, separator, Math.max(start, index + 1));
  }
  visit(start, bytes.length);
}
