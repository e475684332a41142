import { Hash } from "@ochre/std/primitives";
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { createHash, createHmac } from "node:crypto";
import { check } from "../support/property.ts";
import { anyBytes, textOf, utf8 } from "./support.ts";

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
