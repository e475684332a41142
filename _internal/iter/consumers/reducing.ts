// Consumers that boil the items down to one value.

import type { Compare } from "../../../cmp.ts";
import type { Option } from "../../../option.ts";
import { appendOf, type Combiner } from "../../base/append.ts";
import { checkComparator, checkFunction } from "../../base/check.ts";
import { natural } from "../../base/cmp.ts";
import { None, Some } from "../../option/variants.ts";
import type { Callback } from "../plan.ts";
import { type Consumer, END } from "../protocol.ts";
import { custom, fold, found } from "./basic.ts";

export function reduce<T>(
  f: (accumulator: T, item: T) => unknown,
): Consumer<Option<T>> {
  checkFunction(f, "reduce");
  const step = (accumulator: T | typeof END, item: T): unknown =>
    accumulator === END ? item : f(accumulator, item);
  return { ...fold<T | typeof END>(END, step), finish: found<T> };
}

export function last<T>(): Consumer<Option<T>> {
  return reduce<T>((_, item) => item);
}

export function product(): Consumer<number> {
  return fold(1, (product, item: number) => product * item);
}

export function foldMap<M>(monoid: Combiner<M>, f: Callback): Consumer<M> {
  checkFunction(f, "foldMap");
  const append = appendOf(monoid);
  let total = monoid.empty();
  return custom(f, (_, answer: M) => {
    total = append(total, answer);
  }, () => total);
}

export function join(separator: string): Consumer<string> {
  const parts: string[] = [];
  return custom(undefined, (item) => {
    parts.push(String(item));
  }, () => parts.join(separator));
}

/** The first of the least items, or the last of the greatest. */
export function extremeBy<T>(
  op: "min" | "max",
  compare: Compare<T>,
): Consumer<Option<T>> {
  checkComparator(compare, `${op}By`);
  return extreme(op, undefined, compare);
}

/** Like {@linkcode extremeBy}, in the natural order of a key. */
export function extremeByKey<T>(
  op: "min" | "max",
  key: (item: T) => unknown,
): Consumer<Option<T>> {
  checkFunction(key, `${op}ByKey`);
  return extreme(op, key, natural);
}

function extreme<T, K>(
  op: "min" | "max",
  key: ((item: T) => unknown) | undefined,
  compare: Compare<K>,
): Consumer<Option<T>> {
  let best: { item: T; key: K } | undefined;
  return custom(key, (item: T, key: K) => {
    if (!best || compare(best.key, key) > 0 === (op === "min")) {
      best = { item, key };
    }
  }, () => best ? Some(best.item) : None);
}
