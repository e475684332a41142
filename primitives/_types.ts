/** The name of a hash function. */
export type HashAlgorithm = "md5" | "sha1" | "sha256" | "sha512";

/** A hash of data that arrives in pieces, made by `Hash.create`. */
export interface Hasher {
  /** Adds bytes, or text as UTF-8, and returns this hasher. */
  update(data: string | Uint8Array): Hasher;
  /** The digest of everything so far. More may be added afterwards. */
  digest(): Uint8Array<ArrayBuffer>;
}
