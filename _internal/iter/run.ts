// The plain engine, which defines what a plan means.
//
// A run is a stack of feeds. The top feed gives an item, and one loop walks it
// through the nodes downstream of that feed. An inner sequence (of `flatMap`,
// `chain`, `sort`…) is only another feed, so no plan becomes stack depth.
//
// Hot paths compare with `undefined`: truthiness tests cost them a third more.

import { isThenable } from "../base/recognise.ts";
import { refuel } from "./fuser/fuser.ts";
import { type Engine, type Feed, Node, UNASKED, UNAWAITED } from "./node.ts";
import {
  type Folding,
  type Gathering,
  itemsOf,
  type Kind,
  ofItem,
  oneShotSources,
  type Open,
  type Passing,
  type Plan,
  planOf,
  sourceOf,
  type Totalling,
} from "./plan.ts";
import {
  type Call,
  closeAfterError,
  END,
  isEnd,
  isTruthy,
  type Puller,
  SKIP,
} from "./protocol.ts";

/** The end of a pipeline, for one run. Its `push` returns `END` to stop. */
export interface Consumer<R> {
  readonly kind: Kind;
  readonly f: Call | undefined;
  readonly state: unknown;
  /** Makes the result from the last state. */
  readonly result: (state: unknown) => R;
}

/** What makes a run async. */
export interface Waiter {
  readonly planOf: (value: unknown) => Plan;
  readonly open: Open;
  /** Has the run go on, after `resume`, once `promise` has settled. */
  wait(promise: PromiseLike<unknown>, resume?: (value: unknown) => void): void;
  /** Like `wait`, for a feed that has left the run and is closing. */
  waitForClosing(closing: PromiseLike<unknown>): void;
  /** Now and then, a promise that lets the event loop turn. */
  pace(): Promise<void> | undefined;
}

/** From `advance`: the waiter was given a promise. */
export const WAIT: unique symbol = /* @__PURE__ */ Symbol("wait");

// V8 looks an import up at each use, but knows a constant of the module.
const askOfItem = ofItem;
const passes = isTruthy;
const ENDED = END;

const NO_ITEMS: readonly unknown[] = [];

/** Runs `plan` into `consumer`. */
export function consume<R>(plan: Plan, consumer: Consumer<R>): R {
  new Run(plan, consumer).next();
  return consumer.result(consumer.state);
}

function open(plan: Plan): Puller {
  return new Run(plan);
}

/** One run of a plan. With a consumer, no item comes out. */
export class Run implements Puller, Engine {
  // `#private` members would make each run dearer to start.
  declare top: Feed | undefined;
  declare readonly hasConsumer: boolean;
  declare readonly isAsync: boolean;
  declare private readonly waiter: Waiter | undefined;
  /** An item that stands at a node, with the answer if there is one yet. */
  declare private held: {
    node: Node | undefined;
    item: unknown;
    answer: unknown;
  } | undefined;

  constructor(plan: Plan, consumer?: Consumer<unknown>, waiter?: Waiter) {
    this.hasConsumer = consumer !== undefined;
    this.isAsync = waiter !== undefined;
    this.waiter = waiter;
    this.top = this.held = undefined;
    this.start(
      plan,
      consumer === undefined
        ? undefined
        : new Node(this, consumer.kind, consumer.f, consumer.state),
    );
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
    this.held = undefined;
    while (this.top !== undefined) {
      const { puller, unread, below } = this.top;
      this.top = below;
      if (puller) return puller;
      if (unread) this.release(unread);
    }
    return undefined;
  }

  /** Works until an item comes out, the input ends (`END`) or it must `WAIT`. */
  advance(): unknown {
    // Small enough for V8 to inline into a `for…of`, which mostly ends here.
    const feed = this.top;
    if (feed !== undefined && this.held === undefined) {
      const node = feed.into;
      if (
        node !== undefined && node.loop !== undefined && node.fuel > 0 &&
        node.loopReads === feed.code && feed.items !== NO_ITEMS
      ) {
        const out = node.loop(this, feed, node);
        if (typeof out !== "symbol" || out !== SKIP) return out;
      }
    }
    return this.work();
  }

  private work(): unknown {
    for (;;) {
      const { top: feed, held } = this;
      const node = feed?.into;
      let out;
      if (held !== undefined) out = this.resume(held);
      else if (feed === undefined) return END;
      else if (feed.items === NO_ITEMS) out = this.end(feed) ? SKIP : WAIT;
      else if (node !== undefined && node.fuel <= 0) {
        out = this.refuel(node, feed);
      } else if (node?.loop !== undefined && node.loopReads === feed.code) {
        out = node.loop(this, feed, node);
      } else out = this.walk(feed, node);
      if (typeof out !== "symbol" || out !== SKIP) return out;
    }
  }

  hold(node: Node | undefined, item: unknown, answer: unknown): void {
    this.held = { node, item, answer };
  }

  start(plan: Plan, into: Node | undefined): void {
    const opener = this.waiter?.open ?? open;
    for (; plan.upstream !== undefined; plan = plan.upstream) {
      // A link with an upstream is a stage.
      const kind = plan.kind as Kind;
      const { start, finish, second } = kind;
      const state = start === undefined ? plan.arg : start(plan.arg, opener);
      const node = kind.push === undefined
        ? into
        : new Node(this, kind, plan.f, state, into);
      if (finish !== undefined || plan.other !== undefined) {
        const feed = this.push(into, NO_ITEMS, second?.(state), "");
        if (finish !== undefined) feed.after = () => finish(state);
        if (second === undefined) feed.unread = plan.other;
      }
      into = node;
    }
    if (plan.items !== undefined) return this.feedItems(into, plan.items, 0);
    const puller = sourceOf(plan).open(opener);
    this.push(into, undefined, puller, puller.code ?? READ_PULLER);
  }

  feed(source: unknown, into: Node | undefined): void {
    const items = itemsOf(source);
    if (items !== undefined) this.feedItems(into, items, 0);
    else this.start((this.waiter?.planOf ?? planOf)(source), into);
  }

  feedItems(
    into: Node | undefined,
    items: ArrayLike<unknown>,
    index: number,
  ): void {
    this.push(into, items, undefined, READ_ITEMS).index = index;
  }

  exhaust(feed: Feed): void {
    feed.items = NO_ITEMS;
  }

  cut(floor: Feed | undefined): void {
    for (let feed = this.top; feed && feed !== floor; feed = feed.below) {
      this.exhaust(feed);
      feed.after = undefined;
    }
  }

  private push(
    into: Node | undefined,
    items: ArrayLike<unknown> | undefined,
    puller: Puller | undefined,
    code: string,
  ): Feed {
    return this.top = {
      items,
      index: 0,
      puller,
      code,
      after: undefined,
      unread: undefined,
      into,
      below: this.top,
    };
  }

  private refuel(node: Node, feed: Feed): unknown {
    refuel(this, node, feed);
    const turn = this.waiter?.pace();
    if (turn === undefined) return SKIP;
    this.waiter?.wait(turn);
    return WAIT;
  }

  /**
   * Walks items through the nodes, from `feed` and `first` on, until one comes
   * out or something else is due. Without a feed, walks `item`. Each cast
   * follows from the shortcut of the kind.
   */
  private walk(
    feed: Feed | undefined,
    first: Node | undefined,
    item?: unknown,
  ): unknown {
    const { isAsync, hasConsumer } = this;
    items: do {
      if (feed !== undefined) {
        const { items } = feed;
        // Arrays are read apart, since V8 fits one read to only a few types.
        if (items === undefined) item = feed.puller?.next();
        else if (Array.isArray(items)) {
          item = feed.index < items.length ? items[feed.index++] : ENDED;
        } else item = feed.index < items.length ? items[feed.index++] : ENDED;
        if (typeof item === "symbol" && item === ENDED) {
          if (!this.end(feed)) return WAIT;
          continue;
        }
        if (first !== undefined) first.fuel--;
        if (isAsync === true && isThenable(item)) {
          return this.awaitItem(first, item);
        }
      }
      for (let node = first; node !== undefined; node = node.next) {
        const { kind, f } = node;
        const { ask, shortcut } = kind;
        let answer = item;
        if (ask !== undefined) {
          answer = ask === askOfItem
            ? f(item)
            : shortcut === "fold"
            ? f((node.state as Folding).accumulator, item)
            : ask(f, item, node.state);
          if (isAsync === true && isThenable(answer)) {
            return this.awaitAnswer(node, item, answer);
          }
        }
        switch (shortcut) {
          case "map":
            item = answer;
            continue;
          case "filter":
            if (passes(answer)) continue;
            continue items;
          case "none":
            break;
          case "fold":
            (node.state as Folding).accumulator = answer;
            continue items;
          case "pass":
            if ((node.state as Passing).free <= 0) break;
            (node.state as Passing).free--;
            continue;
          case "gather":
            (node.state as Gathering).items.push(item);
            continue items;
          case "sum":
            (node.state as Totalling).total += item as number;
            continue items;
          case "search":
            if (passes(answer)) break;
            continue items;
          case "exclude":
            if (passes(answer)) continue items;
            continue;
          case "flatten":
            this.feed(answer, node.next);
            continue items;
        }
        item = kind.push(node.state, item, answer, node);
        if (typeof item === "symbol" && node.drops(item)) continue items;
      }
      if (hasConsumer === false) return item;
    } while (
      feed !== undefined && (feed = this.top) !== undefined &&
      (first = feed.into) !== undefined && first.fuel > 0 &&
      first.loop === undefined
    );
    return SKIP;
  }

  private resume(
    { node, item, answer }: { node?: Node; item: unknown; answer: unknown },
  ): unknown {
    this.held = undefined;
    if (answer === UNAWAITED && isThenable(item)) {
      return this.awaitItem(node, item);
    }
    if (node === undefined || answer === UNASKED) {
      return this.walk(undefined, node, item);
    }
    if (this.isAsync && node.kind.ask !== undefined && isThenable(answer)) {
      return this.awaitAnswer(node, item, answer);
    }
    const out = isEnd(item)
      ? END
      : node.kind.push(node.state, item, answer, node);
    return node.drops(out) ? SKIP : this.walk(undefined, node.next, out);
  }

  private awaitItem(
    into: Node | undefined,
    promise: PromiseLike<unknown>,
  ): unknown {
    this.waiter?.wait(promise, (item) => {
      if (!isEnd(item)) this.hold(into, item, UNASKED);
      else if (this.top !== undefined) this.exhaust(this.top);
    });
    return WAIT;
  }

  private awaitAnswer(
    node: Node,
    item: unknown,
    promise: PromiseLike<unknown>,
  ): unknown {
    this.waiter?.wait(promise, (answer) => this.hold(node, item, answer));
    return WAIT;
  }

  /**
   * Drops the top feed, and starts what comes after it or else closes it.
   * Returns false if its closing must be waited for.
   */
  private end({ after, into, below, puller, unread }: Feed): boolean {
    this.top = below;
    if (after !== undefined) {
      const rest = after();
      if (rest !== undefined) this.start(rest, into);
      return true;
    }
    if (unread !== undefined) this.release(unread);
    if (puller === undefined) return true;
    const closing = puller.close();
    if (!this.isAsync || !isThenable(closing)) return true;
    this.waiter?.waitForClosing(closing);
    return false;
  }

  /** Has the sources of `plan` closed, if they are open and nobody read them. */
  private release(plan: Plan): void {
    if (!plan.isOneShot) return;
    for (const source of oneShotSources(plan).reverse()) {
      const puller = source.open(this.waiter?.open ?? open);
      this.push(undefined, NO_ITEMS, puller, "");
    }
  }
}

const READ_ITEMS =
  "if (#index >= $items.length) DONE; item = $items[#index++];";
const READ_PULLER = "item = state.next(); if (isEnd(item)) DONE;";
