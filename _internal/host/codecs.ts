// The runtime's own hex and Base64: the methods of `Uint8Array`, or where they
// are yet to come, as on Node 20, those of `Buffer`.
import { builtin } from "./runtime.ts";

type Alphabet = "hex" | "base64" | "base64url";

interface Encoder {
  toHex?(): string;
  toBase64?(options: { alphabet: string; omitPadding: boolean }): string;
}

interface Decoder {
  fromHex?(text: string): Uint8Array;
  fromBase64?(text: string, options: { alphabet: string }): Uint8Array;
}

type NodeBuffer = Uint8Array & { toString(alphabet: Alphabet): string };

interface BufferClass {
  from(text: string, alphabet: Alphabet): NodeBuffer;
  from(buffer: ArrayBufferLike, offset: number, length: number): NodeBuffer;
}

let bufferClass: BufferClass | undefined;

function findBuffer(): BufferClass | undefined {
  return bufferClass ??= builtin<{ Buffer: BufferClass }>("node:buffer")
    ?.Buffer;
}

/** Encodes, if the runtime can. Only `"base64"` is padded. */
export function encodeNatively(
  bytes: Uint8Array,
  alphabet: Alphabet,
): string | undefined {
  // The methods are optional in the type, as they are in fact.
  const encoder = bytes as Encoder;
  const text = alphabet === "hex"
    ? encoder.toHex?.()
    : encoder.toBase64?.({ alphabet, omitPadding: alphabet === "base64url" });
  return text ?? findBuffer()
    ?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(alphabet);
}

/** Decodes, if the runtime can vouch for the result. May throw on a fault. */
export function decodeNatively(
  text: string,
  alphabet: Alphabet,
): Uint8Array | undefined {
  // The functions are optional in the type, as they are in fact.
  const decoder = Uint8Array as Decoder;
  const bytes = alphabet === "hex"
    ? decoder.fromHex?.(text)
    : decoder.fromBase64?.(text, { alphabet });
  if (bytes === undefined) return decodeWithBuffer(text, alphabet);
  if (alphabet === "hex" || bytes.length % 3 === 0) return bytes;
  // It ignores bits left over in the last digit. These are the digits whose low
  // four, or low two, bits are zero.
  const allowed = bytes.length % 3 === 1 ? "AQgw" : "AEIMQUYcgkosw048";
  let last = text.length - 1;
  while (text[last] === "=" || text[last] <= " ") last--;
  if (allowed.includes(text[last])) return bytes;
  throw new SyntaxError("Cannot decode Base64: bits are left over");
}

/** `Buffer` takes any text, so its bytes count only if they give that back. */
function decodeWithBuffer(
  text: string,
  alphabet: Alphabet,
): Uint8Array | undefined {
  const bytes = findBuffer()?.from(text, alphabet);
  if (bytes === undefined) return undefined;
  const again = bytes.toString(alphabet);
  const isSame = text === again ||
    text === (alphabet === "hex" ? again.toUpperCase() : again.split("=")[0]);
  // A small Buffer shares its memory with others.
  return isSame ? new Uint8Array(bytes) : undefined;
}
