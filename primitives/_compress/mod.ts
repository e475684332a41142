import type { AsyncResult } from "../../async_result.ts";
import type { ParseError } from "../../errors.ts";
import { isList } from "../_arguments.ts";
import type { DecompressOptions } from "../_types.ts";
import { compress, decompress } from "./running.ts";

/**
 * Compresses bytes, or text as UTF-8, in the gzip format (RFC 1952). Leave the
 * bytes unchanged until the result arrives.
 *
 * ```ts
 * import { Bytes, Compress, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const text = Compress.gzip("hello").andThen(Compress.gunzip)
 *   .andThen(Bytes.toText);
 * assertEquals(await text, Ok("hello"));
 * ```
 */
export function gzip(
  data: string | Uint8Array,
): AsyncResult<Uint8Array<ArrayBuffer>, never> {
  return compress("gzip", data);
}

/**
 * Decompresses gzip data, also of several files joined end to end. Data that is
 * cut short or damaged is `Invalid`, and more than `maxBytes` is `TooLarge`.
 *
 * ```ts
 * import { Compress } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const bomb = (await Compress.gzip(new Uint8Array(1_000_000))).unwrap();
 * const result = await Compress.gunzip(bomb, { maxBytes: 1000 });
 * assertEquals(result.unwrapErr().kind, "TooLarge");
 * ```
 */
export function gunzip(
  bytes: Uint8Array,
  options: DecompressOptions = {},
): AsyncResult<Uint8Array<ArrayBuffer>, ParseError> {
  return decompress("gzip", bytes, isList(arguments[2]) ? {} : options);
}

/** Like {@linkcode gzip}, in the zlib format (RFC 1950): HTTP's "deflate". */
export function zlib(
  data: string | Uint8Array,
): AsyncResult<Uint8Array<ArrayBuffer>, never> {
  return compress("zlib", data);
}

/** Like {@linkcode gunzip}, for what {@linkcode zlib} makes. */
export function unzlib(
  bytes: Uint8Array,
  options: DecompressOptions = {},
): AsyncResult<Uint8Array<ArrayBuffer>, ParseError> {
  return decompress("zlib", bytes, isList(arguments[2]) ? {} : options);
}

/** Like {@linkcode gzip}, as bare DEFLATE (RFC 1951): no header, no checksum. */
export function deflate(
  data: string | Uint8Array,
): AsyncResult<Uint8Array<ArrayBuffer>, never> {
  return compress("DEFLATE", data);
}

/** Like {@linkcode gunzip}, for what {@linkcode deflate} makes. */
export function inflate(
  bytes: Uint8Array,
  options: DecompressOptions = {},
): AsyncResult<Uint8Array<ArrayBuffer>, ParseError> {
  return decompress("DEFLATE", bytes, isList(arguments[2]) ? {} : options);
}
