import type { StandardSchema } from "../_internal/errors/schema.ts";
import type { DecodeOptions } from "../_internal/text/encoding.ts";
import type { AsyncItemOf } from "../async_iter.ts";
import type { Option } from "../option.ts";
import type { ErrOf, Result } from "../result.ts";

/** The name of a hash function. */
export type HashAlgorithm = "md5" | "sha1" | "sha256" | "sha512";

/** A hash of data that arrives in pieces, made by `Hash.create`. */
export interface Hasher {
  /** Adds bytes, or text as UTF-8, and returns this hasher. */
  update(data: string | Uint8Array): Hasher;
  /** The digest of everything so far. More may be added afterwards. */
  digest(): Uint8Array<ArrayBuffer>;
}

/** What `Str.match` and `Str.matchAll` found. */
export interface StrMatch {
  /** The text that the whole pattern matched. */
  readonly text: string;
  /** Where it starts, in code points. */
  readonly index: number;
  /** Each capturing group in order, the first at 0. `None` took no part. */
  readonly captures: Option<string>[];
  /** Each named group. `None` took no part. */
  readonly groups: Record<string, Option<string>>;
}

/** Options for `Str.truncate`. */
export interface TruncateOptions {
  /** What marks the cut. It counts toward the width. The default is `"…"`. */
  ellipsis?: string | undefined;
}

/** Options for `Str.center`. */
export interface CenterOptions {
  /** The grapheme to pad with. The default is a space. */
  fill?: string | undefined;
}

/** The order of a number's bytes. */
export interface EndianOptions {
  /** The default, `"big"`, puts the most significant byte first. */
  endian?: "big" | "little" | undefined;
}

/** Options for `Int.fromBytes`. */
export interface IntFromBytesOptions extends EndianOptions {
  /** Whether the bytes are two's complement. The default is `true`. */
  signed?: boolean | undefined;
}

/** Options for `Int.toBytes`. */
export interface IntToBytesOptions extends IntFromBytesOptions {
  /** How many bytes to write, from 1 to 8. The default is 8. */
  size?: number | undefined;
}

/** Options for `Float.toBytes`. */
export interface FloatToBytesOptions extends EndianOptions {
  /** 4 for single precision, or the default, 8, for double. */
  size?: 4 | 8 | undefined;
}

/** Options for `Float.approxEquals`. Meeting either tolerance is enough. */
export interface ApproxEqualsOptions {
  /** The difference allowed, as a share of the larger. The default is 1e-9. */
  relative?: number | undefined;
  /** The difference allowed near zero. The default is `Number.EPSILON`. */
  absolute?: number | undefined;
}

/** Options for `Compress.gunzip`, `gunzipChunks`, `unzlib` and `inflate`. */
export interface DecompressOptions {
  /**
   * The most bytes to give back, or `Infinity`. The default is 1 GiB, and for
   * `gunzipChunks` no limit.
   */
  maxBytes?: number | undefined;
}

/**
 * Bytes that arrive in pieces, or results of them: a response's body,
 * `file.chunks()`, a Node stream, an array.
 */
export type ByteSource =
  | ReadableStream<Uint8Array | Result<Uint8Array, unknown>>
  | AsyncIterable<Uint8Array | Result<Uint8Array, unknown>>
  | Iterable<Uint8Array | Result<Uint8Array, unknown>>;

/** The error type of a {@linkcode ByteSource} type: `never` for plain bytes. */
export type SourceErrorOf<S> = 0 extends 1 & AsyncItemOf<S> ? never
  : ErrOf<AsyncItemOf<S>>;

/** Options for `Bytes.lines`, which are those of `File.lines`. */
export interface LinesOptions<
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
> extends DecodeOptions {
  /** A longer source is `TooLarge`. By default there is no limit. */
  maxBytes?: number | undefined;
  /**
   * A line whose `length` is greater is `TooLarge`. By default, and at most,
   * 524,288,000, which is about what a string can hold.
   */
  maxLineLength?: number | undefined;
  /** Ends the stream with a `TaskError` of kind `"Aborted"`. */
  signal?: Signal;
}

/** Options for `Bytes.jsonLines`. */
export interface JsonLinesOptions<
  Schema extends StandardSchema | undefined = StandardSchema | undefined,
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
> extends LinesOptions<Signal> {
  /** Checks each value and gives it its type. It may be async. */
  schema?: Schema;
}
