import type { AnyResult } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";
import type { Call } from "./job.ts";
import { BATCH_BYTES, BATCH_MS } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";
import type { PoolMapOptions } from "./types.ts";

/** Past this, a larger batch saves nothing and only takes memory. */
const MAX_BATCH = 1024;

// For each worker: how large the unread results may grow, and how many there
// may be however large they are.
const UNREAD_BYTES = 8_000_000;
const UNREAD_RESULTS = 2;

interface Run {
  readonly results: AnyResult[];
  readonly bytes: number;
}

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
  /** How many results the reader has got past. */
  read = 0;
  /** Why the remaining inputs will never run. */
  error: TaskError | undefined;
  readonly #scheduler: Scheduler;
  readonly #ordered: boolean;
  readonly #onChange: () => void;
  readonly #maxUnreadBytes: number;
  /** The unread results, each run under the place of its first in the output. */
  readonly #runs = new Map<number, Run>();
  #unreadBytes = 0;
  /** How many results like the last ones make a batch large enough. */
  #fittingBytes = Infinity;
  /** The length of the output, once `cancelOnError` has cut it short. */
  #length = Infinity;

  constructor(
    scheduler: Scheduler,
    task: string,
    { ordered = true, cancelOnError = false, readAhead }: PoolMapOptions,
    onChange: () => void,
  ) {
    this.#scheduler = scheduler;
    this.task = task;
    this.#ordered = ordered;
    this.stopOnError = cancelOnError;
    this.#onChange = onChange;
    this.#maxUnreadBytes = readAhead === undefined
      ? scheduler.settings.size * UNREAD_BYTES
      : Infinity;
  }

  /** Whether the `Err` that cancelled it has been handed out. */
  get isCutShort(): boolean {
    return this.taken >= this.#length;
  }

  /** The next results, if they have arrived. */
  take(): AnyResult[] | undefined {
    const results = this.#runs.get(this.taken)?.results;
    this.taken += results?.length ?? 0;
    return results;
  }

  /** Lets go of the results that were last taken, which makes room for more. */
  release(): void {
    if (this.read === this.taken) return;
    this.#unreadBytes -= this.#runs.get(this.read)?.bytes ?? 0;
    this.#runs.delete(this.read);
    this.read = this.taken;
    this.#scheduler.resume(this);
  }

  // Inputs are read while results are small, so holding back only the reading
  // would be too late once they turn large.
  isTooFarAhead(start: number): boolean {
    if (this.#unreadBytes <= this.#maxUnreadBytes) return false;
    // Only what the reader comes to first counts, or it could wait for ever.
    const end = this.#ordered ? start : this.done;
    const { size } = this.#scheduler.settings;
    if (end - this.read < size * UNREAD_RESULTS) return false;
    let bytes = 0;
    for (const [place, run] of this.#runs) if (place < end) bytes += run.bytes;
    return bytes > this.#maxUnreadBytes;
  }

  deliver(start: number, results: AnyResult[], bytes: number): void {
    const place = this.#ordered ? start : this.done;
    const last = this.stopOnError ? results.findIndex(isErr) : -1;
    if (last >= 0) results.length = last + 1;
    for (const result of results) {
      this.#scheduler.count(result);
      if (isErr(result)) this.failed++;
    }
    this.done += results.length;
    this.#runs.set(place, { results, bytes });
    this.#unreadBytes += bytes;
    this.#fittingBytes = results.length * BATCH_BYTES / bytes;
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
    const fitting = Math.floor(
      Math.min(count * BATCH_MS / milliseconds, this.#fittingBytes),
    );
    const proven = Math.max(this.batchSize, count * 4);
    this.batchSize = Math.max(1, Math.min(fitting, proven, MAX_BATCH));
    this.#onChange();
  }
}

function isErr(result: AnyResult): boolean {
  return result.kind === "Err";
}
