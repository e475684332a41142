import { loopFor } from "./fuser/fuser.ts";
import type { Plan } from "./plan.ts";
import type { Consumer } from "./protocol.ts";
import { Run } from "./run.ts";
import { nodeOf } from "./run_state.ts";

/** Runs `plan` into `consumer`, on whichever engine is faster for it. */
export function consume<R>(plan: Plan, consumer: Consumer<R>): R {
  const loop = loopFor(plan, consumer) ?? runPlain;
  // The state is what this consumer's `op` makes of its own `initial`.
  return consumer.finish(loop(plan, consumer) as never);
}

function runPlain(plan: Plan, consumer: Consumer<unknown>): unknown {
  const sink = nodeOf(consumer);
  const run = new Run(plan, sink);
  run.next();
  run.close();
  return sink.state;
}
