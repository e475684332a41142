import { appendOf, type Combiner } from "../../_internal/base/append.ts";
import { mismatch } from "../../_internal/base/check.ts";

export function concatAll<T>(monoid: Combiner<T>, items: Iterable<T>): T {
  checkMonoid(monoid, "combine items");
  const append = appendOf(monoid);
  let total = monoid.empty();
  for (const item of items) total = append(total, item);
  return total;
}

export function intercalate<T>(
  monoid: Combiner<T>,
  items: Iterable<T>,
  options: IntercalateOptions<T>,
): T {
  if (!("separator" in Object(options))) {
    throw mismatch("intercalate", "options with a separator", options);
  }
  return concatAll(monoid, separated(items, options.separator));
}

function* separated<T>(items: Iterable<T>, separator: T): Generator<T> {
  let isFirst = true;
  for (const item of items) {
    if (!isFirst) yield separator;
    isFirst = false;
    yield item;
  }
}

/** Throws `TypeError` unless `monoid` is one. */
export function checkMonoid<T>(monoid: Combiner<T>, action: string): void {
  if (
    typeof monoid?.empty !== "function" || typeof monoid.concat !== "function"
  ) {
    throw mismatch(action, "a monoid { empty, concat }", monoid);
  }
}

/** What `Monoid.intercalate` puts between items. */
export interface IntercalateOptions<T> {
  /** Goes between each two items. */
  separator: T;
}
