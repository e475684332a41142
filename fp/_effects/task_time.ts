// `Task.timeout` and `Task.retry`: those of `AsyncResult`, around inner runs.
import type { RetryPolicy } from "../../_internal/async_result/retry.ts";
import { withDeadline } from "../../_internal/async_result/timeout.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import type { Plan } from "./plan.ts";
import {
  TaskPacing,
  TaskRun,
  unlessAborted,
  waitForInner,
} from "./task_run.ts";

type Start = (signal: AbortSignal) => Promise<AnyResult>;

/** Aborts `plan` after so long, and fails once it has cleaned up. */
export function timed(plan: Plan, milliseconds: number): Plan {
  return supervised(plan, async (start, signal) => {
    let ending: Promise<AnyResult> | undefined;
    const result = await withDeadline(
      (deadline) => ending = start(deadline),
      milliseconds,
      signal,
    );
    // Only what its clean-up throws still counts.
    void await ending;
    return result;
  });
}

/** Runs `plan` until it gives a value, or `policy` gives up. */
export function retried(plan: Plan, policy: RetryPolicy): Plan {
  const { timeout } = policy;
  return supervised(
    timeout === undefined ? plan : timed(plan, timeout),
    (start, signal) => policy.run(() => start(signal), signal),
  );
}

/** Lets `supervise` run `plan`, and wait for it, as often as it likes. */
function supervised(
  plan: Plan,
  supervise: (start: Start, signal: AbortSignal) => Promise<AnyResult>,
): Plan {
  return unlessAborted((parent) => {
    const { context, pacing = new TaskPacing() } = parent;
    const start: Start = (signal) =>
      new TaskRun(context, pacing).resultOf(plan, signal);
    const controller = new AbortController();
    // On a fresh stack, however deeply they are nested.
    const done = Promise.resolve().then(() => {
      // The parent hears of its abort a moment later than we can.
      const abort = parent.pendingAbort;
      if (abort) controller.abort(abort.payload);
      return supervise(start, controller.signal);
    });
    return waitForInner(parent, done, (it) => controller.abort(it.payload));
  });
}
