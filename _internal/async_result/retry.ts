import { abortedTask, isAbortOf, signalOf, sleep } from "../base/abort.ts";
import { checkFunction, checkLimit } from "../base/check.ts";
import { excerpt } from "../base/show.ts";
import type { AnyResult } from "../result/methods.ts";
import { Err } from "../result/variants.ts";
import { checked, Future } from "./future.ts";

/** How `AsyncResult.retry` goes on after an error of type `E`. */
export interface RetryOptions<E = unknown> {
  /** The most calls to make, the first included: 3 by default, or `Infinity`. */
  attempts?: number | undefined;
  /** The milliseconds to wait before the second call: 100 by default. */
  delay?: number | undefined;
  /** How many times longer each wait is than the last: 2 by default. */
  factor?: number | undefined;
  /** The longest wait in milliseconds. By default there is no limit. */
  maxDelay?: number | undefined;
  /** Whether an error is worth another call. By default, every error is. */
  when?: ((error: E) => boolean | PromiseLike<boolean>) | undefined;
  /** Stops the retrying, with a `TaskError` of kind `"Aborted"`. */
  signal?: AbortSignal | undefined;
}

export function retry(
  task: (attempt: number) => unknown,
  options: RetryOptions = {},
): Future {
  const signal = signalOf(options, "retry");
  const {
    attempts = 3,
    delay = 100,
    factor = 2,
    maxDelay = Infinity,
    when = () => true,
  } = options;
  checkFunction(task, "retry");
  checkFunction(when, "choose what to retry");
  checkLimit(attempts, 1, "retry", "attempts");
  checkNumber(delay, 0, "delay");
  checkNumber(factor, 1, "factor");
  if (maxDelay !== Infinity) checkNumber(maxDelay, 0, "maxDelay");

  async function run(): Promise<AnyResult> {
    for (let attempt = 1, wait = delay; !signal?.aborted; attempt++) {
      const result = await checked(task(attempt), "retry");
      if (result.kind === "Ok") return result;
      if (signal?.aborted) break;
      if (attempt === attempts || !await when(result.error)) return result;
      await sleep(Math.min(wait, maxDelay), signal);
      wait *= factor;
    }
    return Err(abortedTask("retry", signal.reason));
  }

  return new Future(
    run().catch((thrown) => {
      if (!isAbortOf(signal, thrown)) throw thrown;
      return Err(abortedTask("retry", signal?.reason));
    }),
  );
}

function checkNumber(value: number, least: number, name: string): void {
  if (!Number.isFinite(value) || value < least) {
    throw new RangeError(
      `Cannot retry: ${name} must be a finite number of at least ${least}, ` +
        `found ${excerpt(value)}`,
    );
  }
}
