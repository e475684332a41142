import type { AnyResult } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";
import type { Call } from "./job.ts";
import { BATCH_MS } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";
import type { PoolMapOptions } from "./types.ts";

/** Past this, a larger batch saves nothing and only takes memory. */
const MAX_BATCH = 1024;

/** One run of `map`: sizes its batches, and puts their results in order. */
export class MapCall implements Call {
  readonly task: string;
  readonly stopOnError: boolean;
  batchSize = 1;
  cutoff = Infinity;
  /** How many results have arrived, and how many of those are `Err`. */
  done = 0;
  failed = 0;
  /** How many results {@linkcode take} has handed out. */
  taken = 0;
  /** Why the remaining inputs will never run. */
  error: TaskError | undefined;
  readonly #scheduler: Scheduler;
  readonly #ordered: boolean;
  readonly #onChange: () => void;
  /** Runs of results, each under the place of its first in the output. */
  readonly #runs = new Map<number, AnyResult[]>();
  /** The length of the output, once `cancelOnError` has cut it short. */
  #length = Infinity;

  constructor(
    scheduler: Scheduler,
    task: string,
    { ordered = true, cancelOnError = false }: PoolMapOptions,
    onChange: () => void,
  ) {
    this.#scheduler = scheduler;
    this.task = task;
    this.#ordered = ordered;
    this.stopOnError = cancelOnError;
    this.#onChange = onChange;
  }

  /** Whether the `Err` that cancelled it has been handed out. */
  get isCutShort(): boolean {
    return this.taken >= this.#length;
  }

  /** The next results, if they have arrived. */
  take(): AnyResult[] | undefined {
    const results = this.#runs.get(this.taken);
    this.#runs.delete(this.taken);
    this.taken += results?.length ?? 0;
    return results;
  }

  deliver(start: number, results: AnyResult[]): void {
    const place = this.#ordered ? start : this.done;
    const last = this.stopOnError ? results.findIndex(isErr) : -1;
    if (last >= 0) results.length = last + 1;
    for (const result of results) {
      this.#scheduler.count(result);
      if (isErr(result)) this.failed++;
    }
    this.done += results.length;
    this.#runs.set(place, results);
    if (last >= 0) {
      this.#length = place + results.length;
      // In order, the inputs before the failed one still have to finish.
      this.#scheduler.cancel(this, this.#ordered ? start + last : 0);
    }
    this.#onChange();
  }

  fail(error: TaskError): void {
    this.error ??= error;
    this.#scheduler.cancel(this);
    this.#onChange();
  }

  // Shrinks at once but grows in steps, for a few quick tasks prove little.
  timed(count: number, milliseconds: number): void {
    const fitting = Math.floor(count * BATCH_MS / milliseconds);
    const proven = Math.max(this.batchSize, count * 4);
    this.batchSize = Math.max(1, Math.min(fitting, proven, MAX_BATCH));
    this.#onChange();
  }
}

function isErr(result: AnyResult): boolean {
  return result.kind === "Err";
}
