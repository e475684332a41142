// Consumers that stop as soon as they know their answer.

import type { Compare } from "../../../cmp.ts";
import type { Option } from "../../../option.ts";
import { checkComparator, checkFunction } from "../../base/check.ts";
import { natural } from "../../base/cmp.ts";
import { sameValueZero } from "../../base/compare.ts";
import { None, Some } from "../../option/variants.ts";
import type { Callback } from "../plan.ts";
import { type Consumer, END } from "../protocol.ts";
import { all, any, custom } from "./basic.ts";

export function contains(wanted: unknown): Consumer<boolean> {
  return any((item) => sameValueZero(item, wanted));
}

export function position(test: Callback): Consumer<Option<number>> {
  checkFunction(test, "find a position");
  let index = -1;
  let isFound = false;
  return custom(test, (_, passes) => {
    index++;
    return isFound = Boolean(passes);
  }, () => isFound ? Some(index) : None);
}

export function isSortedBy<T>(
  compare: (a: T, b: T) => number | boolean = natural,
): Consumer<boolean> {
  checkComparator(compare, "isSortedBy");
  let previous: T | typeof END = END;
  return all((item: T) => {
    const order = previous === END || compare(previous, item);
    previous = item;
    return typeof order === "number" ? order <= 0 : order;
  });
}

/** Takes the pairs of `zipLongest`. */
export function eq(): Consumer<boolean> {
  return all(([a, b]: [Option<unknown>, Option<unknown>]) =>
    a.kind === "Some" && b.contains(a.value)
  );
}

/** Takes the pairs of `zipLongest`. */
export function cmp<T>(compare: Compare<T> = natural): Consumer<number> {
  checkComparator(compare, "cmp");
  let order = 0;
  return custom(undefined, ([a, b]: [Option<T>, Option<T>]) => {
    if (a.kind === "None") order = -1;
    else if (b.kind === "None") order = 1;
    else order = Math.sign(compare(a.value, b.value)) || 0;
    return order !== 0;
  }, () => order);
}
