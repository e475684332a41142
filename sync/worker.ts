// The worker's side of a pool. It imports nothing of the pool's own side.
import { checkFunction, mismatch } from "../_internal/base/check.ts";
import { excerpt } from "../_internal/base/show.ts";
import { claimScope, type Scope } from "../_internal/host/worker_scope.ts";
import { Board } from "./_pool/board.ts";
import type { Reply, Request } from "./_pool/protocol.ts";
import { Runner, type TaskTable } from "./_pool/runner.ts";
import type { CheckedTasks, PoolTasks } from "./_pool/types.ts";

// One table a thread, also with two copies of the package in it.
const TABLE = /* @__PURE__ */ Symbol.for("@ochre/std/tasks");

/**
 * `Pool.serve` as a function of its own. A bundler cannot split a class, so
 * only this form leaves `Pool` and `AsyncIter` out of a worker's bundle.
 *
 * ```ts
 * import { serveTasks } from "@ochre/std/sync";
 * import { assertEquals } from "@std/assert";
 *
 * export const tasks = serveTasks({ square: (n: number) => n * n });
 * assertEquals(tasks.square(7), 49);
 * ```
 */
export function serveTasks<T extends PoolTasks>(tasks: T & CheckedTasks<T>): T {
  if (typeof tasks !== "object" || tasks === null) {
    throw mismatch("serve tasks", "an object of functions", tasks);
  }
  const entries = Object.entries<PoolTasks[string]>(tasks);
  for (const [name, task] of entries) {
    checkFunction(task, `serve task ${excerpt(name)}`);
  }
  const table: TaskTable | undefined = Reflect.get(globalThis, TABLE) ?? open();
  for (const [name, task] of entries) table?.set(name, task.bind(tasks));
  return tasks;
}

function open(): TaskTable | undefined {
  const scope = claimScope();
  if (!scope) return undefined;
  const table: TaskTable = new Map();
  Reflect.set(globalThis, TABLE, table);
  listen(scope, table);
  return table;
}

// Says and changes nothing until a pool greets it: the worker may not be ours.
function listen(scope: Scope, table: TaskTable): void {
  let runner: Runner | undefined;
  scope.listen((message) => {
    // Anything else has another tag, or none.
    const request = message as Request | undefined;
    if (request?.[0] === "ochre:job") runner?.accept(request);
    else if (request?.[0] === "ochre:abort") runner?.abort(request[1]);
    else if (request?.[0] === "ochre:ping") runner?.ping();
    else if (request?.[0] === "ochre:hello" && !runner) {
      runner = new Runner(scope, table, request[1] && new Board(request[1]));
      scope.post(["ochre:ready", [...table.keys()]] satisfies Reply);
    }
  }, () => runner?.accept(undefined));
}
