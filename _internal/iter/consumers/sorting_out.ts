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
// finds the cell of the item's key, and the second adds the item to that cell.
// With cells, each item costs one look in the map and not two.

interface Cell {
  total: unknown;
}

interface Totals {
  readonly cells: Map<unknown, Cell>;
  readonly makeInitial: () => unknown;
  readonly appender: Pick<Combiner<unknown>, "concat"> | undefined;
  cell: Cell;
}

const FIND_CELL = /* @__PURE__ */ kind<Totals>({
  ask: ofItem,
  push(state, item, key) {
    const { cells, makeInitial } = state;
    let cell = cells.get(key);
    if (cell === undefined) cells.set(key, cell = { total: makeInitial() });
    state.cell = cell;
    return item;
  },
  code: `let cell = $cells.get(answer);
    if (cell === undefined) $cells.set(answer, cell = { total: $makeInitial() });
    state.cell = cell;`,
});

const FOLD_CELL = /* @__PURE__ */ kind<Totals, unknown>({
  ask: (f, item, { cell }) => f(cell.total, item),
  push: ({ cell }, _, answer) => void (cell.total = answer),
  code: "const { cell } = state; ASK f(cell.total, item); cell.total = answer;",
});

const APPEND_TO_CELL = /* @__PURE__ */ kind<Totals, unknown>({
  ask: ofItem,
  push: ({ cell, appender }, _, answer) =>
    void (cell.total = appender?.concat(cell.total, answer)),
  code: `const { cell } = state;
    cell.total = $appender.concat(cell.total, answer);`,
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
  const cell = { total: undefined };
  const totals: Totals = { cells: new Map(), makeInitial, appender, cell };
  return [
    stage(plan, FIND_CELL, key, totals),
    consumer(appender ? APPEND_TO_CELL : FOLD_CELL, f, totals, totalsOf),
  ];
}

function totalsOf({ cells }: Totals): Map<unknown, unknown> {
  // In place, since there may be many keys.
  const totals: Map<unknown, unknown> = cells;
  cells.forEach(({ total }, key) => totals.set(key, total));
  return totals;
}
