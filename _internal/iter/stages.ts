// The adapters that the engines know by name, with their arguments checked.

import { checkFunction, checkInteger, checkLimit } from "../base/check.ts";
import { checkResult } from "../result/combining.ts";
import {
  arraySource,
  type Callback,
  type CallbackOp,
  callbackStage,
  counterStage,
  type Plan,
} from "./plan.ts";

export function calling(plan: Plan, op: CallbackOp, f: Callback): Plan {
  checkFunction(f, op);
  return callbackStage(plan, op, f);
}

export function flatten(upstream: Plan): Plan {
  return { op: "flatten", upstream, f: undefined, arg: undefined };
}

export function chain(upstream: Plan, other: Plan): Plan {
  return { op: "chain", upstream, f: undefined, arg: other };
}

export function enumerate(plan: Plan): Plan {
  return counterStage(plan, "enumerate", 0);
}

export function take(plan: Plan, count: number): Plan {
  checkLimit(count, 0, "take", "the count");
  // The engines stop after an item, so taking none must not start at all.
  return count === 0 ? arraySource([]) : counterStage(plan, "take", count);
}

export function skip(plan: Plan, count: number): Plan {
  checkLimit(count, 0, "skip", "the count");
  return counterStage(plan, "skip", count);
}

export function stepBy(plan: Plan, step: number): Plan {
  checkInteger(step, 1, "stepBy", "the step");
  return counterStage(plan, "stepBy", step);
}

export function oks(plan: Plan): Plan {
  return callbackStage(plan, "filterMap", (item: unknown) => {
    checkResult(item, "take the values");
    return item.ok();
  });
}

export function errs(plan: Plan): Plan {
  return callbackStage(plan, "filterMap", (item: unknown) => {
    checkResult(item, "take the errors");
    return item.err();
  });
}
