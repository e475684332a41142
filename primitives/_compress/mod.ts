import { checkLimit } from "../../_internal/base/check.ts";
import type { AsyncIter } from "../../async_iter.ts";
import type { AsyncResult } from "../../async_result.ts";
import type { ParseError } from "../../errors.ts";
import type { Result } from "../../result.ts";
import { checkOptions, isList } from "../_arguments.ts";
import { transformBytes } from "../_byte_source.ts";
import type {
  ByteSource,
  DecompressOptions,
  SourceErrorOf,
} from "../_types.ts";
import { pack, unpack } from "./chunks.ts";
import { actionOf } from "./faults.ts";
import { compress, decompress } from "./whole.ts";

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

/**
 * Compresses a stream of bytes as one gzip file, in flat memory. An error of
 * the source is the last item, and leaves the file unfinished, as stopping
 * early does.
 *
 * ```ts
 * import { Bytes, Compress, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const packed = Compress.gzipChunks(new Blob(["a\nb\n"]).stream());
 * const lines = Bytes.lines(Compress.gunzipChunks(packed));
 * assertEquals(await lines.tryCollect(), Ok(["a", "b"]));
 * ```
 */
export function gzipChunks<S extends ByteSource>(
  source: S,
): AsyncIter<Result<Uint8Array<ArrayBuffer>, SourceErrorOf<S>>> {
  return transformBytes(source, { action: "compress as gzip" }, pack);
}

/**
 * Like {@linkcode gunzip}, for a stream of bytes, in flat memory. An error is
 * the last item. The checksum comes at the end of a gzip file, so bytes are
 * known to be right only once the stream has ended without one.
 */
export function gunzipChunks<S extends ByteSource>(
  source: S,
  options: DecompressOptions = {},
): AsyncIter<Result<Uint8Array<ArrayBuffer>, ParseError | SourceErrorOf<S>>> {
  const action = actionOf("gzip");
  if (isList(arguments[2])) options = {};
  checkOptions(options, action);
  const { maxBytes = Infinity } = options;
  checkLimit(maxBytes, 0, action, "maxBytes");
  return transformBytes(source, { action }, (it) => unpack(it, maxBytes));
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
