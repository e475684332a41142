import type { Option } from "../option.ts";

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

/** Options for `Compress.gunzip`, `Compress.unzlib` and `Compress.inflate`. */
export interface DecompressOptions {
  /** The most bytes to give back, or `Infinity`. The default is 1 GiB. */
  maxBytes?: number | undefined;
}
