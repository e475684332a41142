// Consumers that stop at the first `Err`. Their value and error types are
// whatever the public class has inferred from the callback.

import type { Option } from "../../../option.ts";
import type { Result } from "../../../result.ts";
import { checkFunction } from "../../base/check.ts";
import { checkResult } from "../../result/combining.ts";
import { type Err, Ok } from "../../result/variants.ts";
import { type Consumer, END } from "../protocol.ts";
import { custom, found } from "./basic.ts";

function untilErr<T, V, R, E>(
  action: string,
  ask: ((item: T) => unknown) | undefined,
  accept: (item: T, value: V) => boolean | void,
  finish: () => R,
): Consumer<Result<R, E>> {
  let failure: Err<E> | undefined;
  return custom(ask, (item: T, answer: Result<V, E>) => {
    checkResult(answer, action);
    if (answer.kind === "Ok") return accept(item, answer.value);
    failure = answer;
    return true;
  }, () => failure ?? Ok(finish()));
}

export function tryCollect<V, E>(): Consumer<Result<V[], E>> {
  const values: V[] = [];
  return untilErr("tryCollect", undefined, (_, value: V) => {
    values.push(value);
  }, () => values);
}

export function tryForEach<T, E>(
  f: (item: T) => unknown,
): Consumer<Result<void, E>> {
  checkFunction(f, "tryForEach");
  return untilErr("tryForEach", f, () => {}, () => {});
}

export function tryFold<T, A, E>(
  accumulator: A,
  f: (accumulator: A, item: T) => unknown,
): Consumer<Result<A, E>> {
  checkFunction(f, "tryFold");
  return untilErr(
    "tryFold",
    (item: T) => f(accumulator, item),
    (_, value: A) => {
      accumulator = value;
    },
    () => accumulator,
  );
}

export function tryReduce<T, E>(
  f: (accumulator: T, item: T) => unknown,
): Consumer<Result<Option<T>, E>> {
  checkFunction(f, "tryReduce");
  let accumulator: T | typeof END = END;
  const ask = (item: T): unknown =>
    accumulator === END ? Ok(item) : f(accumulator, item);
  return untilErr("tryReduce", ask, (_, value: T) => {
    accumulator = value;
  }, () => found<T>(accumulator));
}

export function tryFind<T, E>(
  test: (item: T) => unknown,
): Consumer<Result<Option<T>, E>> {
  checkFunction(test, "tryFind");
  let match: T | typeof END = END;
  return untilErr("tryFind", test, (item, passes) => {
    if (passes) match = item;
    return match !== END;
  }, () => found<T>(match));
}
