import { None, type Option, Some } from "../../option.ts";
import { bytesOf, checkBytes } from "../_arguments.ts";
import { indexOf, lastIndexOf, occursAt } from "./views.ts";

const SEARCH = "search bytes";

/**
 * The index of the first `needle`. Here and throughout `Bytes`, a string stands
 * for its UTF-8 bytes.
 *
 * ```ts
 * import { Bytes, None, Some, Str } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Bytes.find(Str.toBytes("é\r\n"), "\r\n"), Some(2));
 * assertEquals(Bytes.find(Uint8Array.of(1, 2), Uint8Array.of(2, 1)), None);
 * ```
 */
export function find(
  bytes: Uint8Array,
  needle: Uint8Array | string,
): Option<number> {
  checkBytes(bytes, SEARCH);
  const index = indexOf(bytes, bytesOf(needle, SEARCH));
  return index < 0 ? None : Some(index);
}

/** The index of the last `needle`. */
export function rfind(
  bytes: Uint8Array,
  needle: Uint8Array | string,
): Option<number> {
  checkBytes(bytes, SEARCH);
  const index = lastIndexOf(bytes, bytesOf(needle, SEARCH));
  return index < 0 ? None : Some(index);
}

/** Whether `needle` occurs in `bytes`. */
export function contains(
  bytes: Uint8Array,
  needle: Uint8Array | string,
): boolean {
  return find(bytes, needle).isSome();
}

/** Whether `bytes` starts with `prefix`. */
export function startsWith(
  bytes: Uint8Array,
  prefix: Uint8Array | string,
): boolean {
  checkBytes(bytes, SEARCH);
  return occursAt(bytes, bytesOf(prefix, SEARCH), 0);
}

/** Whether `bytes` ends with `suffix`. */
export function endsWith(
  bytes: Uint8Array,
  suffix: Uint8Array | string,
): boolean {
  checkBytes(bytes, SEARCH);
  const needle = bytesOf(suffix, SEARCH);
  return occursAt(bytes, needle, bytes.length - needle.length);
}

const COMPARE = "compare bytes";

/** Whether both hold the same bytes. For secrets, see {@linkcode timingSafeEquals}. */
export function equals(a: Uint8Array, b: Uint8Array): boolean {
  checkBytes(a, COMPARE);
  checkBytes(b, COMPARE);
  return a.length === b.length && occursAt(a, b, 0);
}

/**
 * Like {@linkcode equals}, but it reads every byte, so its time does not show
 * where a guess at a secret went wrong. It does show whether the lengths differ.
 */
export function timingSafeEquals(a: Uint8Array, b: Uint8Array): boolean {
  checkBytes(a, COMPARE);
  checkBytes(b, COMPARE);
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let index = 0; index < a.length; index++) {
    difference |= a[index] ^ b[index];
  }
  return difference === 0;
}

/** The order of two byte strings as -1, 0 or 1. A prefix comes first. */
export function compare(a: Uint8Array, b: Uint8Array): number {
  checkBytes(a, COMPARE);
  checkBytes(b, COMPARE);
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a[index] !== b[index]) return a[index] < b[index] ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}
