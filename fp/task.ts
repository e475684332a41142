import { future, type OkLike } from "../_internal/async_result/async_result.ts";
import { attempt } from "../_internal/async_result/catching.ts";
import {
  type AnyRetryOptions,
  RetryPolicy,
} from "../_internal/async_result/retry.ts";
import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import {
  checkFunction,
  checkLimit,
  mismatch,
} from "../_internal/base/check.ts";
import type { YieldStarOnly } from "../_internal/base/early_return.ts";
import type { Group, MemberOf } from "../_internal/base/group.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type {
  Expected,
  Fitting,
  Literal,
} from "../_internal/base/inference.ts";
import { BRAND, brandOf } from "../_internal/base/recognise.ts";
import { checkTime } from "../_internal/base/time.ts";
import {
  type Catchable,
  type Caught,
  checkCatching,
} from "../_internal/result/catching.ts";
import type { ResultStep } from "../_internal/result/generators.ts";
import type { AnyResult } from "../_internal/result/methods.ts";
import {
  type AnyHandlers,
  checkHandlers,
  handlerFor,
  type Handlers,
  type OnlyKindsOf,
  type Recovery,
  type Unhandled,
} from "../_internal/result/recover.ts";
import type { AsyncResult } from "../async_result.ts";
import type { TaskError, TimeoutError } from "../errors.ts";
import type { ErrOf, Ok, OkOf } from "../result.ts";
import { generate, read, within } from "./_effects/combinators.ts";
import { Effect, type ValueOf, type ValuesOf } from "./_effects/effect.ts";
import { exit, onExit, onValue, type Plan, planOf } from "./_effects/plan.ts";
import { concurrently } from "./_effects/task_all.ts";
import {
  exitOf,
  settle,
  TaskPacing,
  TaskRun,
  unlessAborted,
} from "./_effects/task_run.ts";
import { retried, timed } from "./_effects/task_time.ts";
import { identity } from "./functions.ts";

/** How `Task.all` runs its tasks. */
export interface TaskAllOptions {
  /** The most tasks to run at a time; 1 runs them in order. No limit by default. */
  limit?: number | undefined;
}

/**
 * Async work that has not started. It gives a `T` or fails with an `E`, and
 * needs an environment of type `R`. Error types add up as a union, and
 * environment types as an intersection.
 *
 * ```ts
 * import { Err, Ok, Task } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const priceOf = (item: string) =>
 *   Task.gen(function* () {
 *     const { prices } = yield* Task.ask<{ prices: Map<string, number> }>();
 *     return prices.get(item) ?? (yield* Err("not for sale"));
 *   });
 *
 * const env = { prices: new Map([["tea", 3]]) };
 * assertEquals(await priceOf("tea").provide(env).run(), Ok(3));
 * assertEquals(await priceOf("ale").provide(env).run(), Err("not for sale"));
 * ```
 */
export class Task<out T, out E = never, in R = unknown> extends Effect<T> {
  /** Gives `value`. */
  static of<T>(value: T): Task<T> {
    return new Task(exit("value", value));
  }

  /** Ends as `result` says: `Task.from(Err(error))` is a task that fails. */
  static from<
    N extends AnyResult = never,
    V = unknown,
    _ extends never = never,
  >(
    result: N | Fitting<V, Ok<V>>,
  ): Task<OkOf<N> | Expected<V, _>, ErrOf<N>>;
  /**
   * Calls `start` on each run. It returns a `Result` or a promise of one, and
   * should stop when `signal` aborts. If it throws, the run rejects.
   */
  static from<
    N extends AnyResult = never,
    R = unknown,
    V = unknown,
    _ extends never = never,
  >(
    start: (
      signal: AbortSignal,
      env: R,
    ) => N | PromiseLike<N> | Fitting<V, OkLike<V>>,
  ): Task<OkOf<N> | Expected<V, _>, ErrOf<N>, R>;
  static from(source: unknown): unknown {
    if (brandOf(source) === "Result") return new Task(exitOf(source));
    if (typeof source !== "function") {
      throw mismatch("make a Task", "a Result or a function", source);
    }
    return new Task(
      unlessAborted((run) => settle(source(run.signal, run.context))),
    );
  }

  /**
   * Calls `start` on each run, and turns a throw or a rejection into an error.
   * It catches what `Result.try` catches.
   *
   * ```ts
   * import { Task } from "@ochre/std";
   * import { assertInstanceOf } from "@std/assert";
   *
   * const body = Task.try(() => new Response("{").json(), SyntaxError);
   * assertInstanceOf(await body.run().unwrapErr(), SyntaxError);
   * ```
   */
  static try<T, C extends Catchable[] = [], R = unknown>(
    start: (signal: AbortSignal, env: R) => T,
    ...classes: C
  ): Task<Awaited<T>, Caught<C>, R>;
  static try(
    start: (signal: AbortSignal, env: unknown) => unknown,
    ...classes: Catchable[]
  ): unknown {
    checkCatching(start, classes);
    return Task.from((signal, env) =>
      attempt(() => start(signal, env), ...classes)
    );
  }

  /** Gives the environment. */
  static ask<R>(): Task<R, never, R> {
    return new Task(read(identity));
  }

  /**
   * Runs a tuple, an iterable or a record of tasks side by side, and keeps its
   * shape. The first to fail aborts the others, whose clean-up is waited for.
   *
   * @throws {RangeError} Unless `limit` is a positive integer or `Infinity`.
   */
  static all<G extends Group<AnyTask, G>>(
    tasks: G,
    options: TaskAllOptions = {},
  ): Task<ValuesOf<G>, TaskErrOf<MemberOf<G>>, TaskEnvOf<MemberOf<G>>> {
    if (typeof options !== "object" || options === null) {
      throw mismatch("combine tasks", "options such as { limit }", options);
    }
    const { limit = Infinity } = options;
    checkLimit(limit, 1, "combine tasks", "limit");
    return new Task(concurrently(tasks, limit));
  }

  /**
   * Runs a sync generator in which `yield*` takes a `Task` or a `Result`, and
   * gives its value or leaves with its error. The body returns a plain value.
   * `finally` blocks run after an error or an abort, and may `yield*` too.
   */
  static gen<Y extends AnyTask | ResultStep, T>(
    body: () => Generator<Y, T, YieldStarOnly>,
  ): Task<T, TaskErrOf<Y> | ErrOf<Y>, TaskEnvOf<Y>> {
    return new Task(generate(body, planOfYield));
  }

  /** Transforms the value. */
  map<U>(f: (value: T) => U): Task<U, E, R> {
    return new Task(onValue("map", this.plan, f));
  }

  /** Transforms the error. */
  mapErr<const F extends Literal>(f: (error: E) => F): Task<T, F, R> {
    checkFunction(f, "mapErr");
    return new Task(this.#onError((error) => exit("error", f(error))));
  }

  /** Goes on with the `Task` that `f` makes of the value. */
  andThen<N extends AnyTask = never, V = unknown, _ extends never = never>(
    f: (value: T) => N | Fitting<V, TaskGiving<V>>,
  ): Task<ValueOf<N> | Expected<V, _>, E | TaskErrOf<N>, R & TaskEnvOf<N>> {
    return new Task(onValue("andThen", this.plan, f));
  }

  /** Recovers from an error, but not from an abort, with the `Task` that `f` makes. */
  orElse<N extends AnyTask = never, V = unknown, _ extends never = never>(
    f: (error: E) => N | Fitting<V, TaskGiving<V>>,
  ): Task<T | ValueOf<N> | Expected<V, _>, TaskErrOf<N>, R & TaskEnvOf<N>> {
    checkFunction(f, "orElse");
    return new Task(this.#onError((error) => planOf(f(error), "Task")));
  }

  /**
   * `orElse` for the errors whose `kind` is named. Those leave the error type,
   * and a kind that cannot occur does not compile.
   */
  recover<
    F extends AnyTask,
    H extends Handlers<TaskErrOf<F>, TaskBrand | Fitting<V, TaskGiving<V>>>,
    V = unknown,
    _ extends never = never,
  >(
    this: F,
    handlers: H & OnlyKindsOf<TaskErrOf<F>, H>,
  ): Task<
    T | ValueOf<Recovery<H>> | Expected<V, _>,
    Unhandled<TaskErrOf<F>, H> | TaskErrOf<Recovery<H>>,
    TaskEnvOf<F | Recovery<H>>
  >;
  recover(handlers: AnyHandlers): unknown {
    checkHandlers(handlers);
    return new Task(this.#onError((error) => {
      const handler = handlerFor(error, handlers);
      return handler ? planOf(handler(error), "Task") : exit("error", error);
    }));
  }

  /**
   * Aborts this task after so many milliseconds of each run, waits for its
   * `finally` blocks, and fails with a `TimeoutError`. What the step under way
   * gives is lost.
   *
   * ```ts
   * import { Ok, sleep, Task } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const slow = Task.try((signal) => sleep(60_000, { signal }));
   * const quick = slow.timeout(5).recover({ TimedOut: () => Task.of("late") });
   * assertEquals(await quick.run(), Ok("late"));
   * ```
   *
   * @throws {RangeError} If `milliseconds` is negative or NaN.
   */
  timeout(milliseconds: number): Task<T, E | TimeoutError, R> {
    checkTime(milliseconds, "set a timeout", "the time");
    return new Task(timed(this.plan, milliseconds));
  }

  /**
   * Runs this task again after an error, as `AsyncResult.retry` does. The signal
   * that stops it is that of `run`.
   *
   * @throws {RangeError} If a number in `options` makes no sense.
   */
  retry(
    options?: AnyRetryOptions<E> & { signal?: undefined; timeout?: undefined },
  ): Task<T, E, R>;
  /** Retries with a deadline for each attempt, as `timeout` sets it. */
  retry(
    options: AnyRetryOptions<E | TimeoutError> & {
      signal?: undefined;
      timeout?: number | undefined;
    },
  ): Task<T, E | TimeoutError, R>;
  retry(options: AnyRetryOptions<never> = {}): unknown {
    if (signalOf(options, "retry")) {
      throw new TypeError("Cannot retry: a Task takes its signal in run");
    }
    // The callbacks get only the errors of this plan, which their types name.
    const policy = new RetryPolicy(options as AnyRetryOptions<unknown>);
    return new Task(retried(this.plan, policy));
  }

  /** Gives this task, and no later one, its environment. */
  provide(env: R): Task<T, E> {
    return new Task(within(this.plan, () => env));
  }

  /** Starts the work. It compiles only once `provide` has met every need. */
  run<F extends Task<unknown, unknown>>(
    this: F,
  ): AsyncResult<ValueOf<F>, TaskErrOf<F>>;
  /**
   * Starts the work. When `signal` aborts, the run stops waiting for its step,
   * cleans up, and ends with a `TaskError` of kind `"Aborted"`. What that step
   * gives is lost. Steps that never wait still let timers fire.
   */
  run<F extends Task<unknown, unknown>>(
    this: F,
    options?: WaitOptions,
  ): AsyncResult<ValueOf<F>, TaskErrOf<F> | TaskError>;
  run(options?: WaitOptions): AsyncResult<unknown, unknown> {
    const signal = signalOf(options, "run the task");
    const run = new TaskRun(undefined, signal && new TaskPacing());
    return future(run.resultOf(this.plan, signal));
  }

  #onError(f: (error: E) => Plan): Plan {
    return onExit(
      this.plan,
      // The errors of this plan are of type `E`.
      (ending) => ending.op === "error" ? f(ending.payload as E) : ending,
    );
  }

  /** @internal */
  declare readonly [BRAND]: "Task";

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Task",
  });
}

function planOfYield(yielded: unknown, type: string): Plan {
  // What a `Result` yields is a plain copy of itself.
  const result = yielded as AnyResult | undefined;
  if (result?.kind === "Ok") return exit("value", result.value);
  if (result?.kind === "Err") return exit("error", result.error);
  return planOf(yielded, type);
}

/**
 * A task of any type.
 *
 * @internal
 */
export type AnyTask = Task<unknown, unknown, never>;

/**
 * The error type of a `Task` type.
 *
 * @internal
 */
export type TaskErrOf<F> = F extends Task<unknown, infer E, never> ? E : never;

/**
 * The environment that serves every task in the union `F`.
 *
 * @internal
 */
export type TaskEnvOf<F> =
  (F extends Task<unknown, unknown, infer R> ? (env: R) => void : never) extends
    (env: infer All) => void ? All
    : never;

/**
 * A task that gives a `V`. It says nothing of errors and the environment, so
 * that nothing is inferred for those.
 *
 * @internal
 */
export type TaskGiving<V> = Effect<V> & TaskBrand;

/**
 * A task, with nothing from which to infer its types.
 *
 * @internal
 */
export type TaskBrand = { readonly [BRAND]: "Task" };
