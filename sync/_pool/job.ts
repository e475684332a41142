import type { AnyResult } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";

/** One call of `run` or `map`, as the scheduler sees it. */
export interface Call {
  readonly task: string;
  /** Whether a worker gives up the rest of a job at its first `Err`. */
  readonly stopOnError: boolean;
  /** The most inputs that one message should carry now. */
  readonly batchSize: number;
  /** Inputs from this position on are no longer wanted. */
  cutoff: number;
  /** Whether the input at `start` should wait until more results are read. */
  isTooFarAhead(start: number): boolean;
  /** Takes the results for the inputs from `start` on. Runs no user code. */
  deliver(start: number, results: AnyResult[], bytes: number): void;
  /** Learns that none of its remaining inputs can run. Runs no user code. */
  fail(error: TaskError): void;
  /** Learns how long some of its inputs took. */
  timed(count: number, milliseconds: number): void;
}

/** Consecutive inputs of one call. */
export interface Job {
  readonly call: Call;
  /** Its turn among all of the pool's jobs. The parts of a job share one. */
  readonly turn: number;
  /** The position of the first input among all of the call's. */
  readonly start: number;
  readonly inputs: readonly unknown[];
  /** What moves with the inputs. Such a job can be sent only once. */
  readonly transfer?: readonly object[] | undefined;
}

/** The inputs of a job from `from` up to `to`, as a job of their own. */
export function partOf(job: Job, from: number, to?: number): Job {
  const inputs = job.inputs.slice(from, to);
  return { ...job, start: job.start + from, inputs };
}
