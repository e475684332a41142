import { mismatch } from "./_check.ts";

/**
 * What `fn` and `gen` send into a body. Because `for…of` and spreading send
 * `undefined`, they refuse an `Option` or a `Result` with these words.
 *
 * @internal
 */
export type YieldStarOnly = "only for yield* in a fn or gen body";

/**
 * What `yield*` walks: it yields `step` once, then returns `value`.
 *
 * `step` is a fresh plain copy of the variant. Jest and Vitest compare
 * iterables by what they yield, so it has to hold the payload.
 */
export function stepOnce<S, T>(step: S, value: T): Iterator<S, T> {
  return new StepOnce(step, value);
}

class StepOnce<S, T> {
  declare private step: S | undefined;
  declare private value: T;

  constructor(step: S, value: T) {
    this.step = step;
    this.value = value;
  }

  next(): IteratorResult<S, T> {
    const step = this.step;
    this.step = undefined;
    return step
      ? { done: false, value: step }
      : { done: true, value: this.value };
  }
}

/**
 * Runs a `fn` or `gen` body. It goes on after a step of kind `goOn`; at any
 * other step it makes the body return `failure(step)`, so `finally` blocks run.
 */
export function runBody<S extends { readonly kind: string }, R>(
  body: Generator<S, R, never>,
  goOn: string,
  failure: (step: S) => R | undefined,
): R {
  let next = body.next();
  while (!next.done) {
    const step = next.value;
    if (step?.kind === goOn) {
      next = body.next();
      continue;
    }
    // An async generator ends up here too: its promise has no `value`.
    const early = step ? failure(step) : undefined;
    next = early ? body.return(early) : misuse(body, goOn, step);
  }
  return next.value;
}

function misuse(body: Generator<unknown>, goOn: string, step: unknown): never {
  // The value is never seen: this only runs the body's clean-up.
  body.return(undefined);
  const type = goOn === "Ok" ? "a Result" : "an Option";
  throw mismatch("run the body", `a sync generator to yield* ${type}`, step);
}
