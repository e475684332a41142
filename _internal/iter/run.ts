// The plain engine, which defines what a plan means.
//
// A run is a stack of feeds. The top feed gives an item, and one loop walks it
// through the nodes downstream of that feed. An inner sequence (of `flatMap`,
// `chain`, `sort`…) is only another feed, so no plan becomes stack depth.
//
// Hot paths compare with `undefined`: truthiness tests cost them a third more.

import type { Some } from "../../option.ts";
import { natural } from "../base/cmp.ts";
import { isThenable } from "../base/recognise.ts";
import { checkOption } from "../option/combining.ts";
import { itemsOf, type Plan, planOf, type Step } from "./plan.ts";
import { closeAfterError, END, type Puller, SKIP } from "./protocol.ts";
import { pullerOf } from "./pullers.ts";
import type { Feed, Node, Waiter } from "./run_state.ts";

/** From `advance`: the waiter was given a promise. */
export const WAIT: unique symbol = /* @__PURE__ */ Symbol("wait");

/** Whether the answer of a `filterMap` or `mapWhile` callback holds a value. */
export function isSome(answer: unknown): answer is Some<unknown> {
  // Only probes the field; anything else is checked in full.
  if ((answer as Some<unknown> | undefined)?.kind === "Some") return true;
  checkOption(answer, "use what the callback returned");
  return false;
}

function isEnd(item: unknown): boolean {
  // Comparing values of mixed types is a call; `typeof` spares most items that.
  return typeof item === "symbol" && item === END;
}

function isTruthy(answer: unknown): boolean {
  return answer === true || (answer !== false && Boolean(answer));
}

function open(plan: Plan): Puller {
  return new Run(plan);
}

/** One run of a plan. With a `sink`, items end there until it stops. */
export class Run implements Puller {
  #top: Feed | undefined;
  readonly #waiter: Waiter | undefined;

  constructor(plan: Plan, sink?: Node, waiter?: Waiter) {
    this.#waiter = waiter;
    this.#start(plan, sink);
  }

  next(): unknown {
    try {
      return this.advance();
    } catch (error) {
      closeAfterError(this);
      throw error;
    }
  }

  close(): void {
    try {
      for (let open = this.popOpen(); open; open = this.popOpen()) open.close();
    } catch (error) {
      for (let open = this.popOpen(); open; open = this.popOpen()) {
        closeAfterError(open);
      }
      throw error;
    }
  }

  /** Drops feeds, innermost first, until one has a puller to close. */
  popOpen(): Puller | undefined {
    while (this.#top !== undefined) {
      const { puller, below } = this.#top;
      this.#top = below;
      if (puller) return puller;
    }
    return undefined;
  }

  /** Makes `items`, or else `puller`, the next to feed `into`. */
  push(
    into: Node | undefined,
    items: ArrayLike<unknown> | undefined,
    puller?: Puller,
    after?: Feed["after"],
  ): void {
    const below = this.#top;
    this.#top = { items, index: 0, puller, after, into, below };
  }

  /**
   * Works until an item comes out, the sink stops, the input ends (`END`) or
   * a promise is in the way (`WAIT`). Every cast follows from `node.op`.
   */
  advance(): unknown {
    const waiter = this.#waiter;
    feeds: for (let feed = this.#top; feed !== undefined; feed = this.#top) {
      const { items } = feed;
      let item: unknown;
      if (items !== undefined && feed.index < items.length) {
        item = items[feed.index++];
      } else if (items !== undefined || isEnd(item = feed.puller?.next())) {
        if (this.#end(feed)) continue;
        return WAIT;
      }
      if (waiter !== undefined && isThenable(item)) {
        waiter.awaitItem(item, feed);
        return WAIT;
      }

      for (let node = feed.into; node !== undefined; node = node.next) {
        const { op } = node;
        const f = node.f as ((...args: unknown[]) => unknown) | undefined;
        let answer = item;
        if (f === undefined) {
          switch (op) {
            case "collect":
              (node.state as unknown[]).push(item);
              continue feeds;
            case "sum":
              (node.state as number) += item as number;
              continue feeds;
            case "take":
              if (--(node.state as number) === 0) this.#cut(node);
              continue;
            case "skip":
              if (node.state === 0) continue;
              (node.state as number)--;
              continue feeds;
            case "min":
            case "max":
              if (
                isEnd(node.state) ||
                natural(item, node.state) < 0 === (op === "min")
              ) node.state = item;
              continue feeds;
            case "count":
              (node.state as number)++;
              continue feeds;
            case "enumerate":
              item = [(node.state as number)++, item];
              continue;
            case "flatten":
              this.#startInner(item, node.next);
              continue feeds;
            case "stepBy":
              if (node.gap-- > 0) continue feeds;
              node.gap = (node.state as number) - 1;
              continue;
            case "first":
              return node.state = item;
          }
        } else {
          answer = op === "fold" ? f(node.state, item) : f(item);
          if (waiter !== undefined && isThenable(answer)) {
            waiter.awaitAnswer(answer, node, item);
            return WAIT;
          }
          switch (op) {
            case "map":
              item = answer;
              continue;
            case "filter":
              if (isTruthy(answer)) continue;
              continue feeds;
            case "fold":
              node.state = answer;
              continue feeds;
            case "forEach":
              continue feeds;
            case "exclude":
              if (isTruthy(answer)) continue feeds;
              continue;
            case "find":
              if (isTruthy(answer)) return node.state = item;
              continue feeds;
            case "findNot":
              if (isTruthy(answer)) continue feeds;
              return node.state = item;
            case "flatMap":
              this.#startInner(answer, node.next);
              continue feeds;
            case "filterMap":
              if (!isSome(answer)) continue feeds;
              item = answer.value;
              continue;
            case "inspect":
              continue;
            case "takeWhile":
              if (answer) continue;
              this.#cut(node);
              continue feeds;
            case "skipWhile":
              if (answer) continue feeds;
              Object.assign(node, { op: "skip", f: undefined, state: 0 });
              continue;
            case "expand":
              this.#start(answer as Plan, node.next);
              continue feeds;
          }
        }
        if (op === "custom") {
          if ((node.state as Step["push"])(item, answer)) return item;
          continue feeds;
        }
        if (op === "step") item = (node.state as Step).push(item, answer);
        else item = isSome(answer) ? answer.value : END; // mapWhile
        if (typeof item !== "symbol") continue;
        if (item === END) this.#cut(node);
        if (item === END || item === SKIP) continue feeds;
      }
      return item;
    }
    return END;
  }

  #start(plan: Plan, into: Node | undefined): void {
    for (; plan.upstream !== undefined; plan = plan.upstream) {
      const floor = this.#top;
      if (plan.op === "chain") {
        const other = plan.arg;
        this.push(into, [], undefined, () => other);
        continue;
      }
      let f: Node["f"] = plan.f;
      let state: unknown = plan.arg;
      if (plan.op === "step") {
        const step = plan.arg.start(this.#waiter?.open ?? open);
        if (step.finish || step.other) {
          this.push(into, [], step.other, step.finish);
        }
        f = step.ask;
        state = step;
      }
      into = { op: plan.op, f, state, gap: 0, next: into, floor };
    }
    if (plan.op === "array") this.push(into, plan.arg);
    else this.push(into, undefined, pullerOf(plan));
  }

  #startInner(inner: unknown, into: Node | undefined): void {
    const items = itemsOf(inner);
    if (items !== undefined) this.push(into, items);
    else this.#start((this.#waiter?.planOf ?? planOf)(inner), into);
  }

  /** Empties the feeds upstream of `node`. Each is closed at its next turn. */
  #cut({ floor }: Node): void {
    for (let feed = this.#top; feed && feed !== floor; feed = feed.below) {
      feed.items = [];
      feed.after = undefined;
    }
  }

  /** Drops the top feed. Returns false if its closing must be waited for. */
  #end({ after, into, below, puller }: Feed): boolean {
    this.#top = below;
    if (after !== undefined) {
      const rest = after();
      if (rest) this.#start(rest, into);
      return true;
    }
    const closing = puller?.close();
    if (this.#waiter === undefined || !isThenable(closing)) return true;
    this.#waiter.awaitClosing(closing);
    return false;
  }
}
