import { type Catchable, caught, checkCatching } from "../result/catching.ts";
import type { AnyResult } from "../result/methods.ts";
import { Ok } from "../result/variants.ts";
import { Future } from "./future.ts";

export function attempt(
  fn: () => unknown,
  ...classes: Catchable[]
): Future {
  checkCatching(fn, classes);
  return new Future(call(fn, classes));
}

export function wrap(
  fn: (...args: unknown[]) => unknown,
  ...classes: Catchable[]
): (...args: unknown[]) => Future {
  checkCatching(fn, classes);
  return function (this: unknown, ...args) {
    return new Future(call(() => fn.apply(this, args), classes));
  };
}

async function call(
  fn: () => unknown,
  classes: Catchable[],
): Promise<AnyResult> {
  try {
    return Ok(await fn());
  } catch (thrown) {
    return caught(thrown, classes);
  }
}
