// What a pool and a worker say to each other. A job is one message with one or
// more inputs for one task. A worker runs its jobs in order and ends each with
// exactly one "done" or "unreadable". The tags keep these apart from whatever
// else the user's module posts.
import { abortedTask } from "../../_internal/base/abort.ts";
import { excerpt } from "../../_internal/base/show.ts";
import { TaskError, type TaskErrorKind } from "../../errors.ts";

/** From the pool to a worker. */
export type Request =
  | [tag: "ochre:hello", board: SharedArrayBuffer | undefined]
  | JobRequest
  | [tag: "ochre:abort", slot: number]
  // Answered once any error that the tasks left behind has had its turn.
  | [tag: "ochre:ping"];

export type JobRequest = [
  tag: "ochre:job",
  slot: number,
  task: string,
  inputs: unknown[],
  stopOnError: boolean,
];

/** From a worker to the pool. */
export type Reply =
  | [tag: "ochre:ready", tasks: string[]]
  // Comes before "outputs", in case the pool cannot deserialise that.
  | [tag: "ochre:expect", slot: number, count: number]
  | [tag: "ochre:outputs", outputs: unknown[], bytes: number]
  | [
    tag: "ochre:done",
    slot: number,
    outputs: unknown[],
    milliseconds: number,
    bytes: number,
  ]
  | [tag: "ochre:pong"]
  | [tag: "ochre:unreadable"]
  | [tag: "ochre:ending", inTask: boolean, reason: string, cause: unknown];

/** How long a batch should take: long enough to dwarf its two messages. */
export const BATCH_MS = 2;

/** A batch is cut short once its outputs are about this large. */
export const BATCH_BYTES = 1_000_000;

/** After this long, a batch is cut short and its rest is shared out again. */
export const OVERDUE_MS = 10;

// The ways in which a task gives no result of its own.

export function failure(
  kind: TaskErrorKind,
  task: string,
  reason: string,
  cause?: unknown,
): TaskError {
  const message = `Cannot run task ${excerpt(task)}: ${reason}`;
  return new TaskError(kind, message, cause === undefined ? {} : { cause });
}

export function aborted(task: string, signal: AbortSignal): TaskError {
  return abortedTask(`run task ${excerpt(task)}`, signal.reason);
}

export function closed(task: string): TaskError {
  return failure("Closed", task, "the pool is closed");
}

export function notCloneable(
  task: string,
  what: "input" | "output",
  cause: unknown,
): TaskError {
  const reason = `its ${what} cannot be cloned: ${excerpt(cause)}`;
  return failure("NotCloneable", task, reason, cause);
}
