// Node 20 has neither function. Where they exist they are called directly,
// because @scure/base uses them only for padded text without line breaks.

type Alphabet = "base64" | "base64url";

interface Encoder {
  toBase64?(options: { alphabet: Alphabet; omitPadding: boolean }): string;
}

interface Decoder {
  fromBase64?(text: string, options: { alphabet: Alphabet }): Uint8Array;
}

/** Encodes with the runtime's own function, if it has one. */
export function encodeNatively(
  bytes: Uint8Array,
  alphabet: Alphabet,
): string | undefined {
  const omitPadding = alphabet === "base64url";
  // The method is optional in the type, as it is in fact.
  return (bytes as Encoder).toBase64?.({ alphabet, omitPadding });
}

/** Decodes with the runtime's own function, if it has one. Throws on a fault. */
export function decodeNatively(
  text: string,
  alphabet: Alphabet,
): Uint8Array | undefined {
  // The function is optional in the type, as it is in fact.
  const bytes = (Uint8Array as Decoder).fromBase64?.(text, { alphabet });
  if (bytes === undefined || bytes.length % 3 === 0) return bytes;
  // It ignores bits left over in the last digit, which @scure/base refuses.
  // These are the digits whose low four, or low two, bits are zero.
  const allowed = bytes.length % 3 === 1 ? "AQgw" : "AEIMQUYcgkosw048";
  let last = text.length - 1;
  while (text[last] === "=" || text[last] <= " ") last--;
  if (allowed.includes(text[last])) return bytes;
  throw new SyntaxError("Cannot decode Base64: bits are left over");
}
