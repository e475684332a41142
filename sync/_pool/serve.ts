import { checkFunction, mismatch } from "../../_internal/base/check.ts";
import { excerpt } from "../../_internal/base/show.ts";
import { claimScope, type Scope } from "../../_internal/host/worker_scope.ts";
import { Board } from "./board.ts";
import type { Reply, Request } from "./protocol.ts";
import { Runner, type TaskTable } from "./runner.ts";

// One table a thread, also with two copies of the package in it.
const TABLE = /* @__PURE__ */ Symbol.for("@ochre/std/tasks");

/** In a worker, offers these tasks beside those that it offers already. */
export function serve(tasks: object): void {
  if (typeof tasks !== "object" || tasks === null) {
    throw mismatch("serve tasks", "an object of functions", tasks);
  }
  const entries = Object.entries(tasks);
  for (const [name, task] of entries) {
    checkFunction(task, `serve task ${excerpt(name)}`);
  }
  const table: TaskTable | undefined = Reflect.get(globalThis, TABLE) ?? open();
  for (const [name, task] of entries) table?.set(name, task.bind(tasks));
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
    else if (request?.[0] === "ochre:hello" && !runner) {
      runner = new Runner(scope, table, request[1] && new Board(request[1]));
      scope.post(["ochre:ready", [...table.keys()]] satisfies Reply);
    }
  }, () => runner?.accept(undefined));
}
