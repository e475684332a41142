import { checkFunction, mismatch } from "../base/check.ts";
import { checkResult } from "../result/combining.ts";
import type { AnyResult } from "../result/methods.ts";
import { Err } from "../result/variants.ts";
import { Future } from "./future.ts";

type Body = AsyncGenerator<AnyResult, unknown, unknown>;

export function fn(
  body: (...args: unknown[]) => Body,
): (...args: unknown[]) => Future {
  checkFunction(body, "make an AsyncResult function");
  return function (this: unknown, ...args) {
    return start(body.apply(this, args));
  };
}

export function gen(body: () => Body): Future {
  checkFunction(body, "run the body");
  return start(body());
}

function start(body: Body): Future {
  if (typeof body?.next !== "function") {
    throw mismatch("run the body", "an async generator", body);
  }
  return new Future(run(body));
}

async function run(body: Body): Promise<AnyResult> {
  let next = await body.next();
  while (!next.done) {
    const step = next.value;
    // An `Ok` comes from a `yield` without its star. No type can refuse that.
    if (step?.kind === "Ok") next = await body.next(step.value);
    // Returning runs the body's `finally` blocks, which may yield again.
    else if (step?.kind === "Err") next = await body.return(Err(step.error));
    else {
      await body.return(undefined);
      throw mismatch("run the body", "yield* of a Result or AsyncResult", step);
    }
  }
  checkResult(next.value, "return from the body");
  return next.value;
}
