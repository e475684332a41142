import type { WaitOptions } from "../../_internal/base/abort.ts";
import type { AnyResult, ErrOf, OkOf } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";
import type { IsLossy } from "./cloneable.ts";

/**
 * Where a {@linkcode Pool}'s workers come from: the absolute URL of the module
 * that calls `Pool.serve`, or a function that starts a worker on that module.
 */
export type PoolSource =
  | URL
  | string
  | (() => { postMessage(message: never): void; terminate(): unknown });

/** How a {@linkcode Pool} manages its workers. Times are in milliseconds. */
export interface PoolOptions {
  /** The most workers at a time. By default, the available parallelism. */
  size?: number | undefined;
  /** How long a worker stays without work before it stops. By default 1,000. */
  idleTimeout?: number | undefined;
  /** How long a worker may take to load its module. By default 30,000. */
  loadTimeout?: number | undefined;
  /**
   * How long an aborted task may take to end before its worker is replaced. By
   * default 500. With `Infinity`, no task is ever cut off.
   */
  gracePeriod?: number | undefined;
  /**
   * Gets an uncaught error that ended a worker while no task was there to fail,
   * such as a rejected promise that a task left behind. It is the `cause` of a
   * `TaskError` of kind `"Crashed"`. By default that goes to `console.error`.
   */
  onError?: ((error: TaskError) => void) | undefined;
}

/** The options of {@linkcode Pool.run}. */
export interface PoolRunOptions extends WaitOptions {
  /**
   * Buffers in the input to move instead of copy; a view stands for its whole
   * buffer. They are detached once a worker takes the task.
   */
  transfer?: readonly object[] | undefined;
}

/** The options of {@linkcode Pool.map}. */
export interface PoolMapOptions extends WaitOptions {
  /** Whether results come in the order of the inputs. By default, yes. */
  ordered?: boolean | undefined;
  /** Whether the first `Err` is the last item and aborts the rest. By default, no. */
  cancelOnError?: boolean | undefined;
  /**
   * The most inputs to take beyond the results that have been read.
   *
   * By default, four batches for each worker, or 256 inputs while the reader
   * waits for a slow task. A batch is what takes about 2 ms, up to 1,024 inputs.
   * Tasks also pause while about 8 MB of results for each worker are unread.
   */
  readAhead?: number | undefined;
  /** Called as results arrive, in whatever order: at most once for each batch. */
  onProgress?: ((progress: PoolProgress) => void) | undefined;
}

/** How far a {@linkcode Pool.map} has got. */
export interface PoolProgress {
  /** How many tasks have a result. */
  readonly done: number;
  /** How many of those results are an `Err`. */
  readonly failed: number;
}

/** A {@linkcode Pool}'s workers, and how many of its tasks are in each state. */
export interface PoolStats {
  /** Workers that are loading, busy or idle. */
  readonly workers: number;
  /** Waiting to start. */
  readonly queued: number;
  /** On a worker now. */
  readonly running: number;
  /** Ended with `Ok`. */
  readonly succeeded: number;
  /** Ended with `Err`. What a `map` abandons when it ends early is not counted. */
  readonly failed: number;
}

/** The second argument of a task in a {@linkcode Pool}. */
export interface TaskContext {
  /** Aborts when the caller no longer wants the result. */
  readonly signal: AbortSignal;
  /**
   * Whether the caller no longer wants the result. Unlike `signal`, it learns of
   * that even inside a synchronous loop.
   */
  readonly isAborted: () => boolean;
  /**
   * Marks a buffer in the output to be moved instead of copied, and returns it.
   * A view stands for its whole buffer.
   */
  readonly transfer: <T extends object>(buffer: T) => T;
}

/** Named tasks, as {@linkcode Pool.serve} takes them. */
export type PoolTasks = Record<
  string,
  // As a method, it accepts any input type yet gives `unknown` to an untyped one.
  { task(input: unknown, context: TaskContext): unknown }["task"]
>;

/**
 * Turns each task whose input or output would not survive into a type error.
 *
 * @internal
 */
export type CheckedTasks<T> = {
  [K in keyof T]: true extends IsLossy<InputOf<T[K]>>
    ? "this task's input cannot be cloned, or would lose its methods"
    : true extends IsLossy<OutputOf<T[K]>>
      ? "this task's output cannot be cloned, or would lose its methods"
    : unknown;
};

/**
 * What a task takes; `void` if nothing.
 *
 * @internal
 */
export type InputOf<F> = F extends (...args: infer A) => unknown
  ? A extends [] ? void : A[0]
  : never;

/**
 * What a task gives, once awaited.
 *
 * @internal
 */
export type OutputOf<F> = F extends (...args: never) => infer R ? Awaited<R>
  : never;

/**
 * The value type of a call whose task gives an `R`.
 *
 * @internal
 */
export type ValueOf<R> = R extends AnyResult ? OkOf<R> : R;

/**
 * The task's own errors, if it gives an `R`.
 *
 * @internal
 */
export type FailureOf<R> = R extends AnyResult ? ErrOf<R> : never;

/**
 * The arguments of `run` after the name. An input may be left out if it may be
 * `undefined`.
 *
 * @internal
 */
export type RunArguments<Input> = undefined extends Input
  ? [input?: Input, options?: PoolRunOptions]
  : [input: Input, options?: PoolRunOptions];
