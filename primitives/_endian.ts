import { mismatch } from "../_internal/base/check.ts";
import { checkOptions } from "./_arguments.ts";
import type { EndianOptions } from "./_types.ts";

/** Whether the options put the least significant byte first. */
export function isLittleEndian(
  options: EndianOptions,
  action: string,
): boolean {
  checkOptions(options, action);
  const { endian = "big" } = options;
  if (endian !== "big" && endian !== "little") {
    throw mismatch(action, 'endian to be "big" or "little"', endian);
  }
  return endian === "little";
}
