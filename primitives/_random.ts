// `getRandomValues` refuses to fill more than this at once.
const QUOTA = 65_536;

/** A new buffer of cryptographically strong random bytes. */
export function randomBuffer(byteLength: number): ArrayBuffer {
  const bytes = new Uint8Array(byteLength);
  for (let start = 0; start < byteLength; start += QUOTA) {
    crypto.getRandomValues(bytes.subarray(start, start + QUOTA));
  }
  return bytes.buffer;
}
