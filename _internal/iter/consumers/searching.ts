// Consumers that stop as soon as they know their answer.

import type { Compare } from "../../../cmp.ts";
import type { Option } from "../../../option.ts";
import { checkComparator, checkFunction } from "../../base/check.ts";
import { natural } from "../../base/cmp.ts";
import { sameValueZero } from "../../base/compare.ts";
import { None, Some } from "../../option/variants.ts";
import { kind, ofItem } from "../plan.ts";
import { type Callback, END, isEnd, isTruthy } from "../protocol.ts";
import type { Consumer } from "../run.ts";
import { consumer, found } from "./basic.ts";

interface Search {
  /** The item that ended the search, or `END`. */
  match: unknown;
}

function stopAt(state: Search, item: unknown): typeof END {
  state.match = item;
  return END;
}

function matchOf({ match }: Search): Option<unknown> {
  return found(match);
}

function wasFound({ match }: Search): boolean {
  return !isEnd(match);
}

function wasNotFound({ match }: Search): boolean {
  return isEnd(match);
}

const FIRST = /* @__PURE__ */ kind<Search, unknown>({ push: stopAt });

export function first<T>(): Consumer<Option<T>> {
  return consumer(FIRST, undefined, { match: END }, matchOf);
}

const FIND = /* @__PURE__ */ kind<Search, unknown>({
  ask: ofItem,
  push: (state, item, passes) => isTruthy(passes) && stopAt(state, item),
  shortcut: "search",
  code: "if (answer) LEAVE;",
});

const FIND_FAILING = /* @__PURE__ */ kind<Search, unknown>({
  ask: ofItem,
  push: (state, item, passes) => isTruthy(passes) || stopAt(state, item),
  code: "if (!answer) LEAVE;",
});

export function find<T>(test: Callback): Consumer<Option<T>> {
  checkFunction(test, "find");
  return consumer(FIND, test, { match: END }, matchOf);
}

export function any(test: Callback): Consumer<boolean> {
  checkFunction(test, "test for any");
  return consumer(FIND, test, { match: END }, wasFound);
}

export function all(test: Callback): Consumer<boolean> {
  checkFunction(test, "test for all");
  return consumer(FIND_FAILING, test, { match: END }, wasNotFound);
}

const CONTAINS = /* @__PURE__ */ kind<Search & { wanted: unknown }, unknown>({
  push: (state, item) =>
    sameValueZero(item, state.wanted) && stopAt(state, item),
  code: "if (item === $wanted || item !== item) LEAVE;",
});

export function contains(wanted: unknown): Consumer<boolean> {
  return consumer(CONTAINS, undefined, { match: END, wanted }, wasFound);
}

const POSITION = /* @__PURE__ */ kind<Search & { passed: number }, unknown>({
  ask: ofItem,
  push: (state, item, passes) =>
    isTruthy(passes) ? stopAt(state, item) : state.passed++,
  code: "if (answer) LEAVE; #passed++;",
});

export function position(test: Callback): Consumer<Option<number>> {
  checkFunction(test, "find a position");
  return consumer(
    POSITION,
    test,
    { match: END, passed: 0 },
    (state) => wasFound(state) ? Some(state.passed) : None,
  );
}

const FIND_UNSORTED = /* @__PURE__ */ kind<
  Search & { hasPrevious: boolean; previous: unknown },
  unknown
>({
  ask: (f, item, { hasPrevious, previous }) =>
    !hasPrevious || f(previous, item),
  push(state, item, order) {
    state.hasPrevious = true;
    state.previous = item;
    const isInOrder = typeof order === "number" ? order <= 0 : isTruthy(order);
    return isInOrder || stopAt(state, item);
  },
  code: `if (!$hasPrevious) LEAVE;
    ASK f($previous, item);
    if (!(typeof answer === "number" ? answer <= 0 : answer)) LEAVE;
    $previous = item;`,
});

export function isSortedBy(compare: Callback = natural): Consumer<boolean> {
  checkComparator(compare, "isSortedBy");
  const state = { match: END, hasPrevious: false, previous: undefined };
  return consumer(FIND_UNSORTED, compare, state, wasNotFound);
}

type Pair<T> = [Option<T>, Option<T>];

/** Takes the pairs of `zipLongest`. */
export function eq(): Consumer<boolean> {
  return all((pair: Pair<unknown>) =>
    "value" in pair[0] && "value" in pair[1] &&
    sameValueZero(pair[0].value, pair[1].value)
  );
}

const FIND_UNEQUAL = /* @__PURE__ */ kind<
  Search & { others: ArrayLike<unknown>; index: number },
  unknown
>({
  push: (state, item) =>
    state.index < state.others.length &&
      sameValueZero(item, state.others[state.index++]) || stopAt(state, item),
  code: `if (#index >= $others.length || item !== $others[#index]) LEAVE;
    #index++;`,
});

/** `eq` without the pairs, for a sync run against an array. */
export function eqArray(others: ArrayLike<unknown>): Consumer<boolean> {
  return consumer(
    FIND_UNEQUAL,
    undefined,
    { match: END, others, index: 0 },
    (state) => wasNotFound(state) && state.index >= others.length,
  );
}

const CMP = /* @__PURE__ */ kind<
  { order: number; compare: Compare<never> },
  unknown
>({
  push(state, pair) {
    // The public class has matched the items with the comparator's.
    const { 0: a, 1: b } = pair as Pair<never>;
    const { compare } = state;
    if (!("value" in a)) state.order = -1;
    else if (!("value" in b)) state.order = 1;
    else state.order = Math.sign(compare(a.value, b.value)) || 0;
    return state.order === 0 || END;
  },
  code: `if (!("value" in item[0] && "value" in item[1])) LEAVE;
    #order = Math.sign($compare(item[0].value, item[1].value)) || 0;
    if (#order !== 0) STOP;`,
});

/** Takes the pairs of `zipLongest`. */
export function cmp<T>(compare: Compare<T> = natural): Consumer<number> {
  checkComparator(compare, "cmp");
  return consumer(CMP, undefined, { order: 0, compare }, ({ order }) => order);
}
