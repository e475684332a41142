import { Base32, Base64, Base64Url, Hex } from "@ochre/std/primitives";
import { Ok, Result } from "@ochre/std/result";
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { check } from "../support/property.ts";
import { anyBytes, assertFault, textOf, utf8 } from "./support.ts";

Deno.test("Hex, Base64 and Base64Url agree with Buffer", () => {
  const codecs = { hex: Hex, base64: Base64, base64url: Base64Url };
  for (const [name, codec] of Object.entries(codecs)) {
    check(fc.property(anyBytes, (bytes) => {
      const text = Buffer.from(bytes).toString(name);
      assertEquals(codec.encode(bytes), text);
      assertEquals(codec.decode(text), Ok(bytes));
    }));
    assertEquals(codec.encode("é😀"), Buffer.from("é😀").toString(name));
  }
});

Deno.test("Base32 gives the vectors of RFC 4648", () => {
  const vectors = [
    ...["", "MY======", "MZXQ====", "MZXW6===", "MZXW6YQ=", "MZXW6YTB"],
    "MZXW6YTBOI======",
  ];
  for (const [length, text] of vectors.entries()) {
    assertEquals(Base32.encode("foobar".slice(0, length)), text);
    assertEquals(Base32.decode(text), Ok(utf8("foobar".slice(0, length))));
  }
});

Deno.test("Base64, Base64Url and Base32 take padded, unpadded and wrapped input", () => {
  for (const [codec, block] of [[Base64, 4], [Base64Url, 4], [Base32, 8]]) {
    const property = fc.property(anyBytes, (bytes) => {
      const bare = codec.encode(bytes).replaceAll("=", "");
      const padded = bare.padEnd(Math.ceil(bare.length / block) * block, "=");
      for (const text of [bare, padded]) {
        assertEquals(codec.decode(text), Ok(bytes));
        const wrapped = ` ${text.replace(/.{7}/g, "$&\r\n")}\n`;
        assertEquals(codec.decode(wrapped), Ok(bytes));
      }
    });
    check(property, { numRuns: 60 });
  }
});

Deno.test("Hex and Base32 take either case", () => {
  assertEquals(Hex.decode("aBcD"), Ok(Uint8Array.of(0xab, 0xcd)));
  assertEquals(Base32.decode("mzXW6==="), Ok(utf8("foo")));
});

Deno.test("A decoder says what it found, and where", () => {
  const end = "the end of the text";
  const rows = [
    [Hex, "0xff", 1, 'hex: expected a hex digit, found "x"'],
    [Hex, "abc", 3, `hex: expected a hex digit, found ${end}`],
    [Hex, "ab cd", 2, 'hex: expected a hex digit, found " "'],
    [Hex, "ab==", 2, 'hex: expected a hex digit, found "="'],
    [Base64, "QUJD\r\n Q-", 8, 'Base64: expected a Base64 digit, found "-"'],
    [Base64, "QUJDQ", 5, `Base64: expected a Base64 digit, found ${end}`],
    [Base64, "Q===", 1, 'Base64: expected a Base64 digit, found "="'],
    [Base64, "QQ=", 3, `Base64: expected "=", found ${end}`],
    [Base64, "QUJD=", 4, `Base64: expected ${end}, found "="`],
    [Base64, "QQ== QQ==", 5, `Base64: expected ${end}, found "Q"`],
    [
      Base64,
      "QR==\n",
      1,
      'Base64: the last digit, "R", has bits that belong to no byte,',
    ],
    [Base64Url, "ab+/", 2, 'Base64Url: expected a Base64Url digit, found "+"'],
    [Base32, "MZX", 3, `Base32: expected a Base32 digit, found ${end}`],
    [Base32, "M1", 1, 'Base32: expected a Base32 digit, found "1"'],
    [Base32, "ſA", 0, 'Base32: expected a Base32 digit, found "ſ"'],
  ];
  for (const [codec, text, offset, reason] of rows) {
    assertEquals(
      assertFault(codec.decode(text), "Invalid", offset),
      `Cannot decode ${reason} at offset ${offset}`,
    );
  }
});

Deno.test("Base64.decode() takes just the spellings that encode() could make", () => {
  const assertCanonical = (text) => {
    const compact = text.replace(/\s/g, "");
    // Older Denos' Buffer throws on some of what is not valid.
    const canonical = Result.try(() => Buffer.from(compact, "base64"))
      .map((bytes) => bytes.toString("base64")).unwrapOr("");
    const valid = [canonical, canonical.replaceAll("=", "")].includes(compact);
    assertEquals(Base64.decode(text).isOk(), valid, text);
  };
  check(fc.property(textOf("AAQE/= \n", 8), assertCanonical), { numRuns: 600 });
  for (let code = 0x21; code < 0x7f; code++) {
    assertCanonical(`A${String.fromCharCode(code)}`);
    assertCanonical(`AA${String.fromCharCode(code)}=`);
  }
});

Deno.test("A decoder refuses what Buffer would skip or misread", () => {
  // Buffer looks only at the low byte of U+0161, which is that of "a".
  for (const text of ["ab\u0161b", "abzz", "abc"]) {
    assertEquals(Hex.decode(text).isErr(), true, text);
  }
  for (const text of ["QUJ\u0161", "QU-_", "QUJD!"]) {
    assertEquals(Base64.decode(text).isErr(), true, text);
  }
  assertEquals(Hex.decode("ABCD").unwrap().buffer.byteLength, 2);
  assertEquals(Hex.encode(Uint8Array.of(1, 2, 3).subarray(1, 2)), "02");
});
