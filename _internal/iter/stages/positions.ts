// Adapters that count the items. None drops the error that ends a stream.

import { checkInteger, checkLimit } from "../../base/check.ts";
import { hasEnding } from "../ending.ts";
import { kind, type Plan, stage } from "../plan.ts";
import { SKIP } from "../protocol.ts";
import { discard } from "./nesting.ts";
import { keepingFirst } from "./sorting.ts";

const ENUMERATE = /* @__PURE__ */ kind({
  start: () => ({ position: 0 }),
  push: (state, item) => [state.position++, item],
  code: "item = [#position++, item];",
});

export function enumerate(plan: Plan): Plan {
  return stage(plan, ENUMERATE);
}

const TAKE = /* @__PURE__ */ kind({
  start: (left: number) => ({ left }),
  push(state, item, _, place) {
    if (--state.left === 0) place.stop();
    return item;
  },
  code: "if (#left === 1) LEAVE; #left--;",
});

export function take(plan: Plan, count: number): Plan {
  checkLimit(count, 0, "take", "the count");
  // The engines stop after an item, so taking none must not start at all.
  if (count === 0) return discard(plan);
  return stage(keepingFirst(plan, count), TAKE, undefined, count);
}

const SKIP_FIRST = /* @__PURE__ */ kind({
  start: (left: number) => ({ left }),
  push(state, item) {
    if (state.left === 0 || hasEnding(item)) return item;
    state.left--;
    return SKIP;
  },
  code: "if (#left > 0 && !hasEnding(item)) { #left--; continue; }",
  uses: { hasEnding },
});

export function skip(plan: Plan, count: number): Plan {
  checkLimit(count, 0, "skip", "the count");
  return stage(plan, SKIP_FIRST, undefined, count);
}

const STEP_BY = /* @__PURE__ */ kind({
  start: (step: number) => ({ step, gap: 0 }),
  push(state, item) {
    if (state.gap === 0) state.gap = state.step - 1;
    else if (!hasEnding(item)) return state.gap--, SKIP;
    return item;
  },
  code: `if (#gap === 0) #gap = #step - 1;
    else if (typeof item !== "object" || !hasEnding(item)) { #gap--; continue; }`,
  uses: { hasEnding },
});

export function stepBy(plan: Plan, step: number): Plan {
  checkInteger(step, 1, "stepBy", "the step");
  return stage(plan, STEP_BY, undefined, step);
}
