import { hmac as nobleHmac } from "@noble/hashes/hmac.js";
import * as legacy from "@noble/hashes/legacy.js";
import * as sha2 from "@noble/hashes/sha2.js";
import type { CHash } from "@noble/hashes/utils.js";
import { mismatch } from "../_internal/base/check.ts";
import { type HashState, nativeHash } from "../_internal/host/hash.ts";
import { bytesOf } from "./_arguments.ts";
import type { HashAlgorithm, Hasher } from "./_types.ts";

/** Below this many bytes, calling the runtime's hash costs more than it saves. */
const NATIVE_FROM = 512;

/** The 16-byte MD5 digest. For checksums only: collisions are easy to make. */
export function md5(data: string | Uint8Array): Uint8Array<ArrayBuffer> {
  return digest("md5", legacy.md5, data);
}

/** The 20-byte SHA-1 digest. For checksums only: collisions can be made. */
export function sha1(data: string | Uint8Array): Uint8Array<ArrayBuffer> {
  return digest("sha1", legacy.sha1, data);
}

/**
 * The 32-byte SHA-256 digest.
 *
 * ```ts
 * import { Hash, Hex } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Hex.encode(Hash.sha256("abc")).slice(0, 8), "ba7816bf");
 * ```
 */
export function sha256(data: string | Uint8Array): Uint8Array<ArrayBuffer> {
  return digest("sha256", sha2.sha256, data);
}

/** The 64-byte SHA-512 digest. */
export function sha512(data: string | Uint8Array): Uint8Array<ArrayBuffer> {
  return digest("sha512", sha2.sha512, data);
}

/**
 * The HMAC of `data` under `key`. To check one that was received, use
 * `Bytes.timingSafeEquals`.
 */
export function hmac(
  algorithm: HashAlgorithm,
  key: string | Uint8Array,
  data: string | Uint8Array,
): Uint8Array<ArrayBuffer> {
  const action = "compute an HMAC";
  const hash = hashNamed(algorithm, action);
  const secret = bytesOf(key, action);
  const bytes = bytesOf(data, action);
  const native = bytes.length >= NATIVE_FROM && nativeHash(algorithm, secret);
  return native
    ? native.update(bytes).digest()
    : nobleHmac(hash, secret, bytes);
}

/**
 * Starts a hash of data that arrives in pieces.
 *
 * ```ts
 * import { Hash } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const hasher = Hash.create("sha256").update("a").update("bc");
 * assertEquals(hasher.digest(), Hash.sha256("abc"));
 * ```
 */
export function create(algorithm: HashAlgorithm): Hasher {
  const state = startHash(algorithm, hashNamed(algorithm, "create a hasher"));
  // The first half of a surrogate pair, whose second may start the next piece.
  let held = "";
  const hasher: Hasher = {
    update(data) {
      if (typeof data === "string") {
        const text = held + data;
        held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
        state.update(bytesOf(text.slice(0, text.length - held.length), "hash"));
      } else if (bytesOf(data, "hash").length > 0) {
        if (held) state.update(bytesOf(held, "hash"));
        held = "";
        state.update(data);
      }
      return hasher;
    },
    digest: () => state.fork().update(bytesOf(held, "hash")).digest(),
  };
  return hasher;
}

function digest(
  algorithm: HashAlgorithm,
  hash: CHash,
  data: string | Uint8Array,
): Uint8Array<ArrayBuffer> {
  const bytes = bytesOf(data, "hash");
  const native = bytes.length >= NATIVE_FROM && nativeHash(algorithm);
  return native ? native.update(bytes).digest() : hash(bytes);
}

/** Keeps the first bytes until there are enough to choose how to hash them. */
function startHash(
  algorithm: HashAlgorithm,
  hash: CHash,
): { update(bytes: Uint8Array): void; fork(): HashState } {
  const first: Uint8Array[] = [];
  let size = 0;
  let state: HashState | undefined;
  const catchUp = (fresh: HashState) =>
    first.reduce((state, bytes) => state.update(bytes), fresh);
  return {
    update(bytes) {
      if ((size += bytes.length) >= NATIVE_FROM) {
        state ??= catchUp(nativeHash(algorithm) ?? hash.create());
        state.update(bytes);
      } else if (bytes.length > 0) first.push(new Uint8Array(bytes));
    },
    fork: () => state?.clone() ?? catchUp(hash.create()),
  };
}

function hashNamed(algorithm: HashAlgorithm, action: string): CHash {
  switch (algorithm) {
    case "md5":
      return legacy.md5;
    case "sha1":
      return legacy.sha1;
    case "sha256":
      return sha2.sha256;
    case "sha512":
      return sha2.sha512;
    default:
      throw mismatch(action, '"md5", "sha1", "sha256" or "sha512"', algorithm);
  }
}
