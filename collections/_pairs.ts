// What the maps have in common.

import { mismatch } from "../_internal/base/check.ts";
import { sameValueZero } from "../_internal/base/compare.ts";
import { isPlainObject } from "../_internal/base/recognise.ts";
import { excerpt } from "../_internal/base/show.ts";
import type { Option } from "../option.ts";
import { checkIterable } from "./_arguments.ts";
import {
  isPlainJson,
  readTagged,
  tag,
  type TaggedJson,
  untag,
} from "./_json.ts";

/** Calls `insert` with each pair. Throws `TypeError` at anything else. */
export function forEachPair<K, V>(
  pairs: Iterable<readonly [K, V]>,
  action: string,
  insert: (key: K, value: V) => void,
): void {
  checkIterable(pairs, action);
  for (const pair of pairs) {
    checkPair(pair, action);
    insert(pair[0], pair[1]);
  }
}

/** The JSON form of a map. */
export function pairsToJson<K, V>(pairs: [K, V][]): [K, V][] | TaggedJson {
  return pairs.every(([key]) => isPlainJson(key)) ? pairs : {
    kind: "Tagged",
    value: pairs.map(([key, value]) => [tag(key), value]),
  };
}

/** The pairs that `source` stands for, if it is tagged, or else `source`. */
export function restorePairs<K, V>(
  source: Iterable<readonly [K, V]> | TaggedJson,
  action: string,
): Iterable<readonly [K, V]> {
  const restored = readTagged(source)?.map((pair) => {
    checkPair(pair, action);
    return [untag(pair[0]), pair[1]];
  });
  // What JSON holds is the caller's word; `forEachPair` checks the rest.
  return (restored ?? source) as Iterable<readonly [K, V]>;
}

/** The fields of a record. Throws `TypeError` on a `Map`, which shows none. */
export function pairsOfRecord<R extends object>(
  record: R,
  action: string,
): [string, R[keyof R & (string | number)]][] {
  if (!isPlainObject(record)) throw mismatch(action, "a plain object", record);
  return Object.entries(record);
}

/** A record of the pairs. Throws `TypeError` rather than lose one. */
export function recordOf<V>(map: ReadonlyMap<unknown, V>): Record<string, V> {
  const action = "make a record";
  for (const key of map.keys()) {
    if (typeof key === "string") continue;
    if (typeof key !== "number") {
      throw mismatch(action, "a string or a number as a key", key);
    }
    if (map.has(`${key}`)) {
      throw new TypeError(
        `Cannot ${action}: ${key} and ${excerpt(`${key}`)} are both keys`,
      );
    }
  }
  // Unlike an assignment, it never runs the setter of `__proto__`.
  return Object.fromEntries(map);
}

/** Whether `get` finds each of the pairs. */
export function hasPairs<K, V>(
  pairs: Iterable<readonly [K, V]>,
  get: (key: K) => Option<V>,
): boolean {
  for (const [key, value] of pairs) {
    const found = get(key);
    if (found.isNone() || !sameValueZero(found.value, value)) return false;
  }
  return true;
}

function checkPair(
  pair: unknown,
  action: string,
): asserts pair is readonly unknown[] {
  if (!Array.isArray(pair) || pair.length !== 2) {
    throw mismatch(action, "a [key, value] pair", pair);
  }
}
