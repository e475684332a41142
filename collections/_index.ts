import { checkInteger } from "../_internal/base/check.ts";
import { excerpt } from "../_internal/base/show.ts";

// In a sequence, a negative index counts from the end.

/** The position to read at, which may be out of range. */
export function resolveIndex(
  index: number,
  size: number,
  action: string,
): number {
  checkWhole(index, action);
  return index < 0 ? index + size : index;
}

/** The position of the item to write to. */
export function itemIndex(index: number, size: number, action: string): number {
  const position = resolveIndex(index, size, action);
  if (position >= 0 && position < size) return position;
  throw outOfRange(index, size, action);
}

/** A position between items, from before the first to after the last. */
export function gapIndex(index: number, size: number, action: string): number {
  const position = resolveIndex(index, size, action);
  if (position >= 0 && position <= size) return position;
  throw outOfRange(index, size, action);
}

/** The positions of a range to write to. */
export function gapRange(
  [start, end]: readonly [number, number],
  size: number,
  action: string,
): [start: number, end: number] {
  const from = gapIndex(start, size, action);
  const to = gapIndex(end, size, action);
  if (from <= to) return [from, to];
  throw new RangeError(
    `Cannot ${action}: the range from ${start} to ${end} runs backwards`,
  );
}

/** Throws `RangeError` unless a sequence can be rotated by `count`. */
export function checkRotation(
  count: number,
  size: number,
  action: string,
): void {
  checkInteger(count, 0, action, "count");
  if (count > size) {
    throw new RangeError(
      `Cannot ${action}: count ${count} is more than the size, ${size}`,
    );
  }
}

/** Throws `RangeError` on a fraction or NaN. An infinity is just out of range. */
export function checkWhole(index: number, action: string): void {
  if (!Number.isInteger(index) && index !== Infinity && index !== -Infinity) {
    throw new RangeError(
      `Cannot ${action}: index must be an integer, found ${excerpt(index)}`,
    );
  }
}

function outOfRange(index: number, size: number, action: string): RangeError {
  return new RangeError(
    `Cannot ${action}: index ${index} is out of range for size ${size}`,
  );
}
