export type * from "./_types.ts";

/** Digests and HMACs of bytes, or of text as UTF-8. */
export * as Hash from "./_hash.ts";

/** Hexadecimal. */
export * as Hex from "./_hex.ts";
