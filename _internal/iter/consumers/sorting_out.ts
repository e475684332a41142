// Consumers that sort the items out into several containers.

import { checkFunction } from "../../base/check.ts";
import type { Consumer } from "../protocol.ts";
import { custom } from "./basic.ts";

export function partition<T>(test: (item: T) => unknown): Consumer<[T[], T[]]> {
  checkFunction(test, "partition");
  const sides: [T[], T[]] = [[], []];
  return custom(test, (item, passes) => {
    sides[passes ? 0 : 1].push(item);
  }, () => sides);
}

export function unzip<A, B>(): Consumer<[A[], B[]]> {
  const sides: [A[], B[]] = [[], []];
  return custom(undefined, (pair: readonly [A, B]) => {
    sides[0].push(pair[0]);
    sides[1].push(pair[1]);
  }, () => sides);
}

export function groupBy<T, K>(
  key: (item: T) => unknown,
): Consumer<Map<K, T[]>> {
  checkFunction(key, "groupBy");
  const groups = new Map<K, T[]>();
  return custom(key, (item, key: K) => {
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }, () => groups);
}

export function countsBy<T, K>(
  key: (item: T) => unknown = (item) => item,
): Consumer<Map<K, number>> {
  checkFunction(key, "countsBy");
  const counts = new Map<K, number>();
  return custom(key, (_, key: K) => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }, () => counts);
}
