// Adapters that must see every item before they yield one.

import type { Compare } from "../../../cmp.ts";
import { checkComparator, checkFunction } from "../../base/check.ts";
import { natural } from "../../base/cmp.ts";
import { arraySource, type Plan } from "../plan.ts";
import { SKIP } from "../protocol.ts";
import { step } from "./stateful.ts";

export function reverseBuffered(plan: Plan): Plan {
  return buffered(plan, (items) => items.reverse());
}

export function sortBy<T>(plan: Plan, compare: Compare<T> = natural): Plan {
  checkComparator(compare, "sortBy");
  return buffered<T>(plan, (items) =>
    // `Array.prototype.sort` would put `undefined` last without asking.
    items.some((item) => item === undefined)
      ? sortByKeys(items, items, compare)
      : items.sort(compare));
}

export function sortByKey<T>(plan: Plan, key: (item: T) => unknown): Plan {
  checkFunction(key, "sortByKey");
  return buffered(plan, (items, keys) => sortByKeys(items, keys, natural), key);
}

function sortByKeys<T, K>(items: T[], keys: K[], compare: Compare<K>): T[] {
  return items.map((_, index) => index)
    .sort((a, b) => compare(keys[a], keys[b]))
    .map((index) => items[index]);
}

function buffered<T>(
  plan: Plan,
  reorder: (items: T[], keys: unknown[]) => T[],
  key?: (item: T) => unknown,
): Plan {
  return step<T>(plan, () => {
    const items: T[] = [];
    const keys: unknown[] = [];
    return {
      ask: key,
      push(item, answer) {
        items.push(item);
        if (key) keys.push(answer);
        return SKIP;
      },
      finish: () => arraySource(reorder(items, keys)),
    };
  });
}
