import type { TimeoutError } from "../../errors.ts";
import {
  abortedTask,
  isAbortOf,
  LinkedSignal,
  signalOf,
  sleep,
} from "../base/abort.ts";
import { checkFunction, checkLimit } from "../base/check.ts";
import { excerpt } from "../base/show.ts";
import { checkTime } from "../base/time.ts";
import type { AnyResult } from "../result/methods.ts";
import { Err } from "../result/variants.ts";
import { checked, Future } from "./future.ts";
import { withDeadline } from "./timeout.ts";

/**
 * How `AsyncResult.retry` goes on after an error of type `E`. To store options
 * whose `delay` is a function, give its type as `Delay`.
 */
export interface RetryOptions<E = unknown, Delay = number> {
  /** The most calls to make, the first included: 3 by default, or `Infinity`. */
  attempts?: number | undefined;
  /**
   * The milliseconds to wait before the second call: 100 by default. Or a
   * function that gives each wait, from the error and the attempt that failed.
   */
  delay?: Delay | undefined;
  /**
   * How many times longer each wait is than the last: 2 by default. It does not
   * apply where `delay` is a function.
   */
  factor?: number | undefined;
  /** The longest wait in milliseconds. By default there is no limit. */
  maxDelay?: number | undefined;
  /**
   * The most by which chance shortens a wait, as a share from 0, the default,
   * to 1. It keeps clients from coming back all at once. A wait that a `delay`
   * function gives is lengthened instead, because a server may have asked for it.
   */
  jitter?: number | undefined;
  /** Whether an error is worth another call. By default, every error is. */
  when?: ((error: E) => boolean | PromiseLike<boolean>) | undefined;
  /** Hears of each error that will be retried, before the wait. It is awaited. */
  onRetry?:
    | ((error: E, attempt: number, milliseconds: number) => unknown)
    | undefined;
  /** Stops the retrying, with a `TaskError` of kind `"Aborted"`. */
  signal?: AbortSignal | undefined;
}

/**
 * The options with either sort of `delay`.
 *
 * @internal
 */
export type AnyRetryOptions<E> = RetryOptions<
  E,
  number | ((error: E, attempt: number) => number)
>;

/** {@linkcode RetryOptions} with a deadline for each attempt. */
export interface TimedRetryOptions<E = unknown>
  extends AnyRetryOptions<E | TimeoutError> {
  /** The milliseconds after which an attempt fails with a `TimeoutError`. */
  timeout: number;
}

type Options = Partial<TimedRetryOptions>;

export function retry(
  task: (attempt: number, signal?: AbortSignal) => unknown,
  options: Options = {},
): Future {
  const signal = signalOf(options, "retry");
  checkFunction(task, "retry");
  const policy = new RetryPolicy(options);
  const { timeout } = policy;

  async function timed(attempt: number, timeout: number): Promise<AnyResult> {
    let link: LinkedSignal | undefined;
    try {
      // An abort only tells the call, which may yet give an `Ok` to keep.
      return await withDeadline(
        async (deadline) => {
          link = new LinkedSignal(deadline, signal);
          return await checked(task(attempt, link.signal), "retry");
        },
        timeout,
        undefined,
      );
    } finally {
      link?.detach();
    }
  }

  // Without a timeout there is no second argument: `task` may have its own.
  return new Future(policy.run(
    (attempt) =>
      timeout === undefined
        ? checked(task(attempt), "retry")
        : timed(attempt, timeout),
    signal,
  ));
}

/** Checked options, and the loop that follows them. */
export class RetryPolicy {
  /** For whoever makes the attempts. */
  readonly timeout: number | undefined;
  readonly #attempts: number;
  readonly #when: NonNullable<Options["when"]>;
  readonly #onRetry: NonNullable<Options["onRetry"]>;
  readonly #waitAfter: (error: unknown, attempt: number) => number;

  constructor(options: Options) {
    const { attempts = 3, when = () => true, onRetry = () => {} } = options;
    checkFunction(when, "choose what to retry");
    checkFunction(onRetry, "report a retry");
    checkLimit(attempts, 1, "retry", "attempts");
    this.timeout = options.timeout;
    if (this.timeout !== undefined) checkTime(this.timeout, "retry", "timeout");
    this.#attempts = attempts;
    this.#when = when;
    this.#onRetry = onRetry;
    this.#waitAfter = backOff(options);
  }

  async run(
    call: (attempt: number) => AnyResult | Promise<AnyResult>,
    signal: AbortSignal | undefined,
  ): Promise<AnyResult> {
    const [when, onRetry] = [this.#when, this.#onRetry];
    try {
      for (let attempt = 1; !signal?.aborted; attempt++) {
        const result = await call(attempt);
        if (result.kind === "Ok") return result;
        if (signal?.aborted) break;
        const { error } = result;
        if (attempt === this.#attempts || !await when(error)) return result;
        if (signal?.aborted) break;
        const milliseconds = this.#waitAfter(error, attempt);
        await onRetry(error, attempt, milliseconds);
        await sleep(milliseconds, signal);
      }
    } catch (thrown) {
      if (!isAbortOf(signal, thrown)) throw thrown;
    }
    return Err(abortedTask("retry", signal?.reason));
  }
}

/** A function that gives the milliseconds to wait after a failed attempt. */
function backOff(
  { delay = 100, factor = 2, maxDelay = Infinity, jitter = 0 }: Options,
): (error: unknown, attempt: number) => number {
  checkNumber(factor, 1, "factor");
  if (maxDelay !== Infinity) checkNumber(maxDelay, 0, "maxDelay");
  if (typeof jitter !== "number" || !(jitter >= 0 && jitter <= 1)) {
    throw new RangeError(
      `Cannot retry: jitter must be from 0 to 1, found ${excerpt(jitter)}`,
    );
  }
  const chance = () => jitter && jitter * Math.random();

  if (typeof delay === "function") {
    return (error, attempt) => {
      const asked = delay(error, attempt);
      checkTime(asked, "retry", "what delay returns");
      return Math.min(asked * (1 + chance()), maxDelay);
    };
  }
  checkNumber(delay, 0, "delay");
  // The power overflows in the end, and 0 times Infinity is NaN.
  return (_, attempt) =>
    delay &&
    Math.min(delay * factor ** (attempt - 1), maxDelay) * (1 - chance());
}

function checkNumber(value: number, least: number, name: string): void {
  if (!Number.isFinite(value) || value < least) {
    throw new RangeError(
      `Cannot retry: ${name} must be a finite number of at least ${least}, ` +
        `found ${excerpt(value)}`,
    );
  }
}
