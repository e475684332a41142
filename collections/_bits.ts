// Within a 32-bit word the lowest index is the top bit, so that the words,
// written big-endian, are the bytes of `BitSet.toBytes`.

/** The bit of `index` within its word. */
export function maskOf(index: number): number {
  return 0x80000000 >>> (index & 31);
}

/** How many bits of a word are set. */
export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The indexes of the set bits of the word at `position`, ascending. */
export function onesOf(word: number, position: number): number[] {
  const indexes = [];
  for (let rest = word; rest !== 0;) {
    const offset = Math.clz32(rest);
    indexes.push(position * 32 + offset);
    rest ^= maskOf(offset);
  }
  return indexes;
}

export function wordsOf(bytes: Uint8Array): Int32Array {
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  for (let index = 0; index < bytes.length; index++) {
    words[index >>> 2] |= bytes[index] << shiftOf(index);
  }
  return words;
}

export function bytesOf(
  words: Int32Array,
  length: number,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  const end = Math.min(length, words.length * 4);
  for (let index = 0; index < end; index++) {
    bytes[index] = words[index >>> 2] >>> shiftOf(index);
  }
  return bytes;
}

function shiftOf(byteIndex: number): number {
  return 24 - 8 * (byteIndex & 3);
}
