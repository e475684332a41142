// Adapters that remember something of the items before.

import { checkFunction } from "../../base/check.ts";
import { sameValueZero } from "../../base/compare.ts";
import { type Plan, type Step, stepStage } from "../plan.ts";
import { END, SKIP } from "../protocol.ts";
import { flatten } from "../stages.ts";

/** Like `stepStage`, for a step that knows the type of its items. */
export function step<T, Answer = unknown>(
  plan: Plan,
  start: () => Step<T, Answer>,
): Plan {
  // The public class has matched the plan's items with the callback's.
  return stepStage(plan, start as () => Step);
}

export function scan<T, A>(
  plan: Plan,
  initial: A,
  f: (accumulator: A, item: T) => unknown,
): Plan {
  checkFunction(f, "scan");
  return step<T>(plan, () => {
    let accumulator = initial;
    return {
      ask: (item) => f(accumulator, item),
      // `f` returns an accumulator, or a promise that the engine has awaited.
      push: (_, answer) => accumulator = answer as A,
    };
  });
}

export function dedupBy<T>(
  plan: Plan,
  isSame: (kept: T, item: T) => unknown = sameValueZero,
): Plan {
  checkFunction(isSame, "dedupBy");
  return step<T>(plan, () => {
    let kept: T | typeof END = END;
    return {
      ask: (item) => kept !== END && isSame(kept, item),
      push: (item, same) => same ? SKIP : kept = item,
    };
  });
}

export function unique(plan: Plan): Plan {
  return uniqueBy(plan, (item) => item);
}

export function uniqueBy<T>(plan: Plan, key: (item: T) => unknown): Plan {
  checkFunction(key, "uniqueBy");
  return step<T>(plan, () => {
    const seen = new Set();
    return {
      ask: key,
      push: (item, key) => seen.size < seen.add(key).size ? item : SKIP,
    };
  });
}

export function intersperseWith(plan: Plan, separator: () => unknown): Plan {
  checkFunction(separator, "intersperseWith");
  return flatten(step(plan, () => {
    let seen = 0;
    return {
      ask: () => seen > 0 ? separator() : undefined,
      push: (item, between) => seen++ > 0 ? [between, item] : [item],
    };
  }));
}
