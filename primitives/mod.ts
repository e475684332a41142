/**
 * Plain functions over strings, numbers and bytes. They give an `Option` or a
 * `Result` where JavaScript gives -1, NaN, half a character or an exception.
 *
 * ```ts
 * import { Hash, Hex, Int, Str } from "@ochre/std/primitives";
 * import { assertEquals } from "@std/assert";
 *
 * const [host, port] = Str.rsplitOnce("[::1]:8080", ":").unwrap();
 * assertEquals([host, Int.parse(port).unwrapOr(80)], ["[::1]", 8080]);
 * assertEquals(Hex.encode(Hash.md5("")), "d41d8cd98f00b204e9800998ecf8427e");
 * ```
 *
 * @module
 */

export type { DecodeOptions } from "../_internal/text/decode.ts";
export type * from "./_types.ts";

/** Text. Positions count code points, and widths count graphemes. */
export * as Str from "./_str/mod.ts";

/** Safe integers: parsing, any radix, and arithmetic that notices overflow. */
export * as Int from "./_int/mod.ts";

/** Floating-point numbers: parsing, decimal rounding and comparison. */
export * as Float from "./_float.ts";

/** `Uint8Array`s. No function changes its input. */
export * as Bytes from "./_bytes/mod.ts";

/** Bytes as hexadecimal text. */
export * as Hex from "./_codec/hex.ts";

/** Bytes as Base64 text (RFC 4648, section 4). */
export * as Base64 from "./_codec/base64.ts";

/** Bytes as Base64 text for URLs and file names (RFC 4648, section 5). */
export * as Base64Url from "./_codec/base64_url.ts";

/** Bytes as Base32 text (RFC 4648, section 6). */
export * as Base32 from "./_codec/base32.ts";

/** Digests and HMACs of bytes, or of text as UTF-8. */
export * as Hash from "./_hash.ts";

/** gzip, zlib and DEFLATE. */
export * as Compress from "./_compress/mod.ts";
