// Adapters that walk a second input in step with the first.

import { None, Some } from "../../option/variants.ts";
import {
  indexedSource,
  kind,
  type Open,
  type Plan,
  pullerSource,
  sourceOf,
  stage,
} from "../plan.ts";
import { END, isEnd, type Puller } from "../protocol.ts";
import { MAP } from "./basic.ts";

function startOther(plan: Plan, open: Open): { other: Puller } {
  // A range needs no run around it.
  const source = plan.upstream || plan.items ? undefined : sourceOf(plan);
  return { other: source?.byIndex ? source.open(open) : open(plan) };
}

const ZIP = /* @__PURE__ */ kind({
  start: startOther,
  ask: (_, _item, { other }) => other.next(),
  push: (_, a, b) => isEnd(b) ? END : [a, b],
  second: ({ other }) => other,
  code: "ASK $other.next(); if (isEnd(answer)) STOP; item = [item, answer];",
});

const ZIP_ARRAY = /* @__PURE__ */ kind({
  start: (others: ArrayLike<unknown>) => ({ others, index: 0 }),
  ask: (_, _item, state) =>
    state.index < state.others.length ? state.others[state.index++] : END,
  push: (_, a, b) => isEnd(b) ? END : [a, b],
  code: `if (#index >= $others.length) STOP;
    ASK $others[#index++];
    item = [item, answer];`,
});

export function zip(plan: Plan, right: Plan): Plan {
  return right.items === undefined
    ? stage(plan, ZIP, undefined, right, right)
    : stage(plan, ZIP_ARRAY, undefined, right.items);
}

const ZIP_LONGEST = /* @__PURE__ */ kind({
  start: (plan: Plan, open) => ({ other: open(plan) }),
  ask: (_, _item, { other }) => other.next(),
  push: (_, a, b) => [Some(a), isEnd(b) ? None : Some(b)],
  second: ({ other }) => other,
  finish: ({ other }) => rightOnly(pullerSource(() => other)),
  code: `ASK $other.next();
    if (isEnd(answer)) LEAVE;
    item = [Some(item), Some(answer)];`,
  uses: { Some },
});

const ZIP_LONGEST_ARRAY = /* @__PURE__ */ kind({
  start: (others: ArrayLike<unknown>) => ({ others, index: 0 }),
  ask(_, _item, state) {
    if (state.index < state.others.length) return state.others[state.index++];
    // An array that has ended stays so, even if it grows.
    state.others = [];
    return END;
  },
  push: (_, a, b) => [Some(a), isEnd(b) ? None : Some(b)],
  finish: ({ others, index }) =>
    rightOnly(indexedSource({
      length: () => others.length - index,
      at: (offset) => others[index + offset],
    })),
  code: `if (#index >= $others.length) LEAVE;
    ASK $others[#index++];
    item = [Some(item), Some(answer)];`,
  uses: { Some },
});

export function zipLongest(plan: Plan, right: Plan): Plan {
  return right.items === undefined
    ? stage(plan, ZIP_LONGEST, undefined, right, right)
    : stage(plan, ZIP_LONGEST_ARRAY, undefined, right.items);
}

function rightOnly(rest: Plan): Plan {
  return stage(rest, MAP, (b: unknown) => [None, Some(b)]);
}
