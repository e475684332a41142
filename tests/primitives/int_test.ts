import { None, Some } from "@ochre/std/option";
import { Int } from "@ochre/std/primitives";
import { Ok } from "@ochre/std/result";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { check } from "../support/property.ts";
import { assertFault } from "./support.ts";

const MAX = Number.MAX_SAFE_INTEGER;
const safe = fc.oneof(
  fc.maxSafeInteger(),
  fc.integer({ min: -9, max: 9 }),
  fc.integer({ min: -2e8, max: 2e8 }),
  fc.constantFrom(MAX, -MAX, MAX - 1),
);
const big = fc.bigInt({ min: -(2n ** 700n), max: 2n ** 700n });
const radix = fc.integer({ min: 2, max: 62 });
const ifSafe = (n) => n >= -MAX && n <= MAX ? Some(Number(n)) : None;

Deno.test("Int.parse() accepts white space, a sign and leading zeros", () => {
  const rows = [[" \t42\r\n", 42], ["+7", 7], ["-007", -7], ["-0", 0]];
  for (const [text, n] of [...rows, [`${MAX}`, MAX], [`-${MAX}`, -MAX]]) {
    assertEquals(Int.parse(text), Ok(n));
    assertEquals(Int.parseBig(text), Ok(BigInt(n)));
  }
});

Deno.test("Int.parse() reads a long text by the same rules as a short one", () => {
  const zeros = "0".repeat(14);
  assertEquals(Object.is(Int.parse(`-${zeros}`).unwrap(), 0), true);
  assertEquals(Int.parse(` +${zeros}42\n`), Ok(42));
  assertEquals(Int.parse(`${zeros}10`, 16), Ok(16));
  for (const text of [`${zeros}1e2`, `${zeros}1.0`, `0x${zeros}1`]) {
    assertEquals(Int.parse(text).unwrapErr().kind, "Invalid");
  }
});

Deno.test("Int.parse() and parseBig() refuse what is no integer, saying why", () => {
  const rows = [
    [
      "12px",
      2,
      'Cannot parse "12px" as an integer: expected a digit, found "p" at offset 2',
    ],
    ["1,5", 1, "a separator is not allowed"],
    ["1 000", 1, "a separator is not allowed"],
    ["1_000", 1, "a separator is not allowed"],
    ["0x1f", 1, "a radix prefix is not allowed"],
    [" 1.5", 2, "a fraction is not allowed"],
    ["1e3", 1, "an exponent is not allowed"],
    ["-", 1, "found the end of the text"],
    ["- 1", 1, 'found " "'],
    ["+-1", 1, 'found "-"'],
    ["1\u200b", 1, "found U+200B"],
    ["١", 0, 'found "١"'],
  ];
  for (const parse of [Int.parse, Int.parseBig]) {
    for (const [text, offset, why] of rows) {
      assertStringIncludes(assertFault(parse(text), "Invalid", offset), why);
    }
    assertStringIncludes(assertFault(parse(""), "Empty", 0), "empty");
    assertFault(parse(" \n"), "Empty", 0);
    assertFault(parse("0x1f", 16), "Invalid", 1);
    assertStringIncludes(assertFault(parse("12", 2), "Invalid", 1), "radix 2");
  }
});

Deno.test("Int.parse() refuses an integer that it cannot hold exactly", () => {
  for (const text of ["9007199254740993", `-${MAX + 1}`, "9".repeat(400)]) {
    assertStringIncludes(assertFault(Int.parse(text), "OutOfRange"), "bigint");
    assertEquals(Int.parseBig(text), Ok(BigInt(text)));
  }
});

Deno.test("Int.parse() minds case only above radix 36", () => {
  assertEquals(Int.parse("zZ", 36), Ok(35 * 36 + 35));
  assertEquals(Int.parse("zZ", 62), Ok(35 * 62 + 61));
  assertFault(Int.parse("B", 37), "Invalid", 0);
});

Deno.test("Int throws on a radix that does not exist", () => {
  for (const radix of [0, 1, 63, 2.5, NaN, "16", null]) {
    assertThrows(() => Int.parse("1", radix), RangeError, "from 2 to 62");
    assertThrows(() => Int.parseBig("1", radix), RangeError, "from 2 to 62");
    assertThrows(() => Int.format(1, radix), RangeError, "from 2 to 62");
  }
});

Deno.test("Int.format() and parse() round-trip in every radix", () => {
  check(fc.property(safe, big, radix, (n, huge, radix) => {
    assertEquals(Int.parse(Int.format(n, radix), radix), Ok(n));
    assertEquals(Int.format(n, radix), Int.format(BigInt(n), radix));
    assertEquals(Int.parseBig(Int.format(huge, radix), radix), Ok(huge));
  }));
  assertEquals(Int.format(61 * 62 + 10, 62), "Za");
  assertThrows(() => Int.format(1.5, 2), RangeError, "safe integer");
  assertThrows(() => Int.format(2 ** 53, 2), RangeError, "safe integer");
});

Deno.test("Int converts bigints exactly, as the runtime does", () => {
  const digits = "0123456789abcdefghijklmnopqrstuvwxyz";
  const power = fc.tuple(fc.nat(130), fc.bigInt({ min: -1n, max: 1n }));
  check(fc.property(big, power, fc.nat(34), (n, [exponent, off], extra) => {
    const alphabet = digits.slice(0, 2 + extra);
    const round = BigInt(alphabet.length) ** BigInt(exponent) + off;
    for (const value of [n, round]) {
      const text = value.toString(alphabet.length);
      assertEquals(Int.formatWith(value, alphabet), text);
      assertEquals(Int.parseBigWith(text, alphabet), Ok(value));
    }
  }));
});

Deno.test("Int takes any code points as an alphabet", () => {
  assertEquals(Int.formatWith(-5, "🌑🌕"), "-🌕🌑🌕");
  assertEquals(Int.formatWith(0, "🌑🌕"), "🌑");
  assertEquals(Int.parseWith(" -🌕🌑🌕 ", "🌑🌕"), Ok(-5));
  assertFault(Int.parseWith("🌕🌑🌓", "🌑🌕"), "Invalid", 2);
  assertFault(Int.parseWith("b".repeat(54), "ab"), "OutOfRange");
});

Deno.test("Int reads a sign or a space in the alphabet as a digit", () => {
  check(fc.property(fc.maxSafeNat(), (n) => {
    assertEquals(Int.parseWith(Int.formatWith(n, "a -+"), "a -+"), Ok(n));
  }));
  assertThrows(() => Int.formatWith(-1, "a-"), RangeError, "sign");
});

Deno.test("Int throws on an alphabet of one symbol, or with repeats", () => {
  const rows = [["", "two"], ["😀", "two"], ["aba", 'repeats "a"']];
  for (const [alphabet, why] of [...rows, ["a\ud800", "surrogate"]]) {
    assertThrows(() => Int.formatWith(1, alphabet), RangeError, why);
    assertThrows(() => Int.parseWith("a", alphabet), RangeError, why);
  }
});

Deno.test("Int arithmetic agrees with bigint", () => {
  const saturate = (n) => ifSafe(n).unwrapOr(n < 0 ? -MAX : MAX);
  check(
    fc.property(safe, safe, (a, b) => {
      const [x, y] = [BigInt(a), BigInt(b)];
      assertEquals(Int.checkedAdd(a, b), ifSafe(x + y));
      assertEquals(Int.checkedSub(a, b), ifSafe(x - y));
      assertEquals(Int.checkedMul(a, b), ifSafe(x * y));
      assertEquals(Int.checkedDiv(a, b), b ? ifSafe(x / y) : None);
      assertEquals(Int.checkedRem(a, b), b ? ifSafe(x % y) : None);
      assertEquals(Int.saturatingAdd(a, b), saturate(x + y));
      assertEquals(Int.saturatingSub(a, b), saturate(x - y));
      assertEquals(Int.saturatingMul(a, b), saturate(x * y));
      if (b === 0) return;
      const size = BigInt(Math.abs(b));
      const remainder = (x % size + size) % size;
      assertEquals(Int.remEuclid(a, b), Number(remainder));
      assertEquals(Int.divEuclid(a, b), Number((x - remainder) / y));
    }),
    { numRuns: 1000 },
  );
});

Deno.test("Int.checkedPow() agrees with bigint", () => {
  for (const base of [-94906266, -7, -2, -1, 0, 1, 2, 3, 10, 94906265, MAX]) {
    for (let exponent = 0; exponent < 56; exponent++) {
      const power = BigInt(base) ** BigInt(exponent);
      assertEquals(Int.checkedPow(base, exponent), ifSafe(power));
    }
  }
  assertEquals(Int.checkedPow(-1, MAX), Some(-1));
  assertEquals(Int.checkedPow(2, MAX), None);
  assertEquals(Int.checkedPow(2, -1), None);
});

Deno.test("Int gives None or throws for an operand that is no safe integer", () => {
  const checked = Object.keys(Int).filter((name) => /^checked|lcm/.test(name));
  const total = Object.keys(Int).filter((name) => /^sat|Euclid|gcd/.test(name));
  assertEquals([checked.length, total.length], [7, 6]);
  for (const bad of [0.5, NaN, Infinity, 2 ** 53]) {
    for (const args of [[bad, 2], [0, bad]]) {
      for (const name of checked) assertEquals(Int[name](...args), None);
      for (const name of total) {
        assertThrows(() => Int[name](...args), RangeError);
      }
    }
  }
  assertThrows(() => Int.divEuclid(1, 0), RangeError, "divisor is 0");
  assertThrows(() => Int.remEuclid(1, 0), RangeError, "divisor is 0");
});

Deno.test("Int.gcd() and lcm() are never negative", () => {
  assertEquals([Int.gcd(-12, 18), Int.gcd(0, -5), Int.gcd(0, 0)], [6, 5, 0]);
  assertEquals([24, 36, 60].reduce(Int.gcd), 12);
  assertEquals(Int.lcm(-4, 6), Some(12));
  assertEquals([Int.lcm(0, 0), Int.lcm(-3, 0)], [Some(0), Some(0)]);
  assertEquals([Int.lcm(MAX, MAX), Int.lcm(MAX, 2)], [Some(MAX), None]);
});

Deno.test("Int.clamp() holds a value between its bounds", () => {
  assertEquals([-5, 2, 9].map((n) => Int.clamp(n, 0, 3)), [0, 2, 3]);
  assertEquals(Int.clamp(9, -Infinity, Infinity), 9);
  assertThrows(() => Int.clamp(1, 3, 0), RangeError, "from 3 to 0");
  assertThrows(() => Int.clamp(1, 1.5, 2), RangeError, "safe integer");
});

Deno.test("Int.toBytes() and fromBytes() agree with Buffer", () => {
  check(fc.property(safe, (n) => {
    const expected = Buffer.alloc(8);
    expected.writeBigInt64BE(BigInt(n));
    assertEquals(Int.toBytes(n), new Uint8Array(expected));
    assertEquals(Int.fromBytes(expected), Ok(n));
  }));
  const short = fc.uint8Array({ minLength: 1, maxLength: 6 });
  check(fc.property(short, fc.boolean(), fc.boolean(), (bytes, signed, big) => {
    const size = bytes.length;
    const read = `read${signed ? "" : "U"}Int${big ? "BE" : "LE"}`;
    const n = Buffer.from(bytes)[read](0, size);
    const options = { size, signed, endian: big ? "big" : "little" };
    assertEquals(Int.fromBytes(bytes, options), Ok(n));
    assertEquals(Int.toBytes(n, options), bytes);
  }));
});

Deno.test("Int.toBytes() and fromBytes() never wrap around", () => {
  assertThrows(() => Int.toBytes(128, { size: 1 }), RangeError, "signed: true");
  assertThrows(() => Int.toBytes(-1, { signed: false }), RangeError, "fit");
  assertThrows(() => Int.toBytes(1, { size: 9 }), RangeError, "1 to 8");
  assertThrows(() => Int.toBytes(1, { endian: "le" }), TypeError, '"little"');
  assertThrows(() => Int.toBytes(1, 4), TypeError, "options");
  assertFault(Int.fromBytes(Uint8Array.of(32, 0, 0, 0, 0, 0, 0)), "OutOfRange");
  assertFault(Int.fromBytes(new Uint8Array(9)), "Invalid");
  assertFault(Int.fromBytes(new Uint8Array(0)), "Empty");
});
