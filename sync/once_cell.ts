import { checked } from "../_internal/async_result/future.ts";
import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { inspectVariant } from "../_internal/base/show.ts";
import type { ErrOf } from "../_internal/result/methods.ts";
import type { AsyncResult } from "../async_result.ts";
import { abortAsErr, type Load, Loads } from "../collections/_loads.ts";
import type { TaskError } from "../errors.ts";
import { None, type Option, Some } from "../option.ts";
import { Err, Ok, type Result } from "../result.ts";

const ACTION = "initialize the cell";

/**
 * A value that is set once, typically by an async function on first use.
 * Concurrent callers share one run, and a failure is not kept.
 *
 * ```ts
 * import { OnceCell, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * let connections = 0;
 * const cell = new OnceCell<number>();
 * const connect = () => cell.getOrInit(async () => ++connections);
 *
 * assertEquals(await Promise.all([connect(), connect()]), [1, 1]);
 * assertEquals(cell.get(), Some(1));
 * ```
 */
export class OnceCell<T> {
  // An own field, so that deep equality sees the value.
  private content: Option<T> = None;
  // The cell is its own only key.
  readonly #loads = new Loads<T>();

  /** The value, if it has been set. */
  get(): Option<T> {
    return this.content;
  }

  /**
   * Sets the value. If the cell has one, or an initializer is running, gives
   * `value` back as the error.
   */
  set(value: T): Result<void, T> {
    if (this.content.isSome() || this.#loads.has(this)) return Err(value);
    this.content = Some(value);
    return Ok();
  }

  /**
   * The value, made by `init` if there is none. If `init` throws, all who share
   * that run reject, and the next call tries again.
   *
   * `signal` ends only this caller's wait: the run goes on for the others.
   */
  getOrInit(init: () => T | PromiseLike<T>, options?: WaitOptions): Promise<T> {
    checkFunction(init, ACTION);
    const signal = signalOf(options, ACTION);
    const attempt = (): Promise<T> =>
      this.#share(async () => Ok(await init()), signal)
        // An `Err` is from a `getOrTryInit` that got in first.
        .then((result) => result.isOk() ? result.value : attempt());
    return attempt();
  }

  /**
   * The value, made by an `init` that can fail if there is none. All who share
   * a failed run get its error, and the next call tries again.
   *
   * ```ts
   * import { Err, Ok, OnceCell } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const port = new OnceCell<number>();
   * assertEquals(await port.getOrTryInit(() => Err("busy")), Err("busy"));
   * assertEquals(await port.getOrTryInit(() => Ok(80)), Ok(80));
   * assertEquals(await port.getOrTryInit(() => Ok(81)), Ok(80));
   * ```
   */
  getOrTryInit<R extends Result<T, unknown> | PromiseLike<Result<T, unknown>>>(
    init: () => R,
    options?: { signal?: undefined },
  ): AsyncResult<T, ErrOf<Awaited<R>>>;
  /**
   * Gives a `TaskError` of kind `"Aborted"` once `signal` aborts. That ends only
   * this caller's wait: the run goes on for the others.
   */
  getOrTryInit<R extends Result<T, unknown> | PromiseLike<Result<T, unknown>>>(
    init: () => R,
    options: WaitOptions,
  ): AsyncResult<T, ErrOf<Awaited<R>> | TaskError>;
  getOrTryInit(
    init: () => unknown,
    options?: WaitOptions,
  ): AsyncResult<T, unknown> {
    checkFunction(init, ACTION);
    const signal = signalOf(options, ACTION);
    return abortAsErr(this.#share(init, signal), signal, ACTION);
  }

  #share(init: () => unknown, signal: AbortSignal | undefined): Load<T> {
    const load = (): Load<T> =>
      this.#loads.share(this, () => this.#initialize(init));
    return this.#loads.wait(this.content, load, signal);
  }

  async #initialize(init: () => unknown): Load<T> {
    // A tick later, so that cells which need each other keep the stack flat.
    await undefined;
    // Both callers' signatures say that the value is a `T`.
    const result = await checked(init(), ACTION) as Result<T, unknown>;
    this.content = result.ok();
    return result;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(depth, options, inspect) {
      return this.content.mapOr(
        "OnceCell(<empty>)",
        (value) => inspectVariant("OnceCell", value, depth, options, inspect),
      );
    },
  });
}
