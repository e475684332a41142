import { onAbort } from "../../_internal/base/abort.ts";
import { endingErr } from "../../_internal/iter/ending.ts";
import type { Plan } from "../../_internal/iter/plan.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";
import { Feeder, type Hopper } from "./feeder.ts";
import { MapCall } from "./map_call.ts";
import { aborted, closed } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";
import type { PoolMapOptions } from "./types.ts";

// For each worker: how many batches may be unfinished, how many may be
// unfinished or unread, and how many results may pile up behind a slow task.
const BATCHES_IN_FLIGHT = 2;
const BATCHES_AHEAD = 4;
const RESULTS_BEHIND_SLOW = 256;

type Results = Iterable<AnyResult>;

/** One run of `map`, as an iterator over runs of results. */
export class MapStream implements AsyncIterator<Results>, Hopper {
  readonly #scheduler: Scheduler;
  readonly #options: PoolMapOptions;
  readonly #call: MapCall;
  readonly #feeder: Feeder;
  #state: "new" | "open" | "over" = "new";
  #unwatch: (() => void) | undefined;
  #change: Promise<void> | undefined;
  #resolveChange: (() => void) | undefined;
  #reported = 0;
  #isReaderWaiting = false;
  #hasDroppedResults = false;

  constructor(
    scheduler: Scheduler,
    task: string,
    inputs: Plan,
    options: PoolMapOptions,
  ) {
    this.#scheduler = scheduler;
    this.#options = options;
    this.#call = new MapCall(scheduler, task, options, () => this.#notify());
    this.#feeder = new Feeder(inputs, this);
  }

  async next(): Promise<IteratorResult<Results>> {
    this.#call.release();
    if (this.#state === "new") this.#open();
    try {
      while (this.#state === "open") {
        this.#report();
        const results = this.#take();
        if (results) return { done: false, value: results };
        if (this.#isAtEnd()) return await this.#end();
        if (!this.#isReaderWaiting) this.#notify();
        this.#isReaderWaiting = true;
        await this.changed();
      }
    } catch (error) {
      // As in `for await`, the first error wins over one from closing.
      await this.return().catch(() => {});
      throw error;
    } finally {
      this.#isReaderWaiting = false;
      this.#notify();
    }
    return { done: true, value: undefined };
  }

  async return(): Promise<IteratorResult<Results>> {
    if (this.#state !== "over") {
      this.#state = "over";
      this.#detach();
      this.#scheduler.cancel(this.#call);
      this.#notify();
      await this.#feeder.close();
    }
    return { done: true, value: undefined };
  }

  room(): number {
    const { batchSize, cutoff, done, read } = this.#call;
    const { size } = this.#scheduler.settings;
    const { submitted } = this.#feeder;
    if (cutoff !== Infinity) return 0;
    // What a slow task holds back of its batch keeps no other worker busy.
    const heldBack = this.#scheduler.heldBack(this.#call);
    const unfinished = submitted - done - heldBack;
    if (unfinished >= size * batchSize * BATCHES_IN_FLIGHT) return 0;
    const ahead = submitted - read;
    const least = this.#isReaderWaiting
      ? size * RESULTS_BEHIND_SLOW + heldBack
      : 0;
    const limit = this.#options.readAhead ??
      Math.max(least, size * batchSize * BATCHES_AHEAD);
    // A tight limit is shared out, so that every worker gets some of it.
    const batch = Math.min(batchSize, Math.ceil(limit / size / 2));
    return ahead + batch <= limit ? batch : 0;
  }

  changed(): Promise<void> {
    return this.#change ??= new Promise((wake) => this.#resolveChange = wake);
  }

  submit(start: number, inputs: unknown[]): void {
    const call = this.#call;
    if (start < call.cutoff) this.#scheduler.submit(call, start, inputs);
  }

  onEnd(): void {
    this.#notify();
  }

  #open(): void {
    this.#state = "open";
    const { signal } = this.#options;
    if (signal?.aborted || this.#scheduler.isClosed) return this.#feeder.stop();
    this.#scheduler.onClose.add(this.#onClose);
    this.#unwatch = signal && onAbort(signal, () => {
      this.#call.fail(aborted(this.#call.task, signal));
    });
    this.#feeder.feed();
  }

  #detach(): void {
    this.#unwatch?.();
    this.#scheduler.onClose.delete(this.#onClose);
  }

  readonly #onClose = (): void => {
    this.#feeder.stop();
    this.#notify();
  };

  #notify(): void {
    this.#resolveChange?.();
    this.#change = this.#resolveChange = undefined;
  }

  #report(): void {
    const { done, failed } = this.#call;
    if (done === this.#reported) return;
    this.#reported = done;
    this.#options.onProgress?.({ done, failed });
  }

  #take(): Results | undefined {
    const { signal } = this.#options;
    if (signal?.aborted || this.#call.isCutShort) return undefined;
    const results = this.#call.take();
    return results && signal ? this.#until(signal, results) : results;
  }

  *#until(signal: AbortSignal, results: AnyResult[]): Generator<AnyResult> {
    for (const result of results) {
      if ((this.#hasDroppedResults = signal.aborted)) return;
      yield result;
    }
  }

  #isAtEnd(): boolean {
    const call = this.#call;
    const { state, submitted } = this.#feeder;
    return this.#options.signal?.aborted || call.isCutShort ||
      call.error !== undefined ||
      (state !== "reading" && call.taken === submitted);
  }

  async #end(): Promise<IteratorResult<Results>> {
    const error = this.#lastError();
    const { thrown } = this.#feeder;
    if (thrown && !error && !this.#call.isCutShort) throw thrown.error;
    const end = await this.return();
    return error ? { done: false, value: [endingErr(error)] } : end;
  }

  /** What stands in for the results that will never come, if there are any. */
  #lastError(): TaskError | undefined {
    const { task, taken, isCutShort, error } = this.#call;
    const { state, submitted } = this.#feeder;
    const { signal } = this.#options;
    const isWhole = isCutShort || (state === "ended" && taken === submitted);
    if (isWhole && !this.#hasDroppedResults) return undefined;
    return signal?.aborted ? aborted(task, signal) : error ?? closed(task);
  }
}
