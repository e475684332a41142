// What `Monoid` does; monoid.ts has its public types and the docs.
import {
  appendOf,
  canAppend,
  type Combiner,
  withAppend,
} from "../_internal/base/append.ts";
import { mismatch } from "../_internal/base/check.ts";
import { membersOf, reshape } from "../_internal/base/group.ts";
import { None, type Option, Some } from "../option.ts";
import { checkSemigroup, type Semigroup } from "./semigroup.ts";

export function array<T>(): Combiner<T[]> {
  return withAppend<T[]>(
    { empty: () => [], concat: (a, b) => [...a, ...b] },
    (total, items) => {
      for (const item of items) total.push(item);
      return total;
    },
  );
}

export function option<T>(values: Semigroup<T>): Combiner<Option<T>> {
  checkSemigroup(values, "combine options");
  const monoid: Combiner<Option<T>> = {
    empty: () => None,
    concat: (a, b) =>
      a.isNone() ? b : b.isNone() ? a : Some(values.concat(a.value, b.value)),
  };
  if (!canAppend(values)) return monoid;

  const append = appendOf(values);
  return withAppend(
    monoid,
    (total, item) =>
      item.isNone() ? total : Some(
        append(total.isNone() ? values.empty() : total.value, item.value),
      ),
  );
}

export function map<K, V>(values: Semigroup<V>): Combiner<Map<K, V>> {
  checkSemigroup(values, "combine maps");

  function mergeInto(total: Map<K, V>, other: Map<K, V>): Map<K, V> {
    for (const [key, value] of other) {
      // `has` vouches for the value, which may itself be undefined.
      const old = total.get(key) as V;
      total.set(key, total.has(key) ? values.concat(old, value) : value);
    }
    return total;
  }

  const monoid: Combiner<Map<K, V>> = {
    empty: () => new Map(),
    concat: (a, b) => mergeInto(new Map(a), b),
  };
  if (!canAppend(values)) return withAppend(monoid, mergeInto);

  // Values that start from their own `empty()` can grow in place as well.
  const append = appendOf(values);
  return withAppend(monoid, (total, other) => {
    for (const [key, value] of other) {
      // As above.
      const old = total.has(key) ? total.get(key) as V : values.empty();
      total.set(key, append(old, value));
    }
    return total;
  });
}

type Fields = Record<string, unknown>;

/** Serves both records and tuples, whose keys are their indices. */
export function struct(
  fields: Record<string, Combiner<unknown>> | Combiner<unknown>[],
): Combiner<Fields> {
  const monoids = [...membersOf(fields, "combine fields")];
  const keys = Object.keys(fields);
  keys.forEach((key, at) => checkMonoid(monoids[at], `combine field ${key}`));
  const appends = monoids.map(appendOf);
  const shape = Array.isArray(fields) ? fields : { ...fields };
  const build = (field: (monoid: Combiner<unknown>, key: string) => unknown) =>
    // Shaped like `fields`, so it has every key.
    reshape(shape, keys.map((key, at) => field(monoids[at], key))) as Fields;

  return withAppend<Fields>({
    empty: () => build((monoid) => monoid.empty()),
    concat: (a, b) => build((monoid, key) => monoid.concat(a[key], b[key])),
  }, (total, item) => {
    keys.forEach((key, at) => total[key] = appends[at](total[key], item[key]));
    return total;
  });
}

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
function checkMonoid<T>(monoid: Combiner<T>, action: string): void {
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
