import { checkInteger, mismatch } from "../../_internal/base/check.ts";
import { bytesOf, checkBytes, isBytes } from "../_arguments.ts";
import { forEachPiece, join } from "./views.ts";

/** `getRandomValues` refuses to fill more than this at once. */
const RANDOM_QUOTA = 65_536;

/**
 * A copy of `parts`, end to end.
 *
 * ```ts
 * import { Bytes } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const whole = Bytes.concat([Uint8Array.of(1), Uint8Array.of(2, 3)]);
 * assertEquals(whole, Uint8Array.of(1, 2, 3));
 * ```
 */
export function concat(parts: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const action = "concatenate bytes";
  if (isBytes(parts) || !parts?.[Symbol.iterator]) {
    throw mismatch(action, "a list of Uint8Arrays", parts);
  }
  const list = [...parts];
  for (const part of list) checkBytes(part, action);
  return join(list);
}

/** A copy with every `from` replaced by `to`. */
export function replace(
  bytes: Uint8Array,
  from: Uint8Array | string,
  to: Uint8Array | string,
): Uint8Array<ArrayBuffer> {
  const action = "replace bytes";
  checkBytes(bytes, action);
  const needle = bytesOf(from, action);
  const filler = bytesOf(to, action);
  // Two passes, to need no memory for each piece.
  let length = -filler.length;
  forEachPiece(bytes, needle, (start, end) => {
    length += end - start + filler.length;
  });
  const whole = new Uint8Array(length);
  let offset = 0;
  forEachPiece(bytes, needle, (start, end) => {
    while (start < end) whole[offset++] = bytes[start++];
    if (offset < length) whole.set(filler, offset);
    offset += filler.length;
  });
  return whole;
}

/** A copy with a to z in upper case, and every other byte as it was. */
export function toAsciiUpperCase(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return flipCase(bytes, 0x61, 0x7a);
}

/** A copy with A to Z in lower case, and every other byte as it was. */
export function toAsciiLowerCase(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return flipCase(bytes, 0x41, 0x5a);
}

/**
 * The exclusive or of each pair of bytes.
 *
 * @throws {RangeError} If the lengths differ.
 */
export function xor(a: Uint8Array, b: Uint8Array): Uint8Array<ArrayBuffer> {
  checkBytes(a, "xor bytes");
  checkBytes(b, "xor bytes");
  if (a.length !== b.length) {
    throw new RangeError(
      `Cannot xor bytes: the lengths differ, ${a.length} and ${b.length}`,
    );
  }
  const mixed = new Uint8Array(a);
  for (let index = 0; index < mixed.length; index++) mixed[index] ^= b[index];
  return mixed;
}

/** `length` bytes from `crypto.getRandomValues`, without its limit of 64 KiB. */
export function random(length: number): Uint8Array<ArrayBuffer> {
  checkInteger(length, 0, "make random bytes", "length");
  const bytes = new Uint8Array(length);
  for (let start = 0; start < length; start += RANDOM_QUOTA) {
    crypto.getRandomValues(bytes.subarray(start, start + RANDOM_QUOTA));
  }
  return bytes;
}

function flipCase(
  bytes: Uint8Array,
  first: number,
  last: number,
): Uint8Array<ArrayBuffer> {
  checkBytes(bytes, "change the case of bytes");
  const copy = new Uint8Array(bytes);
  for (let index = 0; index < copy.length; index++) {
    if (copy[index] >= first && copy[index] <= last) copy[index] ^= 0x20;
  }
  return copy;
}
