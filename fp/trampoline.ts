import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { BRAND } from "../_internal/base/recognise.ts";
import { Effect, type ValueOf } from "./_effects/effect.ts";
import { exit, onValue, runSync } from "./_effects/plan.ts";

/**
 * Recursion that does not use the call stack. A tail call runs in flat memory,
 * and any other keeps what is left to do on the heap.
 *
 * ```ts
 * import { Trampoline } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const sumTo = (n: number): Trampoline<number> =>
 *   n === 0
 *     ? Trampoline.done(0)
 *     : Trampoline.more(() => sumTo(n - 1)).map((sum) => sum + n);
 *
 * assertEquals(sumTo(100_000).run(), 5_000_050_000);
 * ```
 */
export class Trampoline<out A> extends Effect<A> {
  /** The end of a recursion, with its value. */
  static done<A>(value: A): Trampoline<A> {
    return new Trampoline(exit("value", value));
  }

  /** A recursive call, which `run` makes once this one has returned. */
  static more<A>(next: () => Trampoline<A>): Trampoline<A> {
    checkFunction(next, "put off a call");
    return new Trampoline(onValue("andThen", exit("value"), next));
  }

  /** Transforms the value. */
  map<B>(f: (value: A) => B): Trampoline<B> {
    return new Trampoline(onValue("map", this.plan, f));
  }

  /** Goes on with the recursion that `f` makes of the value. */
  andThen<N extends Trampoline<unknown>>(
    f: (value: A) => N,
  ): Trampoline<ValueOf<N>> {
    return new Trampoline(onValue("andThen", this.plan, f));
  }

  /** Makes every call, and gives the value. */
  run(): A {
    return runSync<A, void>(this.plan, "Trampoline", undefined)[0];
  }

  /** @internal */
  declare readonly [BRAND]: "Trampoline";

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Trampoline",
  });
}
