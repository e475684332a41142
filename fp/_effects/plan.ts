// Every effect is a tree of plans, and `advance` is the one loop that runs them.
// It keeps what is left to do in an array, so no chain becomes stack depth.
import { checkFunction, mismatch } from "../../_internal/base/check.ts";
import { BRAND } from "../../_internal/base/recognise.ts";
import type { Pacer } from "../../_internal/base/time.ts";

/** How a plan ended. Only a `Task` ends with `"error"` or `"abort"`. */
export interface Exit {
  readonly op: "value" | "error" | "throw" | "abort";
  readonly payload: unknown;
}

/** Hands a promise of a `Result` to whoever called `advance`. */
export interface Wait {
  readonly op: "wait";
  readonly payload: PromiseLike<unknown>;
}

/** What to do once `source` has ended. */
export type Frame =
  | {
    readonly op: "map" | "andThen";
    readonly payload: (value: unknown) => unknown;
    readonly source: Plan;
  }
  | {
    readonly op: "onExit";
    readonly payload: (exit: Exit, run: Run) => Plan;
    readonly source: Plan;
  };

/**
 * A description of work.
 *
 * @internal
 */
export type Plan = Exit | Wait | Frame;

/** The state of one call of `run`. */
export interface Run {
  /** The brand of the effects that callbacks may return. */
  readonly type: string;
  /** What is left to do, the next thing last. */
  readonly frames: Frame[];
  /** The environment, or the state. */
  context: unknown;
  /** How many clean-ups are under way. While any is, an abort is held back. */
  cleanUps: number;
  /** Absent if nothing can abort the run, which then never pauses. */
  readonly pacing: Pacing | undefined;
}

/** Lets timers fire during a run whose steps never really wait. */
export interface Pacing {
  /** Counts the steps since the last wait. */
  readonly steps: Pacer;
  /** Goes on from `ending` after `turn`. */
  pause(turn: Promise<void>, ending: Exit): Wait;
}

// One shape for every plan keeps the loop's property reads fast. It is a class
// because, after one long chain, V8 would put every literal in the old heap.
class Node<const Op, Payload, Source> {
  declare readonly op: Op;
  declare readonly payload: Payload;
  declare readonly source: Source;

  constructor(op: Op, payload: Payload, source: Source) {
    this.op = op;
    this.payload = payload;
    this.source = source;
  }
}

export function exit(op: Exit["op"], payload?: unknown): Exit {
  return new Node(op, payload, undefined);
}

export function wait(result: PromiseLike<unknown>): Wait {
  return new Node("wait", result, undefined);
}

/** Goes on from the value of `source`; for `"andThen"`, `f` returns an effect. */
export function onValue(
  op: "map" | "andThen",
  source: Plan,
  f: (value: never) => unknown,
): Plan {
  checkFunction(f, op);
  // The public signatures tie the input of `f` to the value of `source`.
  return new Node(op, f as (value: unknown) => unknown, source);
}

/** Goes on from however `source` ends. */
export function onExit(source: Plan, f: (exit: Exit, run: Run) => Plan): Plan {
  return new Node("onExit", f, source);
}

/** The plan that `f` makes each time that it is run. */
export function defer(f: (run: Run) => Plan): Plan {
  return onExit(
    exit("value"),
    // An abort can come even here, while the run pauses.
    (ending, run) => ending.op === "value" ? f(run) : ending,
  );
}

/** The plan of `effect`. Throws `TypeError` unless it is branded as `type`. */
export function planOf(effect: unknown, type: string): Plan {
  return findPlan(effect, type) ?? refuse(effect, type);
}

/** The plan of `effect`, if it is branded as `type`. */
export function findPlan(effect: unknown, type: string): Plan | undefined {
  // Not `brandOf`, whose one property read is shared by every type, and slow.
  const branded = effect as { [BRAND]?: unknown; plan: Plan } | undefined;
  return branded?.[BRAND] === type ? branded.plan : undefined;
}

function refuse(effect: unknown, type: string): never {
  throw mismatch("go on", `${type === "IO" ? "an" : "a"} ${type}`, effect);
}

/** Runs `plan` and then the frames of `run`, until all is done or has to wait. */
export function advance(plan: Plan, run: Run): Exit | Wait {
  const { frames, type, pacing } = run;
  while (true) {
    switch (plan.op) {
      case "map":
      case "andThen":
      case "onExit":
        frames.push(plan);
        plan = plan.source;
        continue;
      case "wait":
        return plan;
    }
    const frame = frames.pop();
    if (frame === undefined) return plan;
    if (pacing !== undefined) {
      const turn = pacing.steps.step();
      // An abort takes the place of what is waited for, and must not hide these.
      if (turn !== undefined && plan.op !== "throw" && plan.op !== "abort") {
        frames.push(frame);
        return pacing.pause(turn, plan);
      }
    }
    try {
      if (frame.op === "onExit") {
        plan = frame.payload(plan, run);
      } else if (plan.op === "value") {
        const f = frame.payload;
        const next = f(plan.payload);
        plan = frame.op === "map" ? exit("value", next) : planOf(next, type);
      }
    } catch (thrown) {
      plan = exit("throw", thrown);
    }
  }
}

/** Runs a plan that never waits, and gives its value and the final context. */
export function runSync<A, C>(plan: Plan, type: string, context: C): [A, C] {
  const run = { type, frames: [], context, cleanUps: 0, pacing: undefined };
  const { op, payload } = advance(plan, run);
  if (op === "throw") throw payload;
  // The caller's signature says what its plan gives.
  return [payload as A, run.context];
}
