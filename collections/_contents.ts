import { sameValueZero } from "../_internal/base/compare.ts";
import { None } from "../option.ts";

/**
 * `None`, for the rare branch of a hot read. V8 leaves a property read that has
 * never run out of its optimised code, and then need not allocate the `Some`
 * of the other branch.
 */
export const MISS: { readonly none: None } = { none: None };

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

/**
 * What `work` makes of a copy of the items that `read` gives. They are read
 * again afterwards, because a callback may have replaced some and kept the size.
 */
export function reworked<T>(
  read: () => readonly T[],
  action: string,
  work: (items: readonly T[]) => T[],
): T[] {
  const before = read().slice();
  const result = work(before);
  const after = read();
  let isSame = before.length === after.length;
  for (let index = 0; isSame && index < before.length; index++) {
    isSame = sameValueZero(before[index], after[index]);
  }
  checkUnchanged(isSame, action);
  return result;
}
