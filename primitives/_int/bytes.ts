import { excerpt } from "../../_internal/base/show.ts";
import { fault } from "../../_internal/text/fault.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { checkBytes, checkSafe, isList } from "../_arguments.ts";
import { isLittleEndian } from "../_numbers.ts";
import type { IntFromBytesOptions, IntToBytesOptions } from "../_types.ts";

/**
 * The bytes of a safe integer: by default eight, signed and big-endian.
 *
 * ```ts
 * import { Int } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Int.toBytes(-2, { size: 2 }), Uint8Array.of(0xff, 0xfe));
 * assertEquals(
 *   Int.toBytes(0xfffe, { size: 2, signed: false, endian: "little" }),
 *   Uint8Array.of(0xfe, 0xff),
 * );
 * ```
 *
 * @throws {RangeError} If `n` does not fit.
 */
export function toBytes(
  n: number,
  options: IntToBytesOptions = {},
): Uint8Array<ArrayBuffer> {
  const action = "write an integer";
  checkSafe(n, action);
  if (isList(arguments[2])) options = {};
  const little = isLittleEndian(options, action);
  const { size = 8, signed = true } = options;
  if (!Number.isInteger(size) || size < 1 || size > 8) {
    throw new RangeError(
      `Cannot ${action}: size must be an integer from 1 to 8, ` +
        `found ${excerpt(size)}`,
    );
  }
  if (wrap(BigInt(n), size, signed) !== BigInt(n)) {
    throw new RangeError(
      `Cannot ${action}: ${n} does not fit in { size: ${size}, ` +
        `signed: ${signed} }`,
    );
  }
  const bytes = new Uint8Array(size);
  for (let index = 0; index < size; index++, n = Math.floor(n / 256)) {
    // Storing keeps the value modulo 256, which is its two's complement.
    bytes[index] = n;
  }
  return little ? bytes : bytes.reverse();
}

/**
 * Reads one to eight bytes as a safe integer: by default signed and big-endian.
 *
 * ```ts
 * import { Int, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = Uint8Array.of(0xff, 0xfe);
 * assertEquals(Int.fromBytes(bytes), Ok(-2));
 * assertEquals(Int.fromBytes(bytes, { signed: false }), Ok(0xfffe));
 * ```
 */
export function fromBytes(
  bytes: Uint8Array,
  options: IntFromBytesOptions = {},
): Result<number, ParseError> {
  const action = "read an integer";
  checkBytes(bytes, action);
  if (isList(arguments[2])) options = {};
  const little = isLittleEndian(options, action);
  const { length } = bytes;
  if (length < 1 || length > 8) {
    const reason = `expected 1 to 8 bytes, found ${length}`;
    return fault(length === 0 ? "Empty" : "Invalid", action, reason);
  }
  const append = (total: bigint, byte: number) => total << 8n | BigInt(byte);
  const bits = little
    ? bytes.reduceRight(append, 0n)
    : bytes.reduce(append, 0n);
  const value = wrap(bits, length, options.signed ?? true);
  return Number.isSafeInteger(Number(value))
    ? Ok(Number(value))
    : fault("OutOfRange", action, `${value} is not a safe integer`);
}

function wrap(n: bigint, size: number, signed: boolean): bigint {
  return signed ? BigInt.asIntN(8 * size, n) : BigInt.asUintN(8 * size, n);
}
