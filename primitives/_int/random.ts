import { checkSafe } from "../_arguments.ts";

/**
 * An integer from `start` up to but not including `end`, each equally likely,
 * from `crypto.getRandomValues`.
 *
 * ```ts
 * import { Int } from "@ochre/std";
 * import { assert } from "@std/assert";
 *
 * assert([1, 2, 3, 4, 5, 6].includes(Int.random(1, 7)));
 * ```
 *
 * @throws {RangeError} Unless `start` is below `end`.
 */
export function random(start: number, end: number): number {
  const action = "pick a random integer";
  checkSafe(start, action);
  checkSafe(end, action);
  if (start >= end) {
    throw new RangeError(
      `Cannot ${action}: the range from ${start} up to ${end} is empty`,
    );
  }
  const span = BigInt(end) - BigInt(start);
  // Words from here up would favour the start of the range.
  const unfair = (1n << 64n) - (1n << 64n) % span;
  const word = new BigUint64Array(1);
  do crypto.getRandomValues(word); while (word[0] >= unfair);
  return Number(BigInt(start) + word[0] % span);
}
