import { checkFunction, mismatch } from "../../_internal/base/check.ts";
import { type Group, membersOf, reshape } from "../../_internal/base/group.ts";
import {
  defer,
  type Exit,
  exit,
  findPlan,
  onExit,
  type Plan,
  planOf,
  type Run,
} from "./plan.ts";

/** Gives what `f` makes of the environment or the state. */
export function read<C>(f: (context: C) => unknown): Plan {
  // The caller's signature says what the context is.
  return defer((run) => exit("value", f(run.context as C)));
}

/** Runs `source` in the context that `f` makes, then puts the old one back. */
export function within<C>(source: Plan, f: (context: C) => unknown): Plan {
  return defer((run) => {
    const outer = run.context;
    // The caller's signature says what the context is.
    run.context = f(outer as C);
    return onExit(source, (ending) => {
      run.context = outer;
      return ending;
    });
  });
}

/** The plans in a group of effects, and a way to give values its shape. */
export function plansIn(
  effects: Group<unknown>,
  type: string,
): { plans: Plan[]; shape: (values: unknown[]) => unknown } {
  const members = membersOf(effects, "combine effects");
  const plans = Array.from(members, (effect) => planOf(effect, type));
  // A copy, because the group may change before the run.
  const model = Symbol.iterator in effects ? [] : { ...effects };
  return { plans, shape: (values) => reshape(model, values) };
}

/** Runs the effects in order, and gives their values in the group's shape. */
export function sequence(effects: Group<unknown>, type: string): Plan {
  const { plans, shape } = plansIn(effects, type);
  return defer(() => {
    const values: unknown[] = [];
    const next = (): Plan =>
      values.length < plans.length
        ? onExit(plans[values.length], collect)
        : exit("value", shape(values));
    const collect = (ending: Exit): Plan => {
      if (ending.op !== "value") return ending;
      values.push(ending.payload);
      return next();
    };
    return next();
  });
}

type Body = Generator<unknown, unknown, never>;

/** Runs a generator. `interpret` gives the plan for a yield of another type. */
export function generate(
  body: () => Body,
  interpret: (yielded: unknown, type: string) => Plan = planOf,
): Plan {
  checkFunction(body, "run the body");
  return defer((run) => drive(body(), run, interpret));
}

function drive(
  body: Generator<unknown, unknown, unknown>,
  run: Run,
  interpret: (yielded: unknown, type: string) => Plan,
): Plan {
  if (!(Symbol.iterator in Object(body))) {
    throw mismatch("run the body", "a sync generator", body);
  }
  // The error or abort for which the body is running its `finally` blocks.
  let leaving: Exit | undefined;
  const steps = run.pacing?.steps;

  function resume(ending: Exit): Plan {
    let next = send(ending);
    while (!next.done) {
      const plan = findPlan(next.value, run.type) ?? planFor(next.value);
      if (plan.op !== "value") return onExit(plan, resume);
      // When a turn is due, `advance` is told so too, and pauses.
      if (steps?.step() !== undefined) return onExit(plan, resume);
      next = body.next(plan.payload);
    }
    return leaving ?? exit("value", next.value);
  }

  function planFor(yielded: unknown): Plan {
    try {
      return interpret(yielded, run.type);
    } catch (thrown) {
      // The body hears of a bad yield, so that it can clean up.
      return exit("throw", thrown);
    }
  }

  function send(ending: Exit): IteratorResult<unknown> {
    if (ending.op === "value") return body.next(ending.payload);
    if (ending.op === "throw") return body.throw(ending.payload);
    if (!leaving) run.cleanUps++;
    // A failed clean-up replaces an error, but nothing undoes an abort.
    if (leaving?.op !== "abort") leaving = ending;
    return body.return(undefined);
  }

  return onExit(onExit(exit("value"), resume), (ending) => {
    if (leaving) run.cleanUps--;
    return ending;
  });
}
