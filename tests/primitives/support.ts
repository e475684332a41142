import { ParseError } from "@ochre/std/errors";
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";

export const FAMILY = "👨‍👩‍👧‍👦";

/** Strings made of the given pieces. */
export const textOf = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" })
    .map((chosen) => chosen.join(""));

/** Any UTF-16 code units, lone surrogates included. */
export const anyText = fc.array(fc.integer({ min: 0, max: 0xffff }))
  .map((units) => String.fromCharCode(...units));

export const anyBytes = fc.uint8Array({ maxLength: 300, size: "max" });

export const utf8 = (text) => new TextEncoder().encode(text);

/** Bytes that hardly compress, the same on every run. */
export function noise(length) {
  let state = 1;
  return new Uint8Array(length).map(() =>
    (state = Math.imul(state, 1_664_525) + 1_013_904_223 | 0) >>> 24
  );
}

/** Asserts that `result` holds a `ParseError`, and returns its message. */
export function assertFault(result, kind, offset) {
  const error = result.unwrapErr();
  assert(error instanceof ParseError);
  assertEquals([error.kind, error.offset], [kind, offset], error.message);
  return error.message;
}

/** Runs `body` while `crypto.getRandomValues` hands out these words in turn. */
export function withRandomWords(words, body) {
  const left = [...words];
  crypto.getRandomValues = (array) => {
    const target = new Uint32Array(
      array.buffer,
      array.byteOffset,
      array.byteLength / 4,
    );
    target.set(left.splice(0, target.length));
    return array;
  };
  try {
    return body();
  } finally {
    delete crypto.getRandomValues;
  }
}

/** Cuts `bytes` into pieces of these sizes in turn, all in one reused buffer. */
export function* piecesOf(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const piece = bytes.subarray(start, start += sizes[turn % sizes.length]);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

export const anySizes = fc.array(fc.integer({ min: 1, max: 40 }), {
  minLength: 1,
});
