import { Float } from "@ochre/std/primitives";
import { Ok } from "@ochre/std/result";
import {
  assert,
  assertEquals,
  assertFalse,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { check } from "../support/property.ts";
import { assertFault, textOf } from "./support.ts";

Deno.test("Float.parse() accepts white space, a sign and any decimal", () => {
  const rows = [[" +1.5\n", 1.5], ["-.5", -0.5], ["5.", 5], ["1E-2", 0.01]];
  for (const [text, x] of [...rows, ["-0", -0], ["1e-999", 0]]) {
    assertEquals(Float.parse(text), Ok(x));
  }
  check(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
      assertEquals(Float.parse(String(x)), Ok(x + 0));
    }),
  );
});

Deno.test("Float.parse() refuses what is no finite decimal, saying why", () => {
  const rows = [
    [
      "12px",
      2,
      'Cannot parse "12px" as a number: expected a digit, found "p" at offset 2',
    ],
    ["1,5", 1, "a separator is not allowed"],
    ["1 000", 1, "a separator is not allowed"],
    ["0x1f", 1, "a radix prefix is not allowed"],
    [" 1.2.3", 4, 'found "."'],
    ["1e+", 3, "found the end of the text"],
    ["-.", 2, "found the end of the text"],
    ["NaN", 0, 'found "N"'],
    ["-Infinity", 1, 'found "I"'],
  ];
  for (const [text, offset, why] of rows) {
    assertStringIncludes(
      assertFault(Float.parse(text), "Invalid", offset),
      why,
    );
  }
  assertStringIncludes(assertFault(Float.parse(""), "Empty", 0), "empty");
  assertFault(Float.parse("\t"), "Empty", 0);
  assertFault(Float.parse("-1e309"), "OutOfRange");
});

Deno.test("Float.parse() agrees with Number() on decimal characters", () => {
  check(
    fc.property(textOf("019.eE+- ", 6), (text) => {
      const x = text.trim() ? Number(text) : NaN;
      assertEquals(Float.parse(text).unwrapOr(NaN), isFinite(x) ? x : NaN);
    }),
    { numRuns: 1000 },
  );
});

Deno.test("Float rounds the decimal that a number prints as", () => {
  const rounders = [Float.roundTo, Float.floorTo, Float.ceilTo, Float.truncTo];
  const rows = [
    [1.005, 2, [1.01, 1, 1.01, 1]],
    [-2.5, 0, [-3, -3, -2, -2]],
    [0.29, 2, [0.29, 0.29, 0.29, 0.29]],
    [9.995, 2, [10, 9.99, 10, 9.99]],
    [0.1 + 0.2, 16, [0.3, 0.3, 0.3000000000000001, 0.3]],
    [5e-7, 6, [1e-6, 0, 1e-6, 0]],
    [-9e-9, 2, [-0, -0.01, -0, -0]],
    [1.5e21, -21, [2e21, 1e21, 2e21, 1e21]],
    [5e-324, 400, [5e-324, 5e-324, 5e-324, 5e-324]],
    ...[0, NaN, -Infinity].map((x) => [x, -2, [x, x, x, x]]),
  ];
  for (const [x, places, expected] of rows) {
    assertEquals(rounders.map((round) => round(x, places)), expected);
  }
  assertThrows(() => Float.roundTo(1, 0.5), RangeError);
});

Deno.test("Float rounding agrees with Intl.NumberFormat", () => {
  const modes = {
    halfExpand: Float.roundTo,
    floor: Float.floorTo,
    ceil: Float.ceilTo,
    trunc: Float.truncTo,
  };
  const number = fc.oneof(
    fc.integer().map((n) => n / 10_000),
    fc.double({ min: -1e18, max: 1e18, noNaN: true }),
  );
  for (const [roundingMode, round] of Object.entries(modes)) {
    const { format } = new Intl.NumberFormat("en", {
      roundingMode,
      maximumFractionDigits: 3,
      useGrouping: false,
    });
    check(fc.property(number, (x) => {
      assertEquals(round(x, 3), Number(format(x)));
    }));
  }
});

Deno.test("Float.fract() keeps the sign", () => {
  assertEquals([3.25, -3.25, Infinity].map(Float.fract), [0.25, -0.25, NaN]);
});

Deno.test("Float.clamp() passes NaN, and refuses bounds with nothing between", () => {
  const clamped = [-1, 0.5, Infinity, NaN].map((x) => Float.clamp(x, 0, 1));
  assertEquals(clamped, [0, 0.5, 1, NaN]);
  assertThrows(() => Float.clamp(0, 1, 0), RangeError);
  assertThrows(() => Float.clamp(0, NaN, 1), RangeError);
});

Deno.test("Float.approxEquals() scales with its arguments", () => {
  assert(Float.approxEquals(1e20, 1e20 + 1e6));
  assert(Float.approxEquals(0.1 + 0.2 - 0.3, 0));
  assert(Float.approxEquals(Infinity, Infinity));
  assert(Float.approxEquals(100, 101, { relative: 0.01 }));
  assertFalse(Float.approxEquals(1e-12, 2e-12));
  assertFalse(Float.approxEquals(Infinity, Number.MAX_VALUE));
  assertFalse(Float.approxEquals(NaN, NaN));
  assertThrows(() => Float.approxEquals(1, 1, { absolute: -1 }), RangeError);
  assertThrows(() => Float.approxEquals(1, 1.05, 0.1), TypeError, "options");
});

Deno.test("Float.toBytes() and fromBytes() agree with Buffer", () => {
  check(fc.property(fc.double(), fc.float(), (double, single) => {
    // Views that do not start their buffer.
    const eight = Buffer.from(Uint8Array.of(1, ...Float.toBytes(double)));
    assertEquals(eight.readDoubleBE(1), double);
    assertEquals(Float.fromBytes(eight.subarray(1)), Ok(double));
    const four = Float.toBytes(single, { size: 4, endian: "little" });
    assertEquals(Buffer.from(four).readFloatLE(), single);
    assertEquals(Float.fromBytes(four, { endian: "little" }), Ok(single));
  }));
  assertThrows(() => Float.toBytes(1e39, { size: 4 }), RangeError, "fit");
  assertThrows(() => Float.toBytes(1, { size: 2 }), RangeError, "4 or 8");
  assertFault(Float.fromBytes(new Uint8Array(5)), "Invalid");
  assertFault(Float.fromBytes(new Uint8Array(0)), "Empty");
});
