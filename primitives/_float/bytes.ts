import { excerpt } from "../../_internal/base/show.ts";
import { fault } from "../../_internal/text/fault.ts";
import type { ParseError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { checkBytes, checkNumber, isList } from "../_arguments.ts";
import { isLittleEndian } from "../_endian.ts";
import type { EndianOptions, FloatToBytesOptions } from "../_types.ts";

/**
 * The IEEE 754 bytes of `x`: by default eight, big-endian. Four bytes round it
 * to single precision.
 *
 * @throws {RangeError} If `x` is finite but too large for four bytes.
 */
export function toBytes(
  x: number,
  options: FloatToBytesOptions = {},
): Uint8Array<ArrayBuffer> {
  const action = "write a number";
  checkNumber(x, action);
  if (isList(arguments[2])) options = {};
  const little = isLittleEndian(options, action);
  const { size = 8 } = options;
  if (size !== 4 && size !== 8) {
    throw new RangeError(
      `Cannot ${action}: size must be 4 or 8, found ${excerpt(size)}`,
    );
  }
  if (size === 4 && Number.isFinite(x) && !Number.isFinite(Math.fround(x))) {
    throw new RangeError(`Cannot ${action}: ${x} does not fit in 4 bytes`);
  }
  const view = new DataView(new ArrayBuffer(size));
  if (size === 4) view.setFloat32(0, x, little);
  else view.setFloat64(0, x, little);
  return new Uint8Array(view.buffer);
}

/** Reads four or eight IEEE 754 bytes: by default big-endian. */
export function fromBytes(
  bytes: Uint8Array,
  options: EndianOptions = {},
): Result<number, ParseError> {
  const action = "read a number";
  checkBytes(bytes, action);
  const little = isLittleEndian(isList(arguments[2]) ? {} : options, action);
  const { length } = bytes;
  if (length !== 4 && length !== 8) {
    const reason = `expected 4 or 8 bytes, found ${length}`;
    return fault(length === 0 ? "Empty" : "Invalid", action, reason);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  return Ok(
    length === 4 ? view.getFloat32(0, little) : view.getFloat64(0, little),
  );
}
