// Adapters for items that are results.

import type { Result } from "../../../result.ts";
import { checkFunction } from "../../base/check.ts";
import { checkResult } from "../../result/combining.ts";
import type { AnyResult } from "../../result/methods.ts";
import { Err, Ok } from "../../result/variants.ts";
import { endingErr, isEnding } from "../ending.ts";
import { arraySource, type Kind, kind, type Plan, stage } from "../plan.ts";
import { type Callback, END, isTruthy, SKIP } from "../protocol.ts";
import { calling } from "./basic.ts";
import { deferred } from "./nesting.ts";

/** A kind that asks about each value, and lets each `Err` pass. */
function onValues(
  action: string,
  use: (ok: AnyResult, answer: unknown) => unknown,
  code: string,
): Kind<undefined> {
  return kind({
    ask(f, item) {
      checkResult(item, action);
      return "value" in item && f(item.value);
    },
    push(_, item, answer) {
      // `ask` has checked it.
      const result = item as AnyResult;
      return "value" in result ? use(result, answer) : result;
    },
    code: `if (item?.[BRAND] !== "Result") LEAVE;
      if ("value" in item) { ASK f(item.value); ${code} }`,
    uses: { Ok },
  });
}

const MAP_OK = /* @__PURE__ */ onValues(
  "mapOk",
  (_, answer) => Ok(answer),
  "item = Ok(answer);",
);

export function mapOk(plan: Plan, f: Callback): Plan {
  return calling(plan, MAP_OK, "mapOk", f);
}

const FILTER_OK = /* @__PURE__ */ onValues(
  "filterOk",
  (ok, passes) => isTruthy(passes) ? ok : SKIP,
  "if (!answer) continue;",
);

export function filterOk(plan: Plan, test: Callback): Plan {
  return calling(plan, FILTER_OK, "filterOk", test);
}

const AND_THEN_OK = /* @__PURE__ */ onValues(
  "andThenOk",
  (_, answer) => (checkResult(answer, "andThenOk"), answer),
  `if (answer?.[BRAND] !== "Result") LEAVE; item = answer;`,
);

export function andThenOk(plan: Plan, f: Callback): Plan {
  return calling(plan, AND_THEN_OK, "andThenOk", f);
}

/** Tells the stage that wraps items whether these are values or one `Err`. */
interface Spreading {
  areValues: boolean;
}

const SPREAD_OK = /* @__PURE__ */ kind<Spreading>({
  ask(f, item) {
    checkResult(item, "flatMapOk");
    return "value" in item ? f(item.value) : [item];
  },
  push(state, item, inner, place) {
    // `ask` has checked it.
    state.areValues = "value" in (item as AnyResult);
    place.feed(inner);
    return SKIP;
  },
  code: `if (item?.[BRAND] !== "Result" || !("value" in item)) LEAVE;
    ASK f(item.value);
    state.areValues = true;
    EACH answer;`,
});

const WRAP_VALUES = /* @__PURE__ */ kind<Spreading>({
  push: ({ areValues }, item) => areValues ? Ok(item) : item,
  code: "if (!state.areValues) LEAVE; item = Ok(item);",
  uses: { Ok },
});

export function flatMapOk(plan: Plan, f: Callback): Plan {
  checkFunction(f, "flatMapOk");
  return deferred(plan, () => {
    const shared = { areValues: true };
    const items = stage(plan, SPREAD_OK, f, shared);
    return stage(items, WRAP_VALUES, undefined, shared);
  });
}

const MAP_ERR = /* @__PURE__ */ kind({
  ask(f, item) {
    checkResult(item, "mapErr");
    return "value" in item || f(item.error);
  },
  push(_, item, error) {
    // `ask` has checked it.
    if ("value" in (item as AnyResult)) return item;
    return isEnding(item) ? endingErr(error) : Err(error);
  },
  code: `if (item?.[BRAND] !== "Result") LEAVE;
    if (!("value" in item)) {
      ASK f(item.error);
      item = isEnding(item) ? endingErr(answer) : Err(answer);
    }`,
  uses: { endingErr, Err, isEnding },
});

export function mapErr(plan: Plan, f: Callback): Plan {
  return calling(plan, MAP_ERR, "mapErr", f);
}

export const OKS: Kind<undefined> = /* @__PURE__ */ kind({
  push(_, item) {
    checkResult(item, "take the values");
    return "value" in item ? item.value : SKIP;
  },
  ignoresPosition: true,
  code: `if (item?.[BRAND] !== "Result") LEAVE;
    if (!("value" in item)) continue;
    item = item.value;`,
});

export const ERRS: Kind<undefined> = /* @__PURE__ */ kind({
  push(_, item) {
    checkResult(item, "take the errors");
    return "value" in item ? SKIP : item.error;
  },
  ignoresPosition: true,
  code: `if (item?.[BRAND] !== "Result") LEAVE;
    if ("value" in item) continue;
    item = item.error;`,
});

/** What has become of the values that `tryProcess` or `throughOk` handed out. */
interface Outcome {
  readonly action: string;
  failure: Err<unknown> | undefined;
  hasConcluded: boolean;
}

const UNTIL_ERROR = /* @__PURE__ */ kind<Outcome>({
  push(outcome, item) {
    if (outcome.hasConcluded) {
      throw new TypeError(
        `Cannot read the values: ${outcome.action} has returned and would ` +
          "miss an error, so consume them inside its callback",
      );
    }
    checkResult(item, outcome.action);
    if ("value" in item) return item.value;
    outcome.failure ??= item;
    return END;
  },
  code: `if (item?.[BRAND] !== "Result" || !("value" in item) ||
      state.hasConcluded) LEAVE;
    item = item.value;`,
});

function newOutcome(action: string): Outcome {
  return { action, failure: undefined, hasConcluded: false };
}

/** The values up to the first error, and how to learn afterwards of that error. */
export function untilError<E>(
  plan: Plan,
): { values: Plan; conclude: <U>(output: U) => Result<U, E> } {
  const outcome = newOutcome("tryProcess");
  function conclude<U>(output: U): Result<U, E> {
    outcome.hasConcluded = true;
    // The caller knows what errors its plan yields.
    return outcome.failure as Err<E> | undefined ?? Ok(output);
  }
  return { values: stage(plan, UNTIL_ERROR, undefined, outcome), conclude };
}

// What comes out once the input has failed, such as a sorted half of it or a
// short chunk, would pass for the real thing.
const OK_UNTIL_FAILURE = /* @__PURE__ */ kind<Outcome>({
  push: ({ failure }, item) => failure === undefined ? Ok(item) : END,
  code: "if (state.failure !== undefined) STOP; item = Ok(item);",
  uses: { Ok },
});

const THEN_FAILURE = /* @__PURE__ */ kind<Outcome>({
  finish: ({ failure }) => failure && arraySource([endingErr(failure.error)]),
});

/** `transform` is called for each run, with the plan of the values. */
export function throughOk(
  plan: Plan,
  transform: (values: Plan) => Plan,
): Plan {
  return deferred(plan, () => {
    const outcome = newOutcome("throughOk");
    const output = transform(stage(plan, UNTIL_ERROR, undefined, outcome));
    const oks = stage(output, OK_UNTIL_FAILURE, undefined, outcome);
    return stage(oks, THEN_FAILURE, undefined, outcome);
  });
}
