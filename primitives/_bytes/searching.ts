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
