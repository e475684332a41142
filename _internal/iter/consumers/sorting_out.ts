// Consumers that sort the items out into several containers.

import { appenderOf, type Combiner } from "../../base/append.ts";
import { checkFunction } from "../../base/check.ts";
import { kind, ofItem, type Plan, stage } from "../plan.ts";
import { type Callback, isTruthy } from "../protocol.ts";
import type { Consumer } from "../run.ts";
import { itself } from "../stages/basic.ts";
import { consumer } from "./basic.ts";

type Sides = Record<"left" | "right", unknown[]>;

function bothSides({ left, right }: Sides): unknown[][] {
  return [left, right];
}

const PARTITION = /* @__PURE__ */ kind<Sides, unknown>({
  ask: ofItem,
  push: ({ left, right }, item, passes) =>
    (isTruthy(passes) ? left : right).push(item),
  code: "if (answer) $left.push(item); else $right.push(item);",
});

export function partition<T>(test: Callback): Consumer<[T[], T[]]> {
  checkFunction(test, "partition");
  return consumer(PARTITION, test, { left: [], right: [] }, bothSides);
}

const UNZIP = /* @__PURE__ */ kind<Sides, unknown>({
  push({ left, right }, item) {
    // The public class offers it only for pairs.
    const pair = item as unknown[];
    left.push(pair[0]);
    right.push(pair[1]);
  },
  code: "$left.push(item[0]); $right.push(item[1]);",
});

export function unzip<A, B>(): Consumer<[A[], B[]]> {
  return consumer(UNZIP, undefined, { left: [], right: [] }, bothSides);
}

const GROUP_BY = /* @__PURE__ */ kind<
  { groups: Map<unknown, unknown[]> },
  unknown
>({
  ask: ofItem,
  push: ({ groups }, item, key) =>
    groups.get(key)?.push(item) ?? groups.set(key, [item]),
  code: `const group = $groups.get(answer);
    if (group === undefined) $groups.set(answer, [item]);
    else group.push(item);`,
});

export function groupBy<T, K>(key: Callback): Consumer<Map<K, T[]>> {
  checkFunction(key, "groupBy");
  return consumer(GROUP_BY, key, { groups: new Map() }, ({ groups }) => groups);
}

const COUNTS_BY = /* @__PURE__ */ kind<
  { counts: Map<unknown, number> },
  unknown
>({
  ask: ofItem,
  push: ({ counts }, _, key) => counts.set(key, (counts.get(key) ?? 0) + 1),
});

export function countsBy<K>(key: Callback = itself): Consumer<Map<K, number>> {
  checkFunction(key, "countsBy");
  return consumer(
    COUNTS_BY,
    key,
    { counts: new Map() },
    ({ counts }) => counts,
  );
}

// A fold by key has two callbacks to wait for, so it is two steps: the first
// finds the key and its total, and the second adds the item to that.

interface Totals {
  readonly totals: Map<unknown, unknown>;
  readonly makeInitial: () => unknown;
  readonly appender: Pick<Combiner<unknown>, "concat"> | undefined;
  key: unknown;
  total: unknown;
}

const FIND_TOTAL = /* @__PURE__ */ kind<Totals>({
  ask: ofItem,
  push(state, item, key) {
    const { totals, makeInitial } = state;
    const total = totals.get(key);
    state.key = key;
    state.total = total !== undefined || totals.has(key)
      ? total
      : makeInitial();
    return item;
  },
  code: `const total = $totals.get(answer);
    state.key = answer;
    state.total = total !== undefined || $totals.has(answer)
      ? total : $makeInitial();`,
});

const FOLD_TOTAL = /* @__PURE__ */ kind<Totals, unknown>({
  ask: (f, item, { total }) => f(total, item),
  push: ({ totals, key }, _, answer) => totals.set(key, answer),
  code: "ASK f(state.total, item); $totals.set(state.key, answer);",
});

const APPEND_TO_TOTAL = /* @__PURE__ */ kind<Totals, unknown>({
  ask: ofItem,
  push: ({ totals, key, total, appender }, _, answer) =>
    totals.set(key, appender?.concat(total, answer)),
  code: "$totals.set(state.key, $appender.concat(state.total, answer));",
});

type ByKey<K, A> = [Plan, Consumer<Map<K, A>>];

export function foldBy<K, A>(
  plan: Plan,
  key: Callback,
  makeInitial: () => A,
  f: Callback,
): ByKey<K, A> {
  for (const callback of [key, makeInitial, f]) {
    checkFunction(callback, "foldBy");
  }
  return byKey(plan, key, f, makeInitial, undefined);
}

export function foldMapBy<K, M>(
  plan: Plan,
  key: Callback,
  monoid: Combiner<M>,
  f: Callback,
): ByKey<K, M> {
  checkFunction(key, "foldMapBy");
  checkFunction(f, "foldMapBy");
  checkFunction(monoid?.empty, "foldMapBy with this monoid");
  return byKey(plan, key, f, () => monoid.empty(), appenderOf(monoid));
}

function byKey<K, A>(
  plan: Plan,
  key: Callback,
  f: Callback,
  makeInitial: Totals["makeInitial"],
  appender: Totals["appender"],
): ByKey<K, A> {
  const state: Totals = {
    totals: new Map(),
    makeInitial,
    appender,
    key: undefined,
    total: undefined,
  };
  const last = appender ? APPEND_TO_TOTAL : FOLD_TOTAL;
  return [
    stage(plan, FIND_TOTAL, key, state),
    consumer(last, f, state, ({ totals }) => totals),
  ];
}
