import { TimeoutError } from "../../errors.ts";
import {
  abortedTask,
  onAbort,
  signalOf,
  sleep as sleepUntilAborted,
  type WaitOptions,
} from "../base/abort.ts";
import { checkFunction } from "../base/check.ts";
import { brandOf } from "../base/recognise.ts";
import { checkTime, startTimer } from "../base/time.ts";
import type { AnyResult } from "../result/methods.ts";
import { Err, Ok } from "../result/variants.ts";
import { Future } from "./future.ts";

/**
 * Waits for so many milliseconds, however many. An abort ends the wait at once,
 * and rejects with the signal's reason.
 *
 * ```ts
 * import { sleep } from "@ochre/std";
 * import { assertRejects } from "@std/assert";
 *
 * await sleep(1);
 *
 * const signal = AbortSignal.abort(new Error("shutting down"));
 * await assertRejects(() => sleep(60_000, { signal }), Error, "shutting down");
 * ```
 *
 * @throws {RangeError} If `milliseconds` is negative or NaN.
 */
export function sleep(
  milliseconds: number,
  options?: WaitOptions,
): Promise<void> {
  const signal = signalOf(options, "sleep");
  checkTime(milliseconds, "sleep", "the time");
  return sleepUntilAborted(milliseconds, signal).then(() => {
    if (signal?.aborted) throw signal.reason;
  });
}

export function timeout(
  work: (signal: AbortSignal) => unknown,
  milliseconds: number,
  options?: WaitOptions,
): Future {
  const signal = signalOf(options, "set a timeout");
  checkFunction(work, "set a timeout");
  checkTime(milliseconds, "set a timeout", "the time");
  async function start(signal: AbortSignal): Promise<AnyResult> {
    const outcome = await work(signal);
    // The brand vouches for it.
    return brandOf(outcome) === "Result" ? outcome as AnyResult : Ok(outcome);
  }
  return new Future(withDeadline(start, milliseconds, signal));
}

/**
 * The result of `start`, which must not throw. At the deadline, or when `outer`
 * aborts, it aborts the signal of `start` and gives an error without waiting.
 */
export function withDeadline(
  start: (signal: AbortSignal) => Promise<AnyResult>,
  milliseconds: number,
  outer: AbortSignal | undefined,
): Promise<AnyResult> {
  const aborted = () => Err(abortedTask("finish the work", outer?.reason));
  if (outer?.aborted) return Promise.resolve(aborted());
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const stopTimer = startTimer(() => {
      const message = `Cannot finish the work: ${milliseconds} ms have passed`;
      const error = new TimeoutError(message);
      giveUp(Err(error), error);
    }, milliseconds);
    const unwatch = outer &&
      onAbort(outer, () => giveUp(aborted(), outer.reason));

    function release(): void {
      stopTimer();
      unwatch?.();
    }
    function giveUp(result: AnyResult, reason: unknown): void {
      release();
      resolve(result);
      controller.abort(reason);
    }

    start(controller.signal).then(
      (result) => (release(), resolve(result)),
      (thrown) => (release(), reject(thrown)),
    );
  });
}
