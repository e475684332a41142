import { mismatch } from "./check.ts";

/**
 * What `fn` and `gen` send into a body. Because `for…of` and spreading send
 * `undefined`, they refuse an `Option` or a `Result` with these words.
 *
 * @internal
 */
export type YieldStarOnly = "only for yield* in a fn or gen body";

/**
 * The iterator of an option or a result. It yields a plain copy of the variant
 * once, and returns the value. Jest and Vitest compare iterables by what they
 * yield, so the copy has to be fresh and hold the payload.
 *
 * Only `yield*` passes an argument to `next`. It needs no copy, and gets a
 * value at once, which spares the body a suspension at each step that succeeds.
 */
export class VariantIterator {
  readonly #variant: { value?: unknown };
  #hasYielded = false;

  constructor(variant: { value?: unknown }) {
    this.#variant = variant;
  }

  next(...sent: unknown[]): { done: boolean; value: unknown } {
    const step = sent.length > 0 ? this.#variant : { ...this.#variant };
    const done = this.#hasYielded || (sent.length > 0 && "value" in step);
    this.#hasYielded = true;
    return { done, value: done ? step.value : step };
  }
}

/**
 * Runs a `fn` or `gen` body. It goes on after a step of kind `goOn`; at any
 * other step it makes the body return `failure(step)`, so `finally` blocks run.
 */
export function runBody<S extends { kind: string; value?: unknown }, R>(
  body: Generator<S, R, unknown>,
  goOn: string,
  failure: (step: S) => R | undefined,
): R {
  let next = body.next();
  while (!next.done) {
    const step = next.value;
    if (step?.kind === goOn) {
      // Only a `yield` without its star gets here. No type can refuse that.
      next = body.next(step.value);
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
