// Reading a plan from its back end.

import {
  type Callback,
  callbackStage,
  type Indexed,
  indexedSource,
  type Plan,
  planOf,
  pullerSource,
  type Stage,
} from "./plan.ts";
import { Ends } from "./pullers.ts";
import { reverseBuffered } from "./steps/reordering.ts";

/** `plan` back to front; without a buffer if it can be read by index. */
export function reversed(plan: Plan): Plan {
  const split = splitAtIndexed(plan);
  if (!split) return reverseBuffered(plan);
  const { items, isBackwards, stages } = split;
  const source = indexedSource(items, isBackwards ? "indexed" : "backwards");
  return stages.reduceRight(appendReversed, source);
}

/** Two plans that share the items of `plan`, if it can be read by index. */
export function bothEnds(plan: Plan): { front: Plan; back: Plan } | undefined {
  const split = splitAtIndexed(plan);
  if (!split) return undefined;
  const { items, isBackwards, stages } = split;
  const ends = new Ends(items);
  const front = pullerSource(() => isBackwards ? ends.back : ends.front);
  const back = pullerSource(() => isBackwards ? ends.front : ends.back);
  return {
    front: stages.reduceRight(append, front),
    back: stages.reduceRight(appendReversed, back),
  };
}

interface Split {
  items: Indexed;
  isBackwards: boolean;
  /** From the last to the first. */
  stages: Stage[];
}

function splitAtIndexed(plan: Plan): Split | undefined {
  const stages = [];
  for (; plan.upstream; plan = plan.upstream) {
    if (!ignoresPosition(plan)) return undefined;
    stages.push(plan);
  }
  const items = asIndexed(plan);
  return items && { items, isBackwards: plan.op === "backwards", stages };
}

function ignoresPosition({ op }: Stage): boolean {
  return op === "map" || op === "filter" || op === "exclude" ||
    op === "filterMap" || op === "inspect" || op === "flatMap" ||
    op === "flatten";
}

function asIndexed({ op, arg }: Plan): Indexed | undefined {
  switch (op) {
    case "array":
      return { length: () => arg.length, at: (index) => arg[index] };
    case "range":
      return {
        length: () => arg.length,
        at: (index) => arg.start + index * arg.step,
      };
    case "indexed":
    case "backwards":
      return arg;
    default:
      return undefined;
  }
}

function append(upstream: Plan, stage: Stage): Plan {
  return { ...stage, upstream };
}

function appendReversed(upstream: Plan, stage: Stage): Plan {
  if (stage.op !== "flatMap" && stage.op !== "flatten") {
    return append(upstream, stage);
  }
  const inner: Callback = stage.f ?? ((item) => item);
  return callbackStage(
    upstream,
    "expand",
    (item) => reversed(planOf(inner(item))),
  );
}
