import { isThenable } from "../../_internal/base/recognise.ts";
import { checkResult } from "../../_internal/result/combining.ts";
import {
  advance,
  defer,
  type Exit,
  exit,
  type Frame,
  type Plan,
  type Run,
  wait,
} from "./plan.ts";

/** One run of a `Task`: it waits where the loop cannot, and can be aborted. */
export class TaskRun implements Run {
  readonly type = "Task";
  readonly frames: Frame[] = [];
  context: unknown;
  cleanUps = 0;
  readonly #canAbort: boolean;
  #abort: Exit | undefined;
  #controller: AbortController | undefined;
  #stopWaiting: ((nothing: undefined) => void) | undefined;

  constructor(context: unknown, canAbort: boolean) {
    this.context = context;
    this.#canAbort = canAbort;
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

  /** Runs `plan` to its end. Never rejects. */
  async finish(plan: Plan): Promise<Exit> {
    let next = advance(this.pendingAbort ?? plan, this);
    while (next.op === "wait") {
      let ending: Exit;
      try {
        const result = await this.#unlessAborted(next.payload);
        ending = this.pendingAbort ?? exitOf(result);
      } catch (thrown) {
        // A step that obeys its signal rejects, as `fetch` does.
        ending = this.pendingAbort ?? exit("throw", thrown);
      }
      next = advance(ending, this);
    }
    return next;
  }

  #unlessAborted(result: PromiseLike<unknown>): PromiseLike<unknown> {
    if (!this.#canAbort) return result;
    return new Promise((resolve, reject) => {
      this.#stopWaiting = resolve;
      result.then(resolve, reject);
      if (this.pendingAbort) resolve(undefined);
    });
  }
}

/** The plan that `start` makes, unless the run has been aborted by then. */
export function unlessAborted(start: (run: TaskRun) => Plan): Plan {
  return defer((run) => {
    // Only a `TaskRun` runs the plan of a `Task`.
    const taskRun = run as TaskRun;
    return taskRun.pendingAbort ?? start(taskRun);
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
