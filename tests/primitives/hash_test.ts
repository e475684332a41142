import { hmac } from "@noble/hashes/hmac.js";
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha512 } from "@noble/hashes/sha2.js";
import { Hash } from "@ochre/std/primitives";
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { createHash, createHmac } from "node:crypto";
import { check } from "../support/property.ts";
import { anyBytes, noise, piecesOf, textOf, utf8 } from "./support.ts";

const algorithm = fc.constantFrom("md5", "sha1", "sha256", "sha512");
const data = fc.oneof(anyBytes, fc.string({ unit: "binary" }));
const digestOf = (hash) => new Uint8Array(hash.digest());

Deno.test("Hash agrees with node:crypto", () => {
  check(fc.property(algorithm, data, (name, data) => {
    assertEquals(Hash[name](data), digestOf(createHash(name).update(data)));
  }));
});

Deno.test("Hash.hmac() agrees with node:crypto", () => {
  check(fc.property(algorithm, data, data, (name, key, data) => {
    const expected = digestOf(createHmac(name, key).update(data));
    assertEquals(Hash.hmac(name, key, data), expected);
  }));
});

Deno.test("Hash.create() gives the digest so far after each piece", () => {
  const pieces = fc.array(data, { maxLength: 4 });
  check(fc.property(algorithm, pieces, (name, pieces) => {
    const [ours, theirs] = [Hash.create(name), createHash(name)];
    for (const piece of pieces) {
      const expected = digestOf(theirs.update(piece).copy());
      assertEquals(ours.update(piece).digest(), expected);
    }
  }));
});

Deno.test("Hash.create() joins a surrogate pair that pieces split", () => {
  const pieces = fc.array(textOf(["a", "\ud83d", "\ude00"], 2));
  check(fc.property(pieces, (pieces) => {
    const hasher = Hash.create("md5");
    pieces.forEach(hasher.update);
    assertEquals(hasher.digest(), Hash.md5(pieces.join("")));
  }));
  const mixed = Hash.create("md5").update("\ud83d").update(utf8("a"));
  assertEquals(mixed.digest(), Hash.md5("\ufffda"));
});

Deno.test("Hash names the algorithms that it knows", () => {
  for (const name of ["SHA-256", "constructor", undefined]) {
    assertThrows(() => Hash.create(name), TypeError, '"sha256" or "sha512"');
    assertThrows(() => Hash.hmac(name, "", ""), TypeError, '"md5"');
  }
});

Deno.test("Hash agrees with @noble/hashes where the runtime does the work", () => {
  const bytes = noise(3000);
  const shared = new Uint8Array(new SharedArrayBuffer(3001), 1);
  shared.set(bytes);
  for (const [name, hash] of Object.entries({ md5, sha1, sha256, sha512 })) {
    for (const length of [511, 512, 3000]) {
      const data = bytes.subarray(0, length);
      assertEquals(Hash[name](data), hash(data));
      for (const key of [utf8(""), utf8("key"), bytes]) {
        assertEquals(Hash.hmac(name, key, data), hmac(hash, key, data));
      }
    }
    assertEquals(Hash[name](shared), hash(bytes));

    const [ours, theirs] = [Hash.create(name), hash.create()];
    for (const piece of piecesOf(bytes, [100, 1, 300])) {
      const expected = theirs.update(piece).clone().digest();
      assertEquals(ours.update(piece).digest(), expected);
    }
  }
});
