import type { YieldStarOnly } from "../../_internal/base/early_return.ts";
import { addHooks } from "../../_internal/base/hooks.ts";
import { brandOf } from "../../_internal/base/recognise.ts";
import type { Plan } from "./plan.ts";

/**
 * What `Trampoline`, `IO`, `Reader`, `State` and `Task` have in common.
 *
 * @internal
 */
export abstract class Effect<out A> {
  /**
   * The work to do. It is not `#private`, so that another copy of the package
   * can run it, and so that deep equality tells effects apart.
   *
   * @internal
   */
  declare protected readonly plan: Plan;

  /** @internal */
  protected constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Lets `yield*` take the value in a `gen` body. */
  [Symbol.iterator](): Iterator<this, A, YieldStarOnly> {
    return new Exchange(this);
  }

  /** The name of the type, such as `IO(…)`. */
  toString(): string {
    return `${brandOf(this)}(…)`;
  }

  private static readonly printing = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return this.toString();
    },
  });
}

/**
 * Yields an effect, then returns the value that `gen` sends back for it. It is
 * also each of its own two results, which saves making them.
 */
class Exchange<F, A> {
  declare done: boolean | undefined;
  declare value: unknown;

  constructor(effect: F) {
    this.done = undefined;
    this.value = effect;
  }

  next(sent?: unknown): IteratorResult<F, A> {
    this.done = this.done !== undefined;
    if (this.done) this.value = sent;
    // `gen` sends the value of the effect, which is an `A`.
    return this as IteratorResult<F, A>;
  }

  // Without it, `yield*` would put a `TypeError` in the place of `thrown`.
  throw(thrown: unknown): never {
    throw thrown;
  }
}

/**
 * The value type of an effect type.
 *
 * @internal
 */
export type ValueOf<F> = F extends Effect<infer A> ? A : never;

/**
 * The values of a group of effects, in the shape of the group.
 *
 * @internal
 */
export type ValuesOf<G> = G extends readonly unknown[]
  ? { -readonly [K in keyof G]: ValueOf<G[K]> }
  : G extends Iterable<infer F> ? ValueOf<F>[]
  : { -readonly [K in keyof G]: ValueOf<G[K]> };
