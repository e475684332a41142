// Adapters that must see every item before they yield one.

import type { Compare } from "../../../cmp.ts";
import {
  checkComparator,
  checkFunction,
  checkLimit,
} from "../../base/check.ts";
import { natural } from "../../base/cmp.ts";
import { Best, sortByKeys } from "../ordering.ts";
import {
  arraySource,
  type Kind,
  kind,
  ofItem,
  type Plan,
  stage,
} from "../plan.ts";
import { type Callback, SKIP } from "../protocol.ts";
import { calling, itself } from "./basic.ts";
import { discard } from "./nesting.ts";

const REVERSE = /* @__PURE__ */ kind<{ items: unknown[] }>({
  start: () => ({ items: [] }),
  push: ({ items }, item) => (items.push(item), SKIP),
  finish: ({ items }) => arraySource(items.reverse()),
  code: "$items.push(item); continue;",
});

export function reverseBuffered(plan: Plan): Plan {
  return stage(plan, REVERSE);
}

const SORT_BY = /* @__PURE__ */ kind({
  start: (compare: Compare<unknown>) => ({ compare, items: [] as unknown[] }),
  push: ({ items }, item) => (items.push(item), SKIP),
  finish: ({ items, compare }) =>
    arraySource(
      // `Array.prototype.sort` would put `undefined` last without asking.
      compare === natural || items.includes(undefined)
        ? sortByKeys(items, items, compare)
        : items.sort(compare),
    ),
  code: "$items.push(item); continue;",
});

export function sortBy<T>(plan: Plan, compare: Compare<T> = natural): Plan {
  checkComparator(compare, "sortBy");
  // The public class has matched the plan's items with the comparator's.
  return stage(plan, SORT_BY, undefined, compare as Compare<unknown>);
}

const SORT_BY_KEY = /* @__PURE__ */ kind<Record<"items" | "keys", unknown[]>>({
  start: () => ({ items: [], keys: [] }),
  ask: ofItem,
  push: (
    { items, keys },
    item,
    key,
  ) => (items.push(item), keys.push(key), SKIP),
  finish: ({ items, keys }) => arraySource(sortByKeys(items, keys, natural)),
  code: "$items.push(item); $keys.push(answer); continue;",
});

export function sortByKey(plan: Plan, key: Callback): Plan {
  return calling(plan, SORT_BY_KEY, "sortByKey", key);
}

// Most numbers lose at once, to the worst key that is kept.
function keeping(compare: Compare<unknown>, loses: string): Kind<Best, number> {
  return kind({
    start: (count: number) => new Best(count, compare),
    ask: ofItem,
    push: (best, item, key) => (best.offer(item, key), SKIP),
    finish: (best) => arraySource(best.sorted()),
    code: `if (typeof answer === "number" && answer ${loses} #bound) continue;
      if (typeof answer === "number" || !$isFull) LEAVE;
      if ($compare(answer, $worst) < 0) LEAVE;
      continue;`,
  });
}

const SMALLEST = /* @__PURE__ */ keeping(natural, ">=");
const LARGEST = /* @__PURE__ */ keeping(descending, "<=");

const FIRST_BY = /* @__PURE__ */ kind({
  start: (order: { count: number; compare: Compare<unknown> }) =>
    new Best(order.count, order.compare),
  ask: (_, item, { isFull, compare, worst }) =>
    !isFull || compare(item, worst) < 0,
  push: (best, item, belongs) => (belongs && best.admit(item, item), SKIP),
  finish: (best) => arraySource(best.sorted()),
  code: `if (!$isFull) LEAVE;
    ASK $compare(item, $worst) < 0;
    if (answer) LEAVE;
    continue;`,
});

function descending(a: unknown, b: unknown): number {
  return natural(b, a);
}

export function best(
  plan: Plan,
  action: `k${"Smallest" | "Largest"}${"" | "ByKey"}`,
  count: number,
  key: Callback,
): Plan {
  checkLimit(count, 0, action, "the count");
  checkFunction(key, action);
  if (count === 0) return discard(plan);
  const kind = action.startsWith("kSmallest") ? SMALLEST : LARGEST;
  return stage(plan, kind, key, count);
}

/** Past this, sorting everything is faster than a heap. */
const MAX_KEPT = 10_000;

/** `plan`, for one who reads only `count` items: a sort need keep no more. */
export function keepingFirst(plan: Plan, count: number): Plan {
  const { kind, upstream, f, arg } = plan;
  if (upstream === undefined || count > MAX_KEPT) return plan;
  if (kind === SORT_BY_KEY) return stage(upstream, SMALLEST, f, count);
  if (kind !== SORT_BY) return plan;
  if (arg === natural) return stage(upstream, SMALLEST, itself, count);
  // It is what `sortBy` put there.
  const compare = arg as Compare<unknown>;
  return stage(upstream, FIRST_BY, undefined, { count, compare });
}
