import { Pool } from "@ochre/std";
import { Worker as NodeWorker } from "node:worker_threads";
import { runtime } from "../support/runtime.ts";

export const fixture = (name) => new URL(`./fixtures/${name}`, import.meta.url);

// Node's TypeScript hooks make a worker three times as slow to start as a bundle.
export const TASKS = runtime === "node"
  ? await (await import("./bundle.ts")).bundle(fixture("tasks.ts"))
  : fixture("tasks.ts");

/** A pool of one worker whose timers never fire, unless the options differ. */
export function makePool({ source = TASKS, ...options } = {}) {
  const patient = { idleTimeout: Infinity, gracePeriod: Infinity };
  return new Pool(source, { size: 1, ...patient, ...options });
}

/** Runs `body` with a pool of its own. */
export async function withPool(options, body) {
  const pool = makePool(options);
  try {
    return await body(pool);
  } finally {
    await pool.terminate();
  }
}

/** Runs `body` as on a page that is not cross-origin isolated. */
export async function withoutSharedMemory(body) {
  const { SharedArrayBuffer } = globalThis;
  globalThis.SharedArrayBuffer = undefined;
  try {
    await body();
  } finally {
    globalThis.SharedArrayBuffer = SharedArrayBuffer;
  }
}

/** The kind of worker that a user of this runtime would make. */
export const ownWorker = (url) =>
  runtime === "node"
    ? new NodeWorker(url)
    : new Worker(url, { type: "module" });

const Shared = SharedArrayBuffer;

/** Counters that tasks raise and wait on. */
export const counters = (count) => new Int32Array(new Shared(count * 4));

export function raise(cells, index) {
  Atomics.add(cells, index, 1);
  Atomics.notify(cells, index);
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 1));
}

export const raised = (cells, index) =>
  until(() => Atomics.load(cells, index) > 0);

export const range = (length) => Array.from({ length }, (_, index) => index);

/** The value of an `Ok`, or the kind of the error in an `Err`. */
export const outcome = (result) =>
  result.isOk() ? result.value : result.error.kind ?? result;
