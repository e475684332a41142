import type { AsyncResult } from "../../async_result.ts";
import { caught, checkCatching, type ErrorClass } from "../result/catching.ts";
import type { AnyResult } from "../result/methods.ts";
import { Ok } from "../result/variants.ts";
import { future } from "./future.ts";

export function attempt(
  fn: () => unknown,
  ...classes: ErrorClass[]
): AsyncResult<unknown, unknown> {
  checkCatching(fn, classes);
  return future(call(fn, classes));
}

export function wrap(
  fn: (...args: unknown[]) => unknown,
  ...classes: ErrorClass[]
): (...args: unknown[]) => AsyncResult<unknown, unknown> {
  checkCatching(fn, classes);
  return function (this: unknown, ...args) {
    return future(call(() => fn.apply(this, args), classes));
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
