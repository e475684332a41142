// The generated loops, in a tree of keys, so that finding one builds no string.

import type { Plan } from "../plan.ts";
import type { Consumer } from "../protocol.ts";

/** Runs a pipeline, and returns the consumer's last state. */
export type Loop = (plan: Plan, consumer: Consumer<unknown>) => unknown;

export interface Entry {
  loop: Loop | undefined;
  /** How many small runs have come here without finding a loop. */
  runs: number;
  readonly children: Map<string, Entry>;
}

/** Enough for about a thousand pipelines. Past it, the cache starts afresh. */
const MAX_ENTRIES = 4096;

let root: Entry | undefined;
let entries = 0;

export function rootEntry(): Entry {
  if (root === undefined || entries > MAX_ENTRIES) {
    entries = 0;
    root = newEntry();
  }
  return root;
}

export function follow({ children }: Entry, key: string): Entry {
  let child = children.get(key);
  if (child === undefined) children.set(key, child = newEntry());
  return child;
}

function newEntry(): Entry {
  entries++;
  return { loop: undefined, runs: 0, children: new Map() };
}
