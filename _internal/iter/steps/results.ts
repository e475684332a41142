// Adapters for items that are results.

import type { Result } from "../../../result.ts";
import { checkFunction } from "../../base/check.ts";
import { checkResult } from "../../result/combining.ts";
import type { AnyResult } from "../../result/methods.ts";
import { type Err, Ok } from "../../result/variants.ts";
import type { Callback, Plan } from "../plan.ts";
import { END, SKIP } from "../protocol.ts";
import { step } from "./stateful.ts";

export function mapOk(plan: Plan, f: Callback): Plan {
  return onValues(plan, "mapOk", f, (_, answer) => Ok(answer));
}

export function filterOk(plan: Plan, test: Callback): Plan {
  return onValues(plan, "filterOk", test, (ok, keep) => keep ? ok : SKIP);
}

/** The values up to the first error, and how to learn afterwards of that error. */
export function untilError<E>(
  plan: Plan,
): { values: Plan; conclude: <U>(output: U) => Result<U, E> } {
  let failure: Err<E> | undefined;
  let hasConcluded = false;
  const values = step<Result<unknown, E>>(plan, () => ({
    push(item) {
      if (hasConcluded) {
        throw new TypeError(
          "Cannot read the values: tryProcess has returned and would miss " +
            "an error, so consume them inside its callback",
        );
      }
      checkResult(item, "tryProcess");
      if (item.kind === "Ok") return item.value;
      failure ??= item;
      return END;
    },
  }));
  function conclude<U>(output: U): Result<U, E> {
    hasConcluded = true;
    return failure ?? Ok(output);
  }
  return { values, conclude };
}

function onValues(
  plan: Plan,
  action: string,
  f: Callback,
  use: (ok: AnyResult, answer: unknown) => unknown,
): Plan {
  checkFunction(f, action);
  return step<AnyResult>(plan, () => ({
    ask(item) {
      checkResult(item, action);
      // The public class has matched the value's type with the callback's.
      return item.kind === "Ok" && f(item.value as never);
    },
    push: (item, answer) => item.kind === "Ok" ? use(item, answer) : item,
  }));
}
