// Consumers that stop at the first `Err`. Their value and error types are
// whatever the public class has inferred from the callback.

import type { Option } from "../../../option.ts";
import type { Result } from "../../../result.ts";
import { checkFunction } from "../../base/check.ts";
import { checkResult } from "../../result/combining.ts";
import { type Err, Ok } from "../../result/variants.ts";
import { type Kind, kind, ofItem } from "../plan.ts";
import { type Callback, END, isEnd } from "../protocol.ts";
import type { Consumer } from "../run.ts";
import { consumer, found } from "./basic.ts";

interface Attempt<V = unknown> {
  failure: Err<unknown> | undefined;
  /** What the result holds, if nothing fails. */
  outcome: V;
}

/**
 * A kind whose answers are results. `accept` and `code` deal with an `Ok`, and
 * `asking` is the code for an `ask` of its own.
 */
function untilErr<V>(
  action: string,
  ask: Kind<Attempt<V>>["ask"],
  accept: (state: Attempt<V>, value: unknown, item: unknown) => unknown,
  code: string,
  asking: string = "",
): Kind<Attempt<V>> {
  return kind({
    ask,
    push(state, item, answer) {
      checkResult(answer, action);
      if ("value" in answer) return accept(state, answer.value, item);
      state.failure = answer;
      return END;
    },
    code: `${asking}
      if (answer?.[BRAND] !== "Result" || !("value" in answer)) LEAVE;
      ${code}`,
  });
}

function attempt<V, R>(
  kind: Kind<Attempt<V>>,
  f: Callback | undefined,
  outcome: V,
  wrap?: (outcome: V) => unknown,
): Consumer<R> {
  const result = ({ failure, outcome }: Attempt<V>): unknown =>
    failure ?? Ok(wrap ? wrap(outcome) : outcome);
  return consumer(kind, f, { failure: undefined, outcome }, result);
}

const TRY_COLLECT = /* @__PURE__ */ untilErr<unknown[]>(
  "tryCollect",
  undefined,
  ({ outcome }, value) => outcome.push(value),
  "$outcome.push(answer.value);",
  "answer = item;",
);

export function tryCollect<V, E>(): Consumer<Result<V[], E>> {
  return attempt(TRY_COLLECT, undefined, []);
}

const TRY_FOR_EACH = /* @__PURE__ */ untilErr(
  "tryForEach",
  ofItem,
  () => {},
  "",
);

export function tryForEach<E>(f: Callback): Consumer<Result<void, E>> {
  checkFunction(f, "tryForEach");
  return attempt(TRY_FOR_EACH, f, undefined);
}

const TRY_FOLD = /* @__PURE__ */ untilErr(
  "tryFold",
  (f, item, { outcome }) => f(outcome, item),
  (state, value) => void (state.outcome = value),
  "$outcome = answer.value;",
  "ASK f($outcome, item);",
);

export function tryFold<A, E>(initial: A, f: Callback): Consumer<Result<A, E>> {
  checkFunction(f, "tryFold");
  return attempt(TRY_FOLD, f, initial);
}

const TRY_REDUCE = /* @__PURE__ */ untilErr(
  "tryReduce",
  (f, item, { outcome }) => isEnd(outcome) ? Ok(item) : f(outcome, item),
  (state, value) => void (state.outcome = value),
  "$outcome = answer.value;",
  "if (isEnd($outcome)) LEAVE; ASK f($outcome, item);",
);

export function tryReduce<T, E>(f: Callback): Consumer<Result<Option<T>, E>> {
  checkFunction(f, "tryReduce");
  return attempt(TRY_REDUCE, f, END, found);
}

const TRY_FIND = /* @__PURE__ */ untilErr(
  "tryFind",
  ofItem,
  (state, passes, item) => passes ? (state.outcome = item, END) : undefined,
  "if (answer.value) LEAVE;",
);

export function tryFind<T, E>(test: Callback): Consumer<Result<Option<T>, E>> {
  checkFunction(test, "tryFind");
  return attempt(TRY_FIND, test, END, found);
}
