// Decides whether to fuse a pipeline, and keeps the loops that were generated.
//
// In the plain engine all pipelines share one call site, so V8 cannot inline
// their callbacks. A loop of its own for each pipeline lets it.

import { natural } from "../../_cmp.ts";
import { itemsOf, type Plan, planOf } from "../plan.ts";
import { closeAfterError, type Consumer, END, SKIP } from "../protocol.ts";
import { openOnce } from "../pullers.ts";
import { isSome, Run } from "../run.ts";
import { generate, isFusable, type Pipeline } from "./generate.ts";

/** Below this many items, finding the loop costs more than it saves. */
const MIN_ITEMS = 256;
/** Bounds the generated code; earlier stages stay on the plain engine. */
const MAX_STAGES = 32;
const MAX_LOOPS = 512;

type Loop = (pipeline: Pipeline) => unknown;

const loops = new Map<string, Loop>();
let isWanted = true;
let wasRefused = false;
let serial = 0;

export function setFusing(wanted: boolean): void {
  isWanted = wanted;
}

/** The consumer's last state, or `SKIP` if the plain engine should do it. */
export function tryFused(plan: Plan, consumer: Consumer<unknown>): unknown {
  if (!isWanted || wasRefused || !mayBeLarge(plan)) return SKIP;
  const stages = [];
  for (; isFusable(plan) && stages.length < MAX_STAGES; plan = plan.upstream) {
    stages.push(plan);
  }
  const pipeline = { source: plan, stages: stages.reverse(), consumer };
  const key = keyOf(pipeline);
  const loop = loops.get(key) ?? compile(pipeline, key);
  return loop ? loop(pipeline) : SKIP;
}

function mayBeLarge(plan: Plan): boolean {
  for (; plan.upstream; plan = plan.upstream) {
    const { op } = plan;
    if (op === "take" && plan.arg < MIN_ITEMS) {
      // After a filter or a skip, taking few can still mean reading many.
      if (!plan.upstream.upstream) return false;
    }
    if (op === "flatMap" || op === "flatten" || op === "expand") return true;
  }
  return sizeOf(plan) >= MIN_ITEMS;
}

function sizeOf({ op, arg }: Plan): number {
  if (op === "array" || op === "range") return arg.length;
  if (op === "indexed" || op === "backwards") return arg.length();
  if (op !== "iterable") return Infinity;
  const { iterable } = arg;
  if (iterable instanceof Set || iterable instanceof Map) return iterable.size;
  return typeof iterable === "string" ? String(iterable).length : Infinity;
}

// The first line fixes the generated code. The callbacks' texts after it only
// keep pipelines apart, and are never evaluated.
function keyOf({ source, stages, consumer }: Pipeline): string {
  let shape = `${source.op} ${consumer.op} ${typeof consumer.initial}`;
  let texts = textOf(consumer.f);
  if (consumer.f) shape += " asks";
  if (consumer.op === "custom") texts += textOf(consumer.initial);
  if (source.op === "indexed") texts += textOf(source.arg.at);
  for (const { op, f } of stages) {
    shape += ` ${op}`;
    texts += textOf(f);
  }
  return `${shape}\n${texts}`;
}

function textOf(f: unknown): string {
  return f ? Function.prototype.toString.call(f) : "";
}

function compile(pipeline: Pipeline, key: string): Loop | undefined {
  const helpers = {
    closeAfterError,
    END,
    isSome,
    itemsOf,
    natural,
    openOnce,
    planOf,
    Run,
  };
  // V8 would share what it learns between functions of the same text.
  const body = `"use strict"; /* ${serial++} */ return ${generate(pipeline)}`;
  let loop: Loop;
  try {
    loop = new Function(...Object.keys(helpers), body)(
      ...Object.values(helpers),
    );
  } catch {
    // A Content-Security-Policy or an edge runtime: never ask again.
    wasRefused = true;
    return undefined;
  }
  if (loops.size === MAX_LOOPS) {
    const [oldest] = loops.keys();
    loops.delete(oldest);
  }
  loops.set(key, loop);
  return loop;
}
