// Adapters that go through one input many times.

import { arraySource, type Plan, stage } from "../plan.ts";
import { ticks } from "../sources.ts";
import { INSPECT, MAP, TAKE_WHILE } from "./basic.ts";
import { chain, deferred, expand } from "./nesting.ts";

export function cycle(plan: Plan): Plan {
  return deferred(plan, () => {
    const passes = new Passes(plan);
    return stage(passes.forEachOf(ticks()), MAP, (item: unknown) => {
      passes.hadItems = true;
      return item;
    });
  });
}

export function cartesianProduct(plan: Plan, right: Plan): Plan {
  return deferred(chain(plan, right), () => {
    const passes = new Passes(right);
    return stage(passes.forEachOf(plan), MAP, (b: unknown) => {
      passes.hadItems = true;
      return [passes.current, b];
    });
  });
}

/** The passes over a plan in one run. A one-shot one is recorded during the first. */
class Passes {
  /** To be set by whoever reads them: an empty pass is the last. */
  hadItems = true;
  /** The item that the pass under way is for. */
  current: unknown;
  #plan: Plan;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** One pass for each item of `outer`. */
  forEachOf(outer: Plan): Plan {
    return expand(stage(outer, TAKE_WHILE, () => this.hadItems), (item) => {
      this.hadItems = false;
      this.current = item;
      const plan = this.#plan;
      if (!plan.isOneShot) return plan;
      const items: unknown[] = [];
      this.#plan = arraySource(items);
      return stage(plan, INSPECT, (item: unknown) => void items.push(item));
    });
  }
}
