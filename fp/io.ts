import { checkFunction } from "../_internal/base/check.ts";
import type { YieldStarOnly } from "../_internal/base/early_return.ts";
import type { Group } from "../_internal/base/group.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { BRAND } from "../_internal/base/recognise.ts";
import { generate, read, sequence } from "./_effects/combinators.ts";
import { Effect, type ValueOf, type ValuesOf } from "./_effects/effect.ts";
import { exit, onValue, runSync } from "./_effects/plan.ts";

/**
 * Synchronous side effects as a value. Nothing happens before `run`, and each
 * `run` does it all again.
 *
 * ```ts
 * import { IO } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * let last = 0;
 * const nextId = IO.from(() => ++last);
 * const twoIds = IO.all([nextId, nextId]);
 *
 * assertEquals(last, 0);
 * assertEquals(twoIds.run(), [1, 2]);
 * assertEquals(twoIds.run(), [3, 4]);
 * ```
 */
export class IO<out A> extends Effect<A> {
  /** Gives `value`, and does nothing. */
  static of<A>(value: A): IO<A> {
    return new IO(exit("value", value));
  }

  /** Calls `action` on each run, and gives what it returns. */
  static from<A>(action: () => A): IO<A> {
    checkFunction(action, "make an IO");
    return new IO(read(() => action()));
  }

  /** Runs a tuple, an iterable or a record of them in order, and keeps its shape. */
  static all<G extends Group<IO<unknown>, G>>(effects: G): IO<ValuesOf<G>> {
    return new IO(sequence(effects, "IO"));
  }

  /**
   * Runs a body in which `yield*` runs an `IO` and gives its value. The body
   * returns a plain value.
   */
  static gen<A>(body: () => Generator<IO<unknown>, A, YieldStarOnly>): IO<A> {
    return new IO(generate(body));
  }

  /** Transforms the value. */
  map<B>(f: (value: A) => B): IO<B> {
    return new IO(onValue("map", this.plan, f));
  }

  /** Goes on with the `IO` that `f` makes of the value. */
  andThen<N extends IO<unknown>>(f: (value: A) => N): IO<ValueOf<N>> {
    return new IO(onValue("andThen", this.plan, f));
  }

  /** Does the work, and gives the value. */
  run(): A {
    return runSync<A, void>(this.plan, "IO", undefined)[0];
  }

  /** @internal */
  declare readonly [BRAND]: "IO";

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "IO",
  });
}
