// Decides whether a pipeline runs as a generated loop, and finds that loop.
//
// In the plain engine all pipelines share one call site, so V8 cannot inline
// their callbacks. A loop of its own for each pipeline lets it. Telling
// pipelines apart takes the text of their callbacks, which costs more than a
// small input is worth, so small pipelines of one shape share a loop instead.

import { natural } from "../../base/cmp.ts";
import { itemsOf, type Plan, planOf } from "../plan.ts";
import { closeAfterError, type Consumer, END } from "../protocol.ts";
import { openOnce } from "../pullers.ts";
import { isSome, Run } from "../run.ts";
import { type Entry, follow, type Loop, rootEntry } from "./cache.ts";
import { generate, isFusable, MAX_STAGES } from "./generate.ts";
import { mayBeLarge } from "./size.ts";

/** After this many small runs, a shape has paid for generating its loop. */
const MIN_SMALL_RUNS = 100;

let isWanted = true;
let wasRefused = false;
let serial = 0;

export function setFusing(wanted: boolean): void {
  isWanted = wanted;
}

/** The loop for this pipeline, unless the plain engine should run it. */
export function loopFor(
  plan: Plan,
  consumer: Consumer<unknown>,
): Loop | undefined {
  if (!isWanted || wasRefused) return undefined;
  // The path to `entry` holds all that `generate` looks at.
  const isNumeric = consumer.op === "fold" &&
    typeof consumer.initial === "number";
  let entry = follow(rootEntry(), isNumeric ? "fold numbers" : consumer.op);
  let source = plan;
  for (let count = 0; count < MAX_STAGES && isFusable(source); count++) {
    entry = follow(entry, source.op);
    source = source.upstream;
  }
  entry = follow(entry, source.op);

  if (mayBeLarge(plan)) entry = follow(entry, textsOf(plan, source, consumer));
  else if (source.upstream !== undefined || !isHot(entry)) return undefined;
  return entry.loop ??= compile(generate(plan, consumer));
}

function isHot(entry: Entry): boolean {
  return entry.loop !== undefined || ++entry.runs > MIN_SMALL_RUNS;
}

// A cache key and nothing more: these texts are never evaluated.
function textsOf(
  plan: Plan,
  source: Plan,
  consumer: Consumer<unknown>,
): string {
  let texts = textOf(consumer.f);
  if (consumer.op === "custom") texts += textOf(consumer.initial);
  if (source.op === "indexed") texts += textOf(source.arg.at);
  for (; plan !== source && plan.upstream; plan = plan.upstream) {
    texts += textOf(plan.f);
  }
  return texts;
}

function textOf(f: unknown): string {
  return f ? Function.prototype.toString.call(f) : "";
}

function compile(code: string): Loop | undefined {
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
  const body = `"use strict"; /* ${serial++} */ return ${code}`;
  try {
    const link = new Function(...Object.keys(helpers), body);
    return link(...Object.values(helpers));
  } catch {
    // A Content-Security-Policy or an edge runtime: never ask again.
    wasRefused = true;
    return undefined;
  }
}
