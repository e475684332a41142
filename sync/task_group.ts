import { future } from "../_internal/async_result/async_result.ts";
import {
  abortedTask,
  isAbortOf,
  LinkedSignal,
  onAbort,
  signalOf,
  type WaitOptions,
} from "../_internal/base/abort.ts";
import { checkFunction, checkLimit } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { brandOf, isThenable } from "../_internal/base/recognise.ts";
import { excerpt, show } from "../_internal/base/show.ts";
import { Pacer } from "../_internal/base/time.ts";
import type { AnyResult, ErrOf, OkOf } from "../_internal/result/methods.ts";
import { AsyncIter } from "../async_iter.ts";
import type { AsyncResult } from "../async_result.ts";
import { TaskError } from "../errors.ts";
import { Err, Ok, type Result } from "../result.ts";
import { Gate, type Ticket } from "./_gate.ts";
import { ResultLog } from "./_result_log.ts";

/** How a {@linkcode TaskGroup} runs its tasks. */
export interface TaskGroupOptions {
  /** The most tasks to run at a time. By default there is no limit. */
  limit?: number | undefined;
  /** The most tasks to start a second, evenly spaced. By default, no limit. */
  rate?: number | undefined;
  /** Whether the first task to fail cancels the group. By default, no. */
  cancelOnError?: boolean | undefined;
  /** Cancels the group when it aborts. */
  signal?: AbortSignal | undefined;
  /**
   * Whether to keep every result for `wait()` and `stream()`, as is the default.
   * With `false`, a group can run for ever in flat memory: `wait()` gives an
   * empty array, and a stream has only the results that arrive while it is read.
   */
  keepResults?: boolean | undefined;
}

/** How many of a {@linkcode TaskGroup}'s tasks are in each state. */
export interface TaskGroupStats {
  /** Waiting to start. */
  readonly queued: number;
  /** Started, and not yet ended. */
  readonly running: number;
  /** Ended with `Ok`. */
  readonly succeeded: number;
  /** Ended with `Err`, those that threw or were aborted included. */
  readonly failed: number;
}

/**
 * What a task may return in a group with these types.
 *
 * @internal
 */
export type TaskReturn<T, E> = T | Result<T, E> | PromiseLike<T | Result<T, E>>;

/**
 * The value of a task that gives an `R`, which may be a `Result` or a value.
 *
 * @internal
 */
export type TaskValue<R> = R extends AnyResult ? OkOf<R> : R;

/**
 * The error of such a task, besides `TaskError`.
 *
 * @internal
 */
export type TaskFailure<R> = R extends AnyResult ? ErrOf<R> : never;

type Task = (signal: AbortSignal) => unknown;

interface Job extends Ticket {
  readonly task: Task;
  /** Where its result goes in the log. */
  readonly place: number;
}

const ACTION = "run the task";

/**
 * Runs async tasks on this thread, within a limit and a rate. When `wait()`
 * resolves or the group has been disposed, none of its tasks is still running.
 *
 * ```ts
 * import { Err, Ok, TaskGroup } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const invert = async (n: number) => n === 0 ? Err("zero") : Ok(1 / n);
 *
 * await using group = new TaskGroup<number, "zero">({ limit: 2 });
 * for (const n of [1, 0, 4]) group.go(() => invert(n));
 * assertEquals(await group.wait(), [Ok(1), Err("zero"), Ok(0.25)]);
 * ```
 *
 * Each `go` infers its own task's types. Those of `wait()` and `stream()` cannot
 * be inferred from later calls, so they are `unknown` unless given. In generic
 * code, give both, as in `TaskGroup<T, never>`. A `T` that a `Result` itself
 * fits, such as `unknown` or `object`, lets a task return any `Err`, so the
 * compiler does not hold it to `E`.
 *
 * @typeParam T The value of a task that succeeds.
 * @typeParam E The error of a task that returns `Err`, besides `TaskError`. If
 * only `T` is given, there is none.
 */
export class TaskGroup<T = unknown, E = unknown extends T ? unknown : never> {
  readonly #gate: Gate<Job>;
  readonly #log: ResultLog<Result<T, E | TaskError>>;
  readonly #cancelOnError: boolean;
  readonly #controller = new AbortController();
  readonly #signal = this.#controller.signal;
  readonly #parent: AbortSignal | undefined;
  readonly #pacer = new Pacer();
  #unwatchParent: (() => void) | undefined;
  // Shared by all aborted tasks, for an error each would cost a stack each.
  #cancellation: Err<TaskError> | undefined;
  #succeeded = 0;
  #failed = 0;

  /**
   * Makes an empty group.
   *
   * @throws {RangeError} Unless `limit` is a positive integer and `rate` a
   * positive number. Either may be `Infinity`.
   */
  constructor(options: TaskGroupOptions = {}) {
    const action = "make a TaskGroup";
    this.#parent = signalOf(options, action);
    const { limit = Infinity, rate = Infinity } = options;
    checkLimit(limit, 1, action, "limit");
    if (typeof rate !== "number" || !(rate > 0)) {
      throw new RangeError(
        `Cannot ${action}: rate must be a number above 0, found ${
          excerpt(rate)
        }`,
      );
    }
    this.#gate = new Gate(limit, rate, () => this.#pace());
    this.#log = new ResultLog(options.keepResults ?? true);
    this.#cancelOnError = options.cancelOnError ?? false;
  }

  /** How many tasks are in each state now. */
  get stats(): TaskGroupStats {
    const { running } = this.#gate;
    return {
      queued: this.#log.pending - running,
      running,
      succeeded: this.#succeeded,
      failed: this.#failed,
    };
  }

  /**
   * Starts `task`, now or when there is room, and gives its result, which never
   * rejects. A plain value becomes `Ok`, and an exception a `TaskError` of kind
   * `"Threw"`.
   *
   * The task's signal aborts when the group is cancelled, or when the `signal`
   * in `options` does, which affects no other task. A task that has not started
   * by then, or that throws because of it, ends with the kind `"Aborted"`. An
   * exception counts as that if it is the signal's reason, has the reason among
   * its causes, or is named `AbortError`.
   */
  go<R extends TaskReturn<T, E | TaskError>>(
    task: (signal: AbortSignal) => R,
    options?: WaitOptions,
  ): AsyncResult<TaskValue<Awaited<R>>, TaskFailure<Awaited<R>> | TaskError>;
  go(task: Task, options?: WaitOptions): AsyncResult<unknown, unknown> {
    checkFunction(task, ACTION);
    const signal = signalOf(options, ACTION);
    const job: Job = { task, signal, place: this.#begin(), isIn: false };
    return future(
      this.#refusal(job) || this.#gate.tryEnter(job)
        ? Promise.resolve(this.#start(job))
        // Going through a promise is what keeps the caller's async context.
        : this.#gate.enter(job).then(this.#start),
    );
  }

  /**
   * Resolves when there is room: no task is queued, and fewer than `limit` run.
   * Awaiting it before each `go` keeps a producer from running ahead.
   *
   * ```ts
   * import { TaskGroup } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * await using group = new TaskGroup({ limit: 4, keepResults: false });
   * for (let n = 0; n < 100 && !group.isCancelled(); n++) {
   *   await group.ready();
   *   group.go(async () => n);
   *   assertEquals(group.stats.queued, 0);
   * }
   * await group.wait();
   * ```
   */
  ready(options?: WaitOptions): Promise<void> {
    return this.#gate.ready(signalOf(options, "wait for room"));
  }

  /**
   * Waits for every task, those added meanwhile too, and gives one result for
   * each since the group was made, in the order of the calls to `go`. `signal`
   * ends only this wait. A task that awaits it waits for itself.
   */
  wait(options?: WaitOptions): Promise<Result<T, E | TaskError>[]> {
    return this.#log.all(signalOf(options, "wait for the tasks"));
  }

  /**
   * Every result, in the order in which the tasks end, until no task is left.
   * Reading takes nothing away from `wait()` or from another stream, and
   * stopping early, by `break` or by `signal`, cancels nothing.
   */
  stream(options?: WaitOptions): AsyncIter<Result<T, E | TaskError>> {
    const signal = signalOf(options, "stream the results");
    const results = AsyncIter.from(this.#log).flatten();
    return signal ? results.withSignal(signal) : results;
  }

  /**
   * Signals the running tasks with `reason`, and ends queued and later ones as
   * `"Aborted"` without starting them. It does not wait, and is for good.
   */
  cancel(reason?: unknown): void {
    if (this.#cancellation) return;
    const cause = reason === undefined ? abortError("was cancelled") : reason;
    // Before the signal's listeners run, because they may call `go`.
    this.#cancellation = Err(abortedTask(ACTION, cause));
    this.#gate.dismiss();
    this.#controller.abort(cause);
  }

  /** Whether the group has been cancelled, by whatever means. */
  isCancelled(): boolean {
    if (this.#parent?.aborted) this.cancel(this.#parent.reason);
    return this.#cancellation !== undefined;
  }

  /**
   * Cancels what is left at the end of an `await using` block, and waits for the
   * running tasks to end. To let all tasks finish, await `wait()` first.
   */
  async [Symbol.asyncDispose](): Promise<void> {
    this.cancel();
    await this.wait();
  }

  readonly #start = (job: Job): AnyResult | Promise<AnyResult> => {
    // Even a task that was let in may have been aborted in the tick since.
    const refusal = this.#refusal(job);
    if (!refusal) return this.#run(job);
    if (job.isIn) this.#gate.started();
    return this.#end(job, refusal);
  };

  async #run(job: Job): Promise<AnyResult> {
    // A signal costs as much as all the rest, so a task gets one of its own only
    // if it can use it. Its listeners then do not pile up on the group's.
    const link = job.signal || job.task.length > 0
      ? new LinkedSignal(this.#signal, job.signal)
      : undefined;
    const signal = link?.signal ?? this.#signal;
    let result: AnyResult;
    try {
      let value = this.#call(job.task, signal);
      if (isThenable(value)) value = await value;
      // The brand vouches for it.
      result = brandOf(value) === "Result" ? value as AnyResult : Ok(value);
    } catch (thrown) {
      result = isAbortOf(signal, thrown) && this.#refusal(job) || threw(thrown);
    }
    link?.detach();
    // Quick tasks must leave a timer the chance to abort their signal.
    const cancels = this.#cancelOnError && result.kind === "Err";
    const turn = (this.#parent || job.signal) && !cancels && this.#pace();
    if (turn) await turn;
    return this.#end(job, result);
  }

  #pace(): Promise<void> | undefined {
    const turn = this.#pacer.step();
    if (turn) this.#log.notePause(turn);
    return turn;
  }

  #call(task: Task, signal: AbortSignal): unknown {
    try {
      return task(signal);
    } finally {
      this.#gate.started();
    }
  }

  /** The error for a task that may not run, if it may not. */
  #refusal({ signal }: Job): Err<TaskError> | undefined {
    if (signal?.aborted) return Err(abortedTask(ACTION, signal.reason));
    return this.isCancelled() ? this.#cancellation : undefined;
  }

  // The group listens to its parent only while it has tasks, so that one which
  // is never disposed leaves nothing on a long-lived signal.
  #begin(): number {
    if (this.#parent && this.#log.pending === 0) {
      this.#unwatchParent = onAbort(this.#parent, () => this.isCancelled());
    }
    return this.#log.reserve();
  }

  #end({ place, signal, isIn }: Job, result: AnyResult): AnyResult {
    if (result.kind === "Ok") this.#succeeded++;
    else {
      this.#failed++;
      if (this.#cancelOnError && !signal?.aborted && !this.isCancelled()) {
        const reason = abortError("had a task that failed");
        this.cancel(Object.assign(reason, { cause: result.error }));
      }
    }
    // The signature of `go` holds tasks to these types.
    this.#log.record(place, result as Result<T, E | TaskError>);
    if (this.#log.pending === 0) this.#unwatchParent?.();
    // Last, so that a failure cancels the queue before another task is let in.
    if (isIn) this.#gate.leave();
    return result;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return `TaskGroup${show(this.stats)}`;
    },
  });
}

function threw(cause: unknown): Err<TaskError> {
  const message = `Cannot finish the task: it threw ${excerpt(cause)}`;
  return Err(new TaskError("Threw", message, { cause }));
}

function abortError(what: string): DOMException {
  return new DOMException(`The task group ${what}`, "AbortError");
}
