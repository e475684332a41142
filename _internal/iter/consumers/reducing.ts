// Consumers that boil the items down to one value.

import type { Compare } from "../../../cmp.ts";
import type { Option } from "../../../option.ts";
import { appenderOf, type Combiner } from "../../base/append.ts";
import { checkComparator, checkFunction } from "../../base/check.ts";
import { natural } from "../../base/cmp.ts";
import { None, Some } from "../../option/variants.ts";
import { type Folding, type Kind, kind, ofItem } from "../plan.ts";
import type { Callback } from "../protocol.ts";
import type { Consumer } from "../run.ts";
import { consumer } from "./basic.ts";

function folding(code: string): Kind<Folding> {
  return kind({
    ask: (f, item, { accumulator }) => f(accumulator, item),
    push: (state, _, answer) => void (state.accumulator = answer),
    shortcut: "fold",
    code,
  });
}

const FOLD = /* @__PURE__ */ folding(
  "ASK f($accumulator, item); $accumulator = answer;",
);
const FOLD_NUMBERS = /* @__PURE__ */ folding(
  "ASK f(#accumulator, item); #accumulator = answer;",
);

function accumulated({ accumulator }: Folding): unknown {
  return accumulator;
}

export function fold<A>(accumulator: A, f: Callback): Consumer<A> {
  checkFunction(f, "fold");
  const kind = typeof accumulator === "number" ? FOLD_NUMBERS : FOLD;
  // A field that began as a number would turn every fold's integers into floats.
  const state: Folding = { accumulator: undefined };
  state.accumulator = accumulator;
  return consumer(kind, f, state, accumulated);
}

const FOLD_MAP = /* @__PURE__ */ kind<
  Folding & { appender: Pick<Combiner<unknown>, "concat"> },
  unknown
>({
  ask: ofItem,
  push: (state, _, answer) =>
    void (state.accumulator = state.appender.concat(state.accumulator, answer)),
  code: "$accumulator = $appender.concat($accumulator, answer);",
});

export function foldMap<M>(monoid: Combiner<M>, f: Callback): Consumer<M> {
  checkFunction(f, "foldMap");
  const state = { accumulator: monoid.empty(), appender: appenderOf(monoid) };
  return consumer(FOLD_MAP, f, state, accumulated);
}

/** The item that is chosen so far, if there has been any. */
interface Choice {
  hasItem: boolean;
  chosen: unknown;
  key: unknown;
  readonly compare: Compare<unknown>;
}

function choose<T>(
  kind: Kind<Choice>,
  f?: Callback,
  compare: Compare<T> = natural,
): Consumer<Option<T>> {
  const state = {
    hasItem: false,
    chosen: undefined,
    key: undefined,
    // The public class has matched the plan's items with the comparator's.
    compare: compare as Compare<unknown>,
  };
  return consumer(kind, f, state, chosenIn);
}

function chosenIn({ hasItem, chosen }: Choice): Option<unknown> {
  return hasItem ? Some(chosen) : None;
}

function keep(state: Choice, item: unknown): void {
  state.hasItem = true;
  state.chosen = item;
}

const REDUCE = /* @__PURE__ */ kind<Choice, unknown>({
  ask: (f, item, { hasItem, chosen }) => hasItem ? f(chosen, item) : item,
  push: (state, _, answer) => keep(state, answer),
  code: "if (!$hasItem) LEAVE; ASK f($chosen, item); $chosen = answer;",
});

export function reduce<T>(f: Callback): Consumer<Option<T>> {
  checkFunction(f, "reduce");
  return choose<T>(REDUCE, f);
}

const LAST = /* @__PURE__ */ kind<Choice, unknown>({
  push: (state, item) => keep(state, item),
  code: "$hasItem = true; $chosen = item;",
});

export function last<T>(): Consumer<Option<T>> {
  return choose<T>(LAST);
}

/** The first of the least items, or the last of the greatest. */
function extreme(isMin: boolean, by: "item" | "key" | "compare"): Kind<Choice> {
  const key = by === "key" ? "answer" : "item";
  const [wins, loses] = isMin ? ["<", ">="] : [">=", "<"];
  // Numbers get comparisons that V8 fits to this one loop.
  const onNumbers = by === "compare" ? "" : `
    if (typeof ${key} === "number" && typeof $key === "number") {
      if (${key} ${loses} $key) continue;
      if (!(${key} ${wins} $key)) LEAVE;
    } else`;
  return kind({
    ask: by === "key" ? ofItem : undefined,
    push(state, item, key) {
      const { hasItem, compare } = state;
      if (hasItem && compare(state.key, key) > 0 !== isMin) return;
      keep(state, item);
      state.key = key;
    },
    code: `${onNumbers} if ($hasItem) {
        if ($compare($key, ${key}) > 0 !== ${isMin}) continue;
      }
      $hasItem = true; $chosen = item; $key = ${key};`,
  });
}

const MIN = /* @__PURE__ */ extreme(true, "item");
const MAX = /* @__PURE__ */ extreme(false, "item");
const MIN_BY = /* @__PURE__ */ extreme(true, "compare");
const MAX_BY = /* @__PURE__ */ extreme(false, "compare");
const MIN_BY_KEY = /* @__PURE__ */ extreme(true, "key");
const MAX_BY_KEY = /* @__PURE__ */ extreme(false, "key");

export function extremeOf<T>(op: "min" | "max"): Consumer<Option<T>> {
  return choose<T>(op === "min" ? MIN : MAX);
}

export function extremeBy<T>(
  op: "min" | "max",
  compare: Compare<T>,
): Consumer<Option<T>> {
  checkComparator(compare, `${op}By`);
  return choose(op === "min" ? MIN_BY : MAX_BY, undefined, compare);
}

export function extremeByKey<T>(
  op: "min" | "max",
  key: Callback,
): Consumer<Option<T>> {
  checkFunction(key, `${op}ByKey`);
  return choose<T>(op === "min" ? MIN_BY_KEY : MAX_BY_KEY, key);
}

interface Span {
  hasItem: boolean;
  hasNumbers: boolean;
  min: unknown;
  max: unknown;
}

const MIN_MAX = /* @__PURE__ */ kind<Span, unknown>({
  push(state, item) {
    if (!state.hasItem) state.min = state.max = item;
    else if (natural(state.max, item) <= 0) state.max = item;
    else if (natural(state.min, item) > 0) state.min = item;
    state.hasItem = true;
    // A number has no order with anything else, so the first item settles it.
    state.hasNumbers = typeof item === "number";
  },
  code: `if (!$hasItem) LEAVE;
    if (typeof item === "number" && $hasNumbers) {
      if (item >= $max) $max = item;
      else if (!(item < $max)) LEAVE;
      else if (item < $min) $min = item;
    } else if (natural($max, item) <= 0) $max = item;
    else if (natural($min, item) > 0) $min = item;`,
  uses: { natural },
});

export function minMax<T>(): Consumer<Option<[T, T]>> {
  return consumer(
    MIN_MAX,
    undefined,
    { hasItem: false, hasNumbers: false, min: undefined, max: undefined },
    ({ hasItem, min, max }) => hasItem ? Some([min, max]) : None,
  );
}
