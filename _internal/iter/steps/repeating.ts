// Adapters that go through one input many times.

import {
  arraySource,
  callbackStage,
  isOneShot,
  type Plan,
  stepStage,
} from "../plan.ts";
import { END } from "../protocol.ts";
import { repeat } from "../sources.ts";

export function cycle(plan: Plan): Plan {
  return expand(stepStage(repeat(undefined), () => {
    const nextPass = passes(plan);
    let hadItems = true;
    return {
      push() {
        if (!hadItems) return END;
        hadItems = false;
        return callbackStage(nextPass(), "inspect", () => hadItems = true);
      },
    };
  }, plan));
}

export function cartesianProduct(plan: Plan, right: Plan): Plan {
  return expand(stepStage(plan, () => {
    const nextPass = passes(right);
    let hadItems = true;
    return {
      push(a) {
        if (!hadItems) return END;
        hadItems = false;
        return callbackStage(nextPass(), "map", (b) => {
          hadItems = true;
          return [a, b];
        });
      },
    };
  }, right));
}

/** Gives `plan` for each pass. A one-shot one is recorded during the first. */
function passes(plan: Plan): () => Plan {
  if (!isOneShot(plan)) return () => plan;
  let recorded: unknown[] | undefined;
  return () => {
    if (recorded) return arraySource(recorded);
    const items: unknown[] = recorded = [];
    return callbackStage(plan, "inspect", (item) => void items.push(item));
  };
}

function expand(plans: Plan): Plan {
  return callbackStage(plans, "expand", (plan) => plan);
}
