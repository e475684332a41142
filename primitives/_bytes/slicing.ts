import { None, type Option, Some } from "../../option.ts";
import { bytesOf, checkBytes } from "../_arguments.ts";
import { endsWith, startsWith } from "./searching.ts";
import { forEachPiece, view } from "./views.ts";

/** A view of what follows `prefix`, if `bytes` starts with it. */
export function stripPrefix<B extends ArrayBufferLike>(
  bytes: Uint8Array<B>,
  prefix: Uint8Array | string,
): Option<Uint8Array<B>> {
  const needle = bytesOf(prefix, "strip a prefix");
  if (!startsWith(bytes, needle)) return None;
  return Some(view(bytes, needle.length, bytes.length));
}

/** A view of what comes before `suffix`, if `bytes` ends with it. */
export function stripSuffix<B extends ArrayBufferLike>(
  bytes: Uint8Array<B>,
  suffix: Uint8Array | string,
): Option<Uint8Array<B>> {
  const needle = bytesOf(suffix, "strip a suffix");
  if (!endsWith(bytes, needle)) return None;
  return Some(view(bytes, 0, bytes.length - needle.length));
}

/**
 * Views of the pieces between separators, empty ones too.
 *
 * ```ts
 * import { Bytes } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const pieces = Bytes.split(Uint8Array.of(1, 0, 2, 3, 0), "\0");
 * assertEquals(pieces.map((piece) => [...piece]), [[1], [2, 3], []]);
 * ```
 */
export function split<B extends ArrayBufferLike>(
  bytes: Uint8Array<B>,
  separator: Uint8Array | string,
): Uint8Array<B>[] {
  checkBytes(bytes, "split bytes");
  const pieces: Uint8Array<B>[] = [];
  forEachPiece(bytes, bytesOf(separator, "split bytes"), (start, end) => {
    pieces.push(view(bytes, start, end));
  });
  return pieces;
}

/** A view without the spaces and the bytes from tab to CR at either end. */
export function trim<B extends ArrayBufferLike>(
  bytes: Uint8Array<B>,
): Uint8Array<B> {
  checkBytes(bytes, "trim bytes");
  let start = 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes[start])) start++;
  while (start < end && isSpace(bytes[end - 1])) end--;
  return view(bytes, start, end);
}

function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}
