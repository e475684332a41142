import { tryFused } from "./fuser/fuser.ts";
import type { Plan } from "./plan.ts";
import { type Consumer, SKIP } from "./protocol.ts";
import { nodeOf, Run } from "./run.ts";

/** Runs `plan` into `consumer`, on whichever engine is faster for it. */
export function consume<R>(plan: Plan, consumer: Consumer<R>): R {
  let state = tryFused(plan, consumer);
  if (state === SKIP) {
    const sink = nodeOf(consumer);
    const run = new Run(plan, sink);
    run.next();
    run.close();
    state = sink.state;
  }
  // The state is what this consumer's `op` makes of its own `initial`.
  return consumer.finish(state as never);
}
