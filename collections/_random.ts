import { checkFunction, mismatch } from "../_internal/base/check.ts";
import { excerpt } from "../_internal/base/show.ts";

/** Where `shuffle`, `choose` and `sample` take their chance from. */
export interface ShuffleOptions {
  /**
   * Returns a number from 0 up to, but not including, 1. The default is
   * `Math.random`, which is not fit for secrets.
   */
  readonly random?: (() => number) | undefined;
}

/** `count` of the items, at most all, with every selection and order as likely. */
export function sampleOf<T>(
  items: readonly T[],
  count: number,
  options: ShuffleOptions,
  action: string,
): T[] {
  if (typeof options !== "object" || options === null) {
    throw mismatch(action, "options such as { random }", options);
  }
  const { random = Math.random } = options;
  checkFunction(random, action);
  const size = items.length;
  const pickFrom = (start: number) =>
    start + Math.floor(fraction(random, action) * (size - start));

  // Fisher-Yates, stopped early. A small sample notes its swaps, to stay
  // O(count); a large one makes them on a copy.
  if (count * 16 < size) {
    const moved = new Map<number, number>();
    return Array.from({ length: count }, (_, index) => {
      const picked = pickFrom(index);
      const item = items[moved.get(picked) ?? picked];
      moved.set(picked, moved.get(index) ?? index);
      return item;
    });
  }
  const copy = [...items];
  for (let index = 0; index < count && index < size - 1; index++) {
    const picked = pickFrom(index);
    const item = copy[picked];
    copy[picked] = copy[index];
    copy[index] = item;
  }
  return count < size ? copy.slice(0, count) : copy;
}

function fraction(random: () => number, action: string): number {
  const value = random();
  if (typeof value === "number" && value >= 0 && value < 1) return value;
  throw new RangeError(
    `Cannot ${action}: random must return a number from 0 up to 1, ` +
      `found ${excerpt(value)}`,
  );
}
