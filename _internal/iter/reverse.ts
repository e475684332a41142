// Reading a plan from its back end.

import {
  indexedSource,
  type Kind,
  type Plan,
  planOf,
  pullerSource,
  type Source,
  sourceOf,
  stage,
} from "./plan.ts";
import { indexedPuller } from "./pullers.ts";
import { itself } from "./stages/basic.ts";
import { expand, FLAT_MAP, FLATTEN } from "./stages/nesting.ts";
import { reverseBuffered } from "./stages/sorting.ts";

/** `plan` back to front; without a buffer if its source and stages allow. */
export function reversed(plan: Plan): Plan {
  const parts = split(plan);
  const source = parts?.source.reversed?.();
  return parts && source
    ? parts.stages.reduceRight(appendReversed, source)
    : reverseBuffered(plan);
}

/** Two plans that share the items of `plan`, if it can be read by index. */
export function bothEnds(plan: Plan): { front: Plan; back: Plan } | undefined {
  const parts = split(plan);
  const byIndex = parts?.source.byIndex?.();
  if (!parts || !byIndex) return undefined;
  const { items, isBackwards } = byIndex;
  const unread = { low: 0, high: Infinity };
  const front = pullerSource(() => indexedPuller(items, isBackwards, unread));
  const back = pullerSource(() => indexedPuller(items, !isBackwards, unread));
  return {
    front: parts.stages.reduceRight(append, front),
    back: parts.stages.reduceRight(appendReversed, back),
  };
}

/** The source and the stages, last first, if all of those ignore position. */
function split(plan: Plan): { source: Source; stages: Plan[] } | undefined {
  const stages = [];
  for (; plan.upstream; plan = plan.upstream) {
    if (!plan.kind?.ignoresPosition) return undefined;
    stages.push(plan);
  }
  const { items } = plan;
  if (items) {
    const at = (index: number): unknown => items[index];
    plan = indexedSource({ length: () => items.length, at, array: items });
  }
  return { source: sourceOf(plan), stages };
}

function append(upstream: Plan, { kind, f, arg }: Plan): Plan {
  // `split` has seen that it is a stage.
  return stage(upstream, kind as Kind, f, arg);
}

function appendReversed(upstream: Plan, link: Plan): Plan {
  if (link.kind !== FLAT_MAP && link.kind !== FLATTEN) {
    return append(upstream, link);
  }
  const inner = link.f ?? itself;
  return expand(upstream, (item) => reversed(planOf(inner(item))));
}
