// The ways in which a task gives no result of its own.
import { abortedTask } from "../../_internal/base/abort.ts";
import { excerpt } from "../../_internal/base/show.ts";
import { TaskError, type TaskErrorKind } from "../../errors.ts";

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
