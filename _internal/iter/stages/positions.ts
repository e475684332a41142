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
  start: (count: number) => ({ free: count - 1 }),
  push(state, item, _, place) {
    if (state.free-- === 0) place.stop();
    return item;
  },
  shortcut: "pass",
  code: "if (#free === 0) LAST; #free--;",
});

export function take(plan: Plan, count: number): Plan {
  checkLimit(count, 0, "take", "the count");
  // The engines stop after an item, so taking none must not start at all.
  if (count === 0) return discard(plan);
  return stage(keepingFirst(plan, count), TAKE, undefined, count);
}

const SKIP_FIRST = /* @__PURE__ */ kind({
  start: (toDrop: number) => ({ free: 0, toDrop }),
  push(state, item) {
    // Any large number will do: when it runs out, this is called again.
    if (state.toDrop === 0) state.free = 1e9;
    else if (!hasEnding(item)) return state.toDrop--, SKIP;
    return item;
  },
  shortcut: "pass",
  code: `if (#toDrop > 0 && (typeof item !== "object" || !hasEnding(item))) {
      #toDrop--;
      continue;
    }`,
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
