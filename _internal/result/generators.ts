import { checkFunction } from "../base/check.ts";
import { runBody } from "../base/early_return.ts";
import { checkResult } from "./combining.ts";
import type { AnyResult } from "./methods.ts";
import { Err } from "./variants.ts";

/**
 * What `yield*` on a result hands to the function that runs the body.
 *
 * @internal
 */
export type ResultStep = { kind: "Ok" } | { kind: "Err"; error: unknown };

export function fn(
  body: (...args: unknown[]) => Generator<ResultStep, AnyResult, never>,
): (...args: unknown[]) => AnyResult {
  checkFunction(body, "make a Result function");
  return function (this: unknown, ...args) {
    return run(body.apply(this, args));
  };
}

export function gen(
  body: () => Generator<ResultStep, AnyResult, never>,
): AnyResult {
  return run(body());
}

function run(body: Generator<ResultStep, AnyResult, never>): AnyResult {
  const result = runBody(body, "Ok", failure);
  checkResult(result, "return from the body");
  return result;
}

function failure(step: ResultStep): AnyResult | undefined {
  return step.kind === "Err" ? Err(step.error) : undefined;
}
