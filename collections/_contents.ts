import { sameValueZero } from "../_equals.ts";
import type { Iter } from "../iter.ts";

/**
 * Gives a collection whose layout depends on its history an own, enumerable
 * `items` that does not, which is what deep-equality assertions then compare.
 * Every instance of a class must pass the same `get`, to share one shape.
 */
export function exposeItems<C>(collection: C, get: (this: C) => unknown): void {
  Object.defineProperty(collection, "items", { enumerable: true, get });
}

/** Whether two sequences of the same size hold the same items in order. */
export function sameItems<T>(a: Iterable<T>, b: Iterable<T>): boolean {
  const others = b[Symbol.iterator]();
  for (const item of a) {
    if (!sameValueZero(item, others.next().value)) return false;
  }
  return true;
}

/**
 * Throws `TypeError` if a callback changed the collection, because storing
 * what was worked out from the old contents would then lose or revive items.
 */
export function checkUnchanged(isUnchanged: boolean, action: string): void {
  if (!isUnchanged) {
    throw new TypeError(`Cannot ${action}: the callback changed it meanwhile`);
  }
}

/** What `work` makes of a sequence's items, worked out before any is touched. */
export function reworked<T>(
  sequence: { readonly size: number; iter(): Iter<T> },
  action: string,
  work: (items: Iter<T>) => Iter<T>,
): T[] {
  const { size } = sequence;
  // The limit ends the run even if a callback pushes on every call.
  const items = work(sequence.iter().take(size)).collect();
  checkUnchanged(sequence.size === size, action);
  return items;
}
