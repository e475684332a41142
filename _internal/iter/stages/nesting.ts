// Adapters that put whole sequences into the run.

import {
  arraySource,
  type Kind,
  kind,
  ofItem,
  type Plan,
  stage,
} from "../plan.ts";
import { SKIP } from "../protocol.ts";

export const FLAT_MAP: Kind<undefined> = /* @__PURE__ */ kind({
  ask: ofItem,
  push: (_, _item, inner, place) => (place.feed(inner), SKIP),
  shortcut: "flatten",
  ignoresPosition: true,
  code: "EACH answer;",
});

export const FLATTEN: Kind<undefined> = /* @__PURE__ */ kind({
  push: (_, inner, _answer, place) => (place.feed(inner), SKIP),
  shortcut: "flatten",
  ignoresPosition: true,
  code: "EACH item;",
});

const EXPAND = /* @__PURE__ */ kind({
  ask: ofItem,
  // `expand` takes only a callback that returns a plan.
  push: (_, _item, inner, place) => (place.feedPlan(inner as Plan), SKIP),
  code: "EACH answer.items;",
});

/** A `flatMap` whose callback is ours and returns a plan. */
export function expand(plan: Plan, f: (item: never) => Plan): Plan {
  return stage(plan, EXPAND, f);
}

const CHAIN = /* @__PURE__ */ kind<Plan>({ finish: (other) => other });

export function chain(plan: Plan, other: Plan): Plan {
  return stage(plan, CHAIN, undefined, other, other);
}

const STAND_IN = /* @__PURE__ */ kind({});

/** `plan`, in place of `replaced`, whose sources are closed if nobody read them. */
export function inPlaceOf(replaced: Plan, plan: Plan): Plan {
  return stage(plan, STAND_IN, undefined, undefined, replaced);
}

/** Closes what `plan` was handed open, and yields nothing. */
export function discard(plan: Plan): Plan {
  return inPlaceOf(plan, arraySource([]));
}

/** The plan that `make` builds out of `input` anew for each run. */
export function deferred(input: Plan, make: () => Plan): Plan {
  return inPlaceOf(input, expand(arraySource([0]), make));
}
