import { checkFunction } from "../base/check.ts";
import { runBody } from "../base/early_return.ts";
import { checkOption } from "./combining.ts";
import type { Option } from "./option.ts";
import { None } from "./variants.ts";

/**
 * What `yield*` on an option hands to the function that runs the body.
 *
 * @internal
 */
export type OptionStep = { kind: "Some" | "None" };

export function fn(
  body: (...args: unknown[]) => Body,
): (...args: unknown[]) => Option<unknown> {
  checkFunction(body, "make an Option function");
  return function (this: unknown, ...args) {
    return run(body.apply(this, args));
  };
}

export function gen(body: () => Body): Option<unknown> {
  return run(body());
}

type Body = Generator<OptionStep, Option<unknown>, never>;

function run(body: Body): Option<unknown> {
  const option = runBody(body, "Some", failure);
  checkOption(option, "return from the body");
  return option;
}

function failure(step: OptionStep): None | undefined {
  return step.kind === "None" ? None : undefined;
}
