import { mismatch } from "../_internal/base/check.ts";
import { addMethod } from "../_internal/base/hooks.ts";
import { brandOf } from "../_internal/base/recognise.ts";
import { PLAN, planOf } from "../_internal/iter/plan.ts";
import { Iter } from "../iter.ts";

/** Throws `TypeError` unless `items` is an iterable of items. */
export function checkIterable(items: Iterable<unknown>, action: string): void {
  const brand = brandOf(items);
  if (
    typeof items?.[Symbol.iterator] !== "function" ||
    // These two are iterable for `yield*` alone.
    brand === "Option" || brand === "Result"
  ) {
    throw mismatch(action, "an iterable", items);
  }
}

/** A fresh array of the items, without holes. */
export function arrayOf<T>(items: Iterable<T>, action: string): T[] {
  checkIterable(items, action);
  return [...items];
}

/** The items, read lazily. */
export function iterOf<T>(items: Iterable<T>, action: string): Iter<T> {
  checkIterable(items, action);
  return Iter.from(items);
}

/** Makes `Iter.from(collection)` its `iter()`, which reverses without a buffer. */
export function addPlan(type: { prototype: { iter(): Iter<unknown> } }): void {
  addMethod(type, PLAN, function () {
    return planOf(this.iter());
  });
}

/** Throws `TypeError` unless `other` is a collection of the type `name`. */
export function checkComparable(other: unknown, name: string): void {
  if (brandOf(other) !== name) {
    throw mismatch(`compare with a ${name}`, `another ${name}`, other);
  }
}

/** The error for `new Vec([1, 2])` and the like, which would drop the items. */
export function itemsInConstructor(name: string): TypeError {
  return new TypeError(
    `Cannot make a ${name}: its constructor takes no items, ` +
      `so use ${name}.from(items)`,
  );
}
