// What a run is made of, as both engines see it.

import type { Kind, Place, Plan } from "./plan.ts";
import { type Call, END, type Puller, SKIP } from "./protocol.ts";

/** In place of an answer: the stage has not asked yet. */
export const UNASKED: unique symbol = /* @__PURE__ */ Symbol("unasked");

/** In place of an answer: the item is a promise, straight from its feed. */
export const UNAWAITED: unique symbol = /* @__PURE__ */ Symbol("unawaited");

/** Where items come from: `items` if it is set, otherwise `puller`. */
export interface Feed {
  items: ArrayLike<unknown> | undefined;
  index: number;
  readonly puller: Puller | undefined;
  /** How the fuser reads it. */
  readonly code: string;
  /** What feeds the same node once this feed has run out. */
  after: (() => Plan | undefined) | undefined;
  /** A second input that may never be started, and yet be open. */
  unread: Plan | undefined;
  readonly into: Node | undefined;
  readonly below: Feed | undefined;
}

/** What nodes and generated loops need of the plain engine. */
export interface Engine {
  readonly top: Feed | undefined;
  readonly hasConsumer: boolean;
  readonly isAsync: boolean;
  /** Makes `plan` the next to feed `into`. */
  start(plan: Plan, into: Node | undefined): void;
  /** The same, for anything that `from` takes. */
  feed(source: unknown, into: Node | undefined): void;
  /** The same, for the items from `index` on. */
  feedItems(
    into: Node | undefined,
    items: ArrayLike<unknown>,
    index: number,
  ): void;
  /** Has the run go on with `item` at `node`. `END` stops that node. */
  hold(node: Node | undefined, item: unknown, answer: unknown): void;
  /** Empties a feed, which is closed at its next turn. */
  exhaust(feed: Feed): void;
  /** Empties all feeds above `floor`, with what would have come after them. */
  cut(floor: Feed | undefined): void;
}

/**
 * Takes items from `feed` through `first` and the nodes after it, while `first`
 * has fuel. Returns an item that has come out, or `SKIP`.
 */
export type Loop = (run: Engine, feed: Feed, first: Node) => unknown;

/** What the fuser has learnt of a pipeline, or of all those of one shape. */
export interface Tally {
  loop: Loop | undefined;
  /** How many items have gone through without that loop. */
  work: number;
}

/** One stage or consumer during one run. */
export class Node implements Place {
  declare readonly kind: Kind & { push: NonNullable<Kind["push"]> };
  declare readonly f: Call;
  declare readonly state: unknown;
  declare readonly next: Node | undefined;
  declare private readonly run: Engine;
  /** The feeds above this one are upstream of the node. */
  declare private readonly floor: Feed | undefined;
  /** How many more items a feed may bring before the fuser is asked again. */
  declare fuel: number;
  declare loop: Loop | undefined;
  /** The `code` of the feeds that `loop` and `tally` are for. */
  declare loopReads: string;
  declare tally: Tally | undefined;

  constructor(
    run: Engine,
    kind: Kind,
    f: Call | undefined,
    state: unknown,
    next?: Node,
  ) {
    // Only a kind that pushes gets a node, and only one that asks calls `f`.
    this.kind = kind as Node["kind"];
    this.f = f as Call;
    this.state = state;
    this.next = next;
    this.run = run;
    this.floor = run.top;
    this.fuel = 0;
    this.loop = this.tally = undefined;
    this.loopReads = "";
  }

  /** Whether what `push` returned is no item. Stops the node if it says so. */
  drops(out: unknown): boolean {
    if (out === SKIP) return true;
    if (out !== END) return false;
    this.stop();
    return true;
  }

  stop(): void {
    this.run.cut(this.floor);
  }

  feedPlan(plan: Plan): void {
    this.run.start(plan, this.next);
  }

  feed(source: unknown): void {
    this.run.feed(source, this.next);
  }
}
