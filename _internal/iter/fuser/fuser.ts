// Decides when a pipeline is worth a generated loop, and finds that loop.
//
// In the plain engine all pipelines share one call site, so V8 cannot inline
// their callbacks. A loop of its own for each pipeline lets it. Telling
// pipelines apart takes the text of their callbacks, which costs more than a
// short run is worth, so short runs of one shape share a loop instead.
//
// A new loop is slow until V8 has optimised it. So it has to be earned, by
// several times that much work on the plain engine, in one run or in many.

import type { Engine, Feed, Loop, Node, Tally } from "../node.ts";
import type { Kind } from "../plan.ts";
import { generate, LONG } from "./generate.ts";

/** How many items earn a loop. */
const PRICE = 250_000;
/** How many runs earn the loop of their shape. */
const RUNS = 10_000;
/** How many items go by between two calls of `refuel`, in a long run. */
const STRIDE = 1024;
/** Bounds the generated code; a longer row stays on the plain engine. */
const MAX_STAGES = 32;
/** A full cache takes in nothing, until it has missed so often that it restarts. */
const MAX_ENTRIES = 16_384;
const MAX_MISSES = 250_000;

/** The shapes are a tree of kinds, so that finding one builds no string. */
interface Shape extends Tally {
  children: Map<Kind | undefined, Shape> | undefined;
  /** The child that was asked for last. */
  lastKey: Kind | undefined;
  last: Shape | undefined;
  /** The pipelines of this shape, by the text of their callbacks. */
  pipelines: Map<string, Tally> | undefined;
  hasFusedPipelines: boolean;
}

let price = PRICE;
let isWanted = true;
let wasRefused = false;
let serial = 0;
/** One for each sort of run and `code` of a feed: too few for a map to pay. */
let roots: { mode: number; code: string; shape: Shape }[] = [];
let entries = 0;
let misses = 0;

export function setFusing(wanted: boolean): void {
  isWanted = wanted;
}

/** Lets tests reach the fuser with few items. Without `items`, undoes that. */
export function setPrice(items: number = PRICE): void {
  price = items;
  restart();
}

/** Gives `node` more fuel and, if one has been earned, a loop that reads `feed`. */
export function refuel(run: Engine, node: Node, feed: Feed): void {
  node.fuel = STRIDE;
  if (isWanted === false || wasRefused === true) return;
  const isNew = node.loopReads !== feed.code;
  node.loopReads = feed.code;
  if (isNew) node.loop = node.tally = undefined;
  else if (node.tally?.loop !== undefined) return;

  const shape = shapeOf(run, node, feed);
  const isLong = shape?.hasFusedPipelines === true &&
    (feed.items?.length ?? 0) >= LONG;
  if (isNew && !isLong) {
    node.fuel = Math.min(LONG, price + 1);
    if (shape === undefined) return;
    node.loop = shape.loop ?? earn(shape, price / RUNS, run, node, feed);
  } else seekOwnLoop(shape, run, node, feed);
}

function seekOwnLoop(
  shape: Shape | undefined,
  run: Engine,
  node: Node,
  feed: Feed,
): void {
  const work = node.tally ? STRIDE : LONG;
  node.tally ??= pipelineOf(shape, node, feed);
  const loop = earn(node.tally, work, run, node, feed);
  if (loop === undefined) return;
  node.loop = loop;
  if (shape) shape.hasFusedPipelines = true;
}

function earn(
  tally: Tally,
  work: number,
  run: Engine,
  node: Node,
  feed: Feed,
): Loop | undefined {
  if (tally.loop !== undefined || (tally.work += work) < price) {
    return tally.loop;
  }
  let stages = 0;
  for (let next = node.next; next && stages < MAX_STAGES; next = next.next) {
    stages++;
  }
  if (stages < MAX_STAGES) return tally.loop = compile(run, node, feed);
  return undefined;
}

/** The path to a shape holds all that `generate` looks at. */
function shapeOf(run: Engine, first: Node, feed: Feed): Shape | undefined {
  let shape: Shape | undefined = rootOf(run, feed);
  let node: Node | undefined = first;
  for (let count = 0; node !== undefined; node = node.next) {
    if (shape === undefined || ++count > MAX_STAGES) return undefined;
    shape = follow(shape, node.kind);
  }
  return shape;
}

function rootOf({ hasConsumer, isAsync }: Engine, { code }: Feed): Shape {
  const mode = (hasConsumer === true ? 1 : 0) + (isAsync === true ? 2 : 0);
  for (let index = 0;; index++) {
    if (index === roots.length) roots.push({ mode, code, shape: newShape() });
    const root = roots[index];
    if (root.mode === mode && root.code === code) return root.shape;
  }
}

function follow(shape: Shape, key: Kind): Shape | undefined {
  return shape.lastKey !== undefined && shape.lastKey === key
    ? shape.last
    : turn(shape, key);
}

function turn(shape: Shape, key: Kind): Shape | undefined {
  let child = shape.children?.get(key);
  if (child === undefined) {
    if (!admits()) return undefined;
    child = newShape();
    // Most shapes have one child, and need no map.
    if (shape.last !== undefined) {
      shape.children ??= new Map([[shape.lastKey, shape.last]]);
      shape.children.set(key, child);
    }
  }
  shape.lastKey = key;
  return shape.last = child;
}

function newShape(): Shape {
  return {
    loop: undefined,
    work: 0,
    children: undefined,
    lastKey: undefined,
    last: undefined,
    pipelines: undefined,
    hasFusedPipelines: false,
  };
}

/** If the cache has no room, a tally that lasts for this run. */
function pipelineOf(shape: Shape | undefined, first: Node, feed: Feed): Tally {
  if (shape === undefined) return { loop: undefined, work: 0 };
  // A cache key and nothing more: these texts are never evaluated.
  let texts = textsIn(feed.puller);
  for (let node: Node | undefined = first; node; node = node.next) {
    texts += textOf(node.f) + textsIn(node.state);
  }
  let tally = shape.pipelines?.get(texts);
  if (tally === undefined) {
    tally = { loop: undefined, work: 0 };
    if (admits()) (shape.pipelines ??= new Map()).set(texts, tally);
  }
  return tally;
}

/** The texts of the other callbacks of a stage, such as a comparator. */
function textsIn(state: unknown): string {
  let texts = "";
  for (const field of Object.values(state ?? {})) texts += textOf(field);
  return texts;
}

function textOf(f: unknown): string {
  return typeof f === "function" ? Function.prototype.toString.call(f) : "";
}

function admits(): boolean {
  if (entries < MAX_ENTRIES) return ++entries > 0;
  if (++misses > MAX_MISSES) restart();
  return false;
}

function restart(): void {
  roots = [];
  entries = misses = 0;
}

function compile(run: Engine, node: Node, feed: Feed): Loop | undefined {
  const { text, uses } = generate(run, feed, node);
  // V8 would share what it learns between functions of the same text.
  const body = `"use strict"; /* ${serial++} */ return ${text}`;
  try {
    return new Function(...Object.keys(uses), body)(...Object.values(uses));
  } catch {
    // A Content-Security-Policy or an edge runtime: never ask again.
    wasRefused = true;
    return undefined;
  }
}
