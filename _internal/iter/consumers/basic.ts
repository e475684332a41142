// The consumers that the engines know by name, and the way to make others.

import type { Option } from "../../../option.ts";
import { checkFunction } from "../../base/check.ts";
import { None, Some } from "../../option/variants.ts";
import type { Callback } from "../plan.ts";
import { type Consumer, type ConsumerOp, END } from "../protocol.ts";

function consumer<S, R>(
  op: ConsumerOp,
  f: Consumer<R>["f"],
  initial: unknown,
  finish: (state: S) => R,
): Consumer<R> {
  return { op, f, initial, finish };
}

/**
 * A consumer with state of its own. `accept` gets each item with what `ask`
 * answered (awaited, on the async engine), and returns `true` to stop.
 */
export function custom<T, Answer, R>(
  ask: ((item: T) => unknown) | undefined,
  accept: (item: T, answer: Answer) => boolean | void,
  finish: () => R,
): Consumer<R> {
  return consumer("custom", ask, accept, finish);
}

/** The item in `state`, or `None` for `END`. */
export function found<T>(state: T | typeof END): Option<T> {
  return state === END ? None : Some(state);
}

function asIs<T>(state: T): T {
  return state;
}

function wasFound(state: unknown): boolean {
  return state !== END;
}

function wasNotFound(state: unknown): boolean {
  return state === END;
}

export function collect<T>(): Consumer<T[]> {
  return consumer("collect", undefined, [], asIs<T[]>);
}

export function fold<A>(
  initial: A,
  f: (accumulator: A, item: never) => unknown,
): Consumer<A> {
  checkFunction(f, "fold");
  return consumer("fold", f, initial, asIs<A>);
}

export function forEach(f: Callback): Consumer<void> {
  checkFunction(f, "forEach");
  return consumer("forEach", f, undefined, asIs<void>);
}

export function total(op: "sum" | "count"): Consumer<number> {
  return consumer(op, undefined, 0, asIs<number>);
}

export function pick<T>(op: "first" | "min" | "max"): Consumer<Option<T>> {
  return consumer(op, undefined, END, found<T>);
}

export function find<T>(test: Callback): Consumer<Option<T>> {
  checkFunction(test, "find");
  return consumer("find", test, END, found<T>);
}

export function any(test: Callback): Consumer<boolean> {
  checkFunction(test, "test for any");
  return consumer("find", test, END, wasFound);
}

export function all(test: Callback): Consumer<boolean> {
  checkFunction(test, "test for all");
  return consumer("findNot", test, END, wasNotFound);
}
