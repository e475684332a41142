// The runtime's own hashes, which are many times faster than any in JavaScript.
import { builtin } from "./runtime.ts";

/** A hash under way, in the shape that @noble/hashes gives one. */
export interface HashState {
  update(bytes: Uint8Array): HashState;
  /** Not for an HMAC. */
  clone(): HashState;
  /** Ends the hash. */
  digest(): Uint8Array<ArrayBuffer>;
}

interface NodeHash {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
  copy(): NodeHash;
}

interface NodeCrypto {
  createHash(algorithm: string): NodeHash;
  createHmac(algorithm: string, key: Uint8Array): NodeHash;
}

/** Node refuses 2 GiB in one call. */
const MAX_UPDATE = 1_073_741_824;

/** Starts a hash, or with a `key` an HMAC, if the runtime has that one. */
export function nativeHash(
  algorithm: string,
  key?: Uint8Array,
): HashState | undefined {
  const crypto = builtin<NodeCrypto>("node:crypto");
  try {
    return crypto && stateOf(
      key ? crypto.createHmac(algorithm, key) : crypto.createHash(algorithm),
    );
  } catch {
    // In FIPS mode there is no MD5.
    return undefined;
  }
}

function stateOf(hash: NodeHash): HashState {
  return {
    update(bytes) {
      for (; bytes.length > MAX_UPDATE; bytes = bytes.subarray(MAX_UPDATE)) {
        hash.update(bytes.subarray(0, MAX_UPDATE));
      }
      hash.update(bytes);
      return this;
    },
    clone: () => stateOf(hash.copy()),
    digest: () => new Uint8Array(hash.digest()),
  };
}
