import { onAbort } from "../../_internal/base/abort.ts";
import { isThenable } from "../../_internal/base/recognise.ts";
import { excerpt } from "../../_internal/base/show.ts";
import { Pacer } from "../../_internal/base/time.ts";
import { checkResult } from "../../_internal/result/combining.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import { TaskError } from "../../errors.ts";
import { Err, Ok } from "../../result.ts";
import {
  advance,
  type Exit,
  exit,
  type Frame,
  onExit,
  type Pacing,
  type Plan,
  type Run,
  type Wait,
  wait,
} from "./plan.ts";

const UNTIMED_STEPS = 16;
const MAX_STRIDE = 256;

/** The pacing of a run that can be aborted, and of the runs inside it. */
export class TaskPacing implements Pacing {
  readonly waits = new Pacer(MAX_STRIDE);
  // Apart, because an abort during its pause loses a value. So it pauses only
  // after a whole slice of steps without any wait.
  readonly steps = new Pacer(MAX_STRIDE);

  pause(turn: Promise<void>, ending: Exit): Wait {
    return wait(turn.then(() => toResult(ending)));
  }
}

/** One run of a `Task`: it waits where the loop cannot, and can be aborted. */
export class TaskRun implements Run {
  readonly type = "Task";
  readonly frames: Frame[] = [];
  context: unknown;
  cleanUps = 0;
  readonly pacing: TaskPacing | undefined;
  #abort: Exit | undefined;
  #controller: AbortController | undefined;
  #stopWaiting: ((nothing: undefined) => void) | undefined;

  constructor(context: unknown, pacing: TaskPacing | undefined) {
    this.context = context;
    this.pacing = pacing;
  }

  /** The abort that the next step has to obey, if there is one. */
  get pendingAbort(): Exit | undefined {
    return this.cleanUps === 0 ? this.#abort : undefined;
  }

  /** The signal for the next step. That of a clean-up never aborts. */
  get signal(): AbortSignal {
    if (this.cleanUps > 0) return new AbortController().signal;
    return (this.#controller ??= new AbortController()).signal;
  }

  abort(reason: unknown): void {
    this.#abort ??= exit("abort", reason);
    this.#controller?.abort(reason);
    if (this.cleanUps === 0) this.#stopWaiting?.(undefined);
  }

  /** Runs `plan` to its end, or until `signal` aborts and it has cleaned up. */
  resultOf(plan: Plan, signal: AbortSignal | undefined): Promise<AnyResult> {
    if (signal?.aborted) this.abort(signal.reason);
    const unwatch = signal && onAbort(signal, () => this.abort(signal.reason));
    return this.finish(plan).then((ending) => {
      unwatch?.();
      return toResult(ending);
    });
  }

  /** Runs `plan` to its end. Never rejects. */
  async finish(plan: Plan): Promise<Exit> {
    const { pacing } = this;
    pacing?.steps.restart(UNTIMED_STEPS);
    let next = advance(this.pendingAbort ?? plan, this);
    while (next.op === "wait") {
      // The turn starts with the step, so one that really waits is not held up.
      const turn = pacing && (pacing.waits.step() ?? pacing.steps.turn);
      let ending: Exit;
      try {
        const result = await this.#unlessAborted(next.payload);
        ending = this.pendingAbort ?? exitOf(result);
      } catch (thrown) {
        // A step that obeys its signal rejects, as `fetch` does.
        ending = this.pendingAbort ?? exit("throw", thrown);
      }
      // An abort during the turn is for the next step: this one may hold a lock.
      if (turn !== undefined) await turn;
      pacing?.steps.restart(UNTIMED_STEPS);
      next = advance(ending, this);
    }
    return next;
  }

  #unlessAborted(result: PromiseLike<unknown>): PromiseLike<unknown> {
    if (this.pacing === undefined) return result;
    return new Promise((resolve, reject) => {
      this.#stopWaiting = resolve;
      result.then(resolve, reject);
      if (this.pendingAbort) resolve(undefined);
    });
  }
}

/** The plan that `start` makes, unless the run has been aborted by then. */
export function unlessAborted(start: (run: TaskRun) => Plan): Plan {
  // Not `defer`, whose second closure would only test for the same abort.
  return onExit(exit("value"), (_, run) => {
    // Only a `TaskRun` runs the plan of a `Task`.
    const taskRun = run as TaskRun;
    return taskRun.pendingAbort ?? start(taskRun);
  });
}

/**
 * Waits for runs inside `parent`. On an abort it calls `stop`, and still waits,
 * so that they clean up before whatever encloses them does.
 */
export function waitForInner(
  parent: TaskRun,
  done: Promise<AnyResult>,
  stop: (abort: Exit) => void,
): Plan {
  return onExit(wait(done), (ending) => {
    if (ending.op !== "abort") return ending;
    stop(ending);
    parent.cleanUps++;
    return onExit(wait(done), (last) => {
      parent.cleanUps--;
      return last.op === "throw" ? last : ending;
    });
  });
}

/** Goes on from a `Result`, or from a promise of one. */
export function settle(result: unknown): Plan {
  return isThenable(result) ? wait(result) : exitOf(result);
}

/** The exit for a `Result`. Throws `TypeError` on anything else. */
export function exitOf(result: unknown): Exit {
  checkResult(result, "end a step of a Task");
  return result.kind === "Ok"
    ? exit("value", result.value)
    : exit("error", result.error);
}

function toResult({ op, payload }: Exit): AnyResult {
  if (op === "throw") throw payload;
  if (op === "value") return Ok(payload);
  if (op === "error") return Err(payload);
  const message = `Cannot finish the task: it was aborted with ${
    excerpt(payload)
  }`;
  return Err(new TaskError("Aborted", message, { cause: payload }));
}
