// Adapters that walk a second input in step with the first.

import { None, Some } from "../../option/variants.ts";
import { callbackStage, type Plan, pullerSource, stepStage } from "../plan.ts";
import { END } from "../protocol.ts";

export function zip(plan: Plan, right: Plan): Plan {
  return stepStage(plan, (open) => {
    const other = open(right);
    return {
      other,
      ask: () => other.next(),
      push: (a, b) => b === END ? END : [a, b],
    };
  }, right);
}

export function zipLongest(plan: Plan, right: Plan): Plan {
  return stepStage(plan, (open) => {
    const other = open(right);
    return {
      other,
      ask: () => other.next(),
      push: (a, b) => [Some(a), b === END ? None : Some(b)],
      finish: () =>
        callbackStage(pullerSource(() => other), "map", (b) => [None, Some(b)]),
    };
  }, right);
}
