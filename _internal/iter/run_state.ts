// What the plain engine keeps during one run.

import type { Plan, Stage } from "./plan.ts";
import type { Consumer, ConsumerOp, Puller } from "./protocol.ts";

/** One stage or consumer during one run. */
export interface Node {
  op: Stage["op"] | ConsumerOp;
  f: ((...args: never[]) => unknown) | undefined;
  /** A counter, a step or a consumer's state, as `op` says. */
  state: unknown;
  /** For `stepBy`, how many items to drop before the next one passes. */
  gap: number;
  readonly next: Node | undefined;
  /** The feeds above this one are upstream of the node. */
  readonly floor: Feed | undefined;
}

/** Where items come from: `items` if it is set, otherwise `puller`. */
export interface Feed {
  items: ArrayLike<unknown> | undefined;
  index: number;
  readonly puller: Puller | undefined;
  /** What feeds the same node once this feed has run out. */
  after: (() => Plan | undefined) | undefined;
  readonly into: Node | undefined;
  readonly below: Feed | undefined;
}

/** What makes a run async. Each `await…` method tells it how to go on. */
export interface Waiter {
  planOf(value: unknown): Plan;
  open(plan: Plan): Puller;
  awaitItem(item: PromiseLike<unknown>, feed: Feed): void;
  awaitAnswer(answer: PromiseLike<unknown>, node: Node, item: unknown): void;
  awaitClosing(closing: PromiseLike<unknown>): void;
}

export function nodeOf({ op, f, initial }: Consumer<unknown>): Node {
  return { op, f, state: initial, gap: 0, next: undefined, floor: undefined };
}
