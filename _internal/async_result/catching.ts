import { caught, checkCatching, type ErrorClass } from "../result/catching.ts";
import type { AnyResult } from "../result/methods.ts";
import { Ok } from "../result/variants.ts";
import { Future } from "./future.ts";

export function attempt(
  fn: () => unknown,
  ...classes: ErrorClass[]
): Future {
  checkCatching(fn, classes);
  return new Future(call(fn, classes));
}

export function wrap(
  fn: (...args: unknown[]) => unknown,
  ...classes: ErrorClass[]
): (...args: unknown[]) => Future {
  checkCatching(fn, classes);
  return function (this: unknown, ...args) {
    return new Future(call(() => fn.apply(this, args), classes));
  };
}

async function call(
  fn: () => unknown,
  classes: ErrorClass[],
): Promise<AnyResult> {
  try {
    return Ok(await fn());
  } catch (thrown) {
    return caught(thrown, classes);
  }
}
