import type { Group } from "../../_internal/base/group.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { plansIn } from "./combinators.ts";
import type { Exit, Plan } from "./plan.ts";
import {
  TaskPacing,
  TaskRun,
  unlessAborted,
  waitForInner,
} from "./task_run.ts";

/** Runs tasks side by side, `limit` at a time, each in a run of its own. */
export function concurrently(tasks: Group<unknown>, limit: number): Plan {
  const { plans, shape } = plansIn(tasks, "Task");
  return unlessAborted((parent) => {
    const branches = new Branches(plans, parent);
    const done = branches.finish(limit).then((result) => result.map(shape));
    return waitForInner(parent, done, (it) => branches.stop(it, it.payload));
  });
}

class Branches {
  readonly #plans: Plan[];
  readonly #parent: TaskRun;
  readonly #context: unknown;
  readonly #pacing: TaskPacing;
  readonly #values: unknown[] = [];
  readonly #running = new Set<TaskRun>();
  #failure: Exit | undefined;

  constructor(plans: Plan[], parent: TaskRun) {
    this.#plans = plans;
    this.#parent = parent;
    this.#context = parent.context;
    this.#pacing = parent.pacing ?? new TaskPacing();
  }

  /** Settles once every branch that was started has ended. */
  async finish(limit: number): Promise<Result<unknown[], unknown>> {
    // On a fresh stack, however deeply groups are nested.
    await undefined;
    const length = Math.min(limit, this.#plans.length);
    await Promise.all(Array.from({ length }, () => this.#work()));
    if (!this.#failure) return Ok(this.#values);
    if (this.#failure.op === "throw") throw this.#failure.payload;
    return Err(this.#failure.payload);
  }

  /** Starts no more branches, and aborts those that run. */
  stop(failure: Exit, reason: unknown): void {
    const earlier = this.#failure;
    // An exception, say from a clean-up, must not hide behind an error.
    if (!earlier || (failure.op === "throw" && earlier.op !== "throw")) {
      this.#failure = failure;
    }
    if (!earlier) { for (const run of this.#running) run.abort(reason); }
  }

  async #work(): Promise<void> {
    while (!this.#failure && this.#values.length < this.#plans.length) {
      // The parent hears of its abort a moment later than we can.
      if (this.#parent.pendingAbort) return;
      const index = this.#values.push(undefined) - 1;
      const run = new TaskRun(this.#context, this.#pacing);
      this.#running.add(run);
      const ending = await run.finish(this.#plans[index]);
      this.#running.delete(run);
      if (ending.op === "value") this.#values[index] = ending.payload;
      else this.stop(ending, undefined);
      if (this.#values.length === this.#plans.length) return;
      const turn = this.#pacing.waits.step();
      if (turn !== undefined) await turn;
    }
  }
}
