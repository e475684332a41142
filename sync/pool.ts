import { asyncPlanOf } from "../_internal/async_iter/sources.ts";
import { future } from "../_internal/async_result/async_result.ts";
import { signalOf } from "../_internal/base/abort.ts";
import {
  checkFunction,
  checkLimit,
  mismatch,
} from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { show } from "../_internal/base/show.ts";
import type { AnyResult } from "../_internal/result/methods.ts";
import { AsyncIter, type IntoAsyncIter } from "../async_iter.ts";
import type { AsyncResult } from "../async_result.ts";
import type { TaskError } from "../errors.ts";
import type { Result } from "../result.ts";
import { transferablesOf } from "./_pool/context.ts";
import { MapStream } from "./_pool/map_stream.ts";
import { RunCall } from "./_pool/run_call.ts";
import { Scheduler } from "./_pool/scheduler.ts";
import { settingsOf } from "./_pool/settings.ts";
import type {
  CheckedTasks,
  FailureOf,
  InputOf,
  OutputOf,
  PoolMapOptions,
  PoolOptions,
  PoolRunOptions,
  PoolSource,
  PoolStats,
  PoolTasks,
  RunArguments,
  ValueOf,
} from "./_pool/types.ts";
import { serveTasks } from "./worker.ts";

export type {
  PoolMapOptions,
  PoolOptions,
  PoolProgress,
  PoolRunOptions,
  PoolSource,
  PoolStats,
  PoolTasks,
  TaskContext,
} from "./_pool/types.ts";

/**
 * Runs named tasks on worker threads. A module of yours passes the tasks to
 * {@linkcode Pool.serve}, and the compiler checks every call against their
 * types. Workers start on demand, run one task at a time, and stop when idle.
 *
 * Every task settles and none runs twice. A task's own `Result` becomes the
 * call's; a throw, a crash or an abort becomes a {@linkcode TaskError}.
 *
 * ```ts
 * import { Ok, Pool } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * // As a rule this is a file, and `Tasks` is `typeof tasks`.
 * const module = `
 *   import { Pool } from "${import.meta.resolve("@ochre/std")}";
 *   export const tasks = Pool.serve({ square: (n) => n * n });
 * `;
 * type Tasks = { square: (n: number) => number };
 *
 * await using pool = new Pool<Tasks>(`data:text/javascript,${module}`);
 * assertEquals(await pool.run("square", 7), Ok(49));
 * assertEquals(await pool.map("square", [1, 2, 3]).oks().sum(), 14);
 * ```
 */
export class Pool<T extends PoolTasks> {
  readonly #scheduler: Scheduler;

  /**
   * Makes a pool, and starts no worker yet. Give it `typeof tasks` as its type
   * argument, and `new URL("./tasks.ts", import.meta.url)`. For a bundler, give
   * it `() => new Worker(new URL(…), { type: "module" })` instead.
   */
  constructor(source: PoolSource, options: PoolOptions = {}) {
    this.#scheduler = new Scheduler(settingsOf(source, options));
  }

  /**
   * In a pool's worker, offers these tasks. Anywhere else it only returns them.
   *
   * A task takes one input and a {@linkcode TaskContext}, and may be async. Its
   * input and output are cloned: an `Option`, a `Result` or an error is rebuilt
   * when it is the whole value, and anything else with methods is a type error.
   * {@linkcode serveTasks} does the same in a much smaller worker.
   */
  static serve<T extends PoolTasks>(tasks: T & CheckedTasks<T>): T {
    return serveTasks<T>(tasks);
  }

  /** The state of the pool at this moment. */
  get stats(): PoolStats {
    return this.#scheduler.stats;
  }

  /**
   * Runs one task. The input is cloned when a worker takes it, so leave it
   * unchanged until the result is in.
   *
   * When `signal` aborts, the result is `Aborted` at once. A task that has not
   * begun never will, and one that has is told through its context.
   */
  run<Name extends keyof T & string>(
    name: Name,
    ...args: RunArguments<InputOf<T[Name]>>
  ): AsyncResult<
    ValueOf<OutputOf<T[Name]>>,
    FailureOf<OutputOf<T[Name]>> | TaskError
  >;
  run(
    name: string,
    input?: unknown,
    options?: PoolRunOptions,
  ): AsyncResult<unknown, unknown> {
    const action = "run a task";
    checkName(name, action);
    const signal = signalOf(options, action);
    const transfer = transferablesOf(options?.transfer);
    return future(
      new Promise<AnyResult>((resolve) => {
        const call = new RunCall(this.#scheduler, name, resolve);
        call.start(input, signal, transfer);
      }),
    );
  }

  /**
   * Runs a task on each input, and gives one `Result` for each. Nothing starts
   * until the first is asked for. Inputs are read only as far ahead as keeps
   * the workers busy, and quick tasks travel in batches.
   *
   * Leaving early aborts what is under way and closes the source. If the map as
   * a whole cannot go on, it ends with one `Err` that says why: `Aborted`,
   * `Closed` or `LoadFailed`. What the source or `onProgress` throws passes
   * through.
   */
  map<Name extends keyof T & string>(
    name: Name,
    inputs: IntoAsyncIter<InputOf<T[Name]>>,
    options?: PoolMapOptions,
  ): AsyncIter<
    Result<ValueOf<OutputOf<T[Name]>>, FailureOf<OutputOf<T[Name]>> | TaskError>
  >;
  map(
    name: string,
    inputs: unknown,
    options: PoolMapOptions = {},
  ): AsyncIter<AnyResult> {
    const action = "map a task";
    checkName(name, action);
    signalOf(options, action);
    const { readAhead, onProgress } = options = { ...options };
    if (readAhead !== undefined) checkLimit(readAhead, 1, action, "readAhead");
    if (onProgress !== undefined) checkFunction(onProgress, "report progress");
    const plan = asyncPlanOf(inputs);
    return AsyncIter.from({
      [Symbol.asyncIterator]: () =>
        new MapStream(this.#scheduler, name, plan, options),
    }).flatten();
  }

  /**
   * Finishes the tasks that it has accepted, then stops the workers. Later
   * calls give `Closed`, and a `map` under way takes no more inputs.
   */
  close(): Promise<void> {
    return this.#scheduler.close();
  }

  /**
   * Stops the workers now. Every unfinished task gives `Closed`. On Deno, a task
   * in a synchronous loop runs on until it asks `context.isAborted()`.
   */
  terminate(): Promise<void> {
    return this.#scheduler.terminate();
  }

  /** Closes the pool at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return `Pool${show(this.stats)}`;
    },
  });
}

function checkName(name: unknown, action: string): void {
  if (typeof name !== "string") throw mismatch(action, "its name", name);
}
