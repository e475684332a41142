import { onAbort } from "../../_internal/base/abort.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";
import { Err } from "../../result.ts";
import type { Call } from "./job.ts";
import { aborted, closed } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";

/** One call of `run`. It has a job to itself, so its result never waits. */
export class RunCall implements Call {
  readonly task: string;
  readonly stopOnError = false;
  readonly batchSize = 1;
  cutoff = 1;
  readonly #scheduler: Scheduler;
  readonly #resolve: (result: AnyResult) => void;
  #unwatch: (() => void) | undefined;

  constructor(
    scheduler: Scheduler,
    task: string,
    resolve: (result: AnyResult) => void,
  ) {
    this.#scheduler = scheduler;
    this.task = task;
    this.#resolve = resolve;
  }

  start(input: unknown, signal?: AbortSignal, transfer?: object[]): void {
    if (signal?.aborted) return this.fail(aborted(this.task, signal));
    if (this.#scheduler.isClosed) return this.fail(closed(this.task));
    if (signal) {
      this.#unwatch = onAbort(signal, () => {
        this.fail(aborted(this.task, signal));
      });
    }
    this.#scheduler.submit(this, 0, [input], transfer);
  }

  isTooFarAhead(): boolean {
    return false;
  }

  deliver(_start: number, [result]: AnyResult[]): void {
    this.cutoff = 0;
    this.#settle(result);
  }

  fail(error: TaskError): void {
    this.#scheduler.cancel(this);
    this.#settle(Err(error));
  }

  timed(): void {}

  #settle(result: AnyResult): void {
    this.#unwatch?.();
    this.#scheduler.count(result);
    this.#resolve(result);
  }
}
