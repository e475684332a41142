// The simplest consumers, and the way to make any.

import type { Option } from "../../../option.ts";
import { checkFunction } from "../../base/check.ts";
import { None, Some } from "../../option/variants.ts";
import {
  type Gathering,
  type Kind,
  kind,
  ofItem,
  type Totalling,
} from "../plan.ts";
import { type Call, type Callback, type END, isEnd } from "../protocol.ts";
import type { Consumer } from "../run.ts";

/** `R` is what the public class says that `result` makes of such items. */
export function consumer<S, R>(
  kind: Kind<S>,
  f: Callback | undefined,
  state: S,
  result: (state: S) => unknown,
): Consumer<R> {
  return {
    // The engines hand `kind` and `result` only this state.
    kind: kind as Kind,
    result: result as (state: unknown) => R,
    // The public class has matched the plan's items with the callback's.
    f: f as Call | undefined,
    state,
  };
}

/** The item, or `None` for `END`. */
export function found<T>(item: T | typeof END): Option<T> {
  return isEnd(item) ? None : Some(item);
}

const COLLECT = /* @__PURE__ */ kind<Gathering, unknown>({
  push: ({ items }, item) => void items.push(item),
  shortcut: "gather",
  code: "$items.push(item);",
});

function itemsIn({ items }: Gathering): unknown[] {
  return items;
}

export function collect<T>(): Consumer<T[]> {
  return consumer(COLLECT, undefined, { items: [] }, itemsIn);
}

const JOIN = /* @__PURE__ */ kind<Gathering, unknown>({
  push: ({ items }, item) => void items.push(String(item)),
  code: `$items.push(
    typeof item === "string" || typeof item === "number" ? item : String(item));`,
});

export function join(separator: string): Consumer<string> {
  const result = ({ items }: Gathering): string => items.join(separator);
  return consumer(JOIN, undefined, { items: [] }, result);
}

const FOR_EACH = /* @__PURE__ */ kind<undefined, unknown>({
  ask: ofItem,
  push() {},
  code: "",
});

export function forEach(f: Callback): Consumer<void> {
  checkFunction(f, "forEach");
  return consumer(FOR_EACH, f, undefined, () => {});
}

function totalOf({ total }: Totalling): number {
  return total;
}

const COUNT = /* @__PURE__ */ kind<{ count: number }, unknown>({
  push: (state) => void state.count++,
  code: "#count++;",
});

export function count(): Consumer<number> {
  return consumer(COUNT, undefined, { count: 0 }, ({ count }) => count);
}

// The public class offers these two only for numbers.
const SUM = /* @__PURE__ */ kind<Totalling, unknown>({
  push: (state, item) => void (state.total += item as number),
  shortcut: "sum",
  code: "#total += item;",
});

const PRODUCT = /* @__PURE__ */ kind<Totalling, unknown>({
  push: (state, item) => void (state.total *= item as number),
  code: "#total *= item;",
});

export function sum(): Consumer<number> {
  return consumer(SUM, undefined, { total: 0 }, totalOf);
}

export function product(): Consumer<number> {
  return consumer(PRODUCT, undefined, { total: 1 }, totalOf);
}
