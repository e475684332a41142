import { type Callable, chain } from "./_chain.ts";
import type { Step } from "./pipe.ts";

/**
 * Joins up to twelve steps into one function, from right to left, as in
 * mathematics. The compiler reads arguments from left to right, so it can infer
 * the input of only one unannotated or generic step; `flow` has no such limit.
 *
 * ```ts
 * import { compose } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const describeRoot = compose(String, Math.sqrt, Math.abs);
 * assertEquals(describeRoot(-9), "3");
 * ```
 */
export function compose<A extends unknown[], B>(
  step1: (...args: A) => B,
): (...args: A) => B;
/** Joins two steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  Z extends 0 = 0,
>(
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => C;
/** Joins three steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  Z extends 0 = 0,
>(
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => D;
/** Joins four steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  Z extends 0 = 0,
>(
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => E;
/** Joins five steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  Z extends 0 = 0,
>(
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => F;
/** Joins six steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  Z extends 0 = 0,
>(
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => G;
/** Joins seven steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  Z extends 0 = 0,
>(
  step7: Step<G, H, Z>,
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => H;
/** Joins eight steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  I = never,
  Z extends 0 = 0,
>(
  step8: Step<H, I, Z>,
  step7: Step<G, H, Z>,
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => I;
/** Joins nine steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  I = never,
  J = never,
  Z extends 0 = 0,
>(
  step9: Step<I, J, Z>,
  step8: Step<H, I, Z>,
  step7: Step<G, H, Z>,
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => J;
/** Joins ten steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  I = never,
  J = never,
  K = never,
  Z extends 0 = 0,
>(
  step10: Step<J, K, Z>,
  step9: Step<I, J, Z>,
  step8: Step<H, I, Z>,
  step7: Step<G, H, Z>,
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => K;
/** Joins eleven steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  I = never,
  J = never,
  K = never,
  L = never,
  Z extends 0 = 0,
>(
  step11: Step<K, L, Z>,
  step10: Step<J, K, Z>,
  step9: Step<I, J, Z>,
  step8: Step<H, I, Z>,
  step7: Step<G, H, Z>,
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => L;
/** Joins twelve steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  I = never,
  J = never,
  K = never,
  L = never,
  M = never,
  Z extends 0 = 0,
>(
  step12: Step<L, M, Z>,
  step11: Step<K, L, Z>,
  step10: Step<J, K, Z>,
  step9: Step<I, J, Z>,
  step8: Step<H, I, Z>,
  step7: Step<G, H, Z>,
  step6: Step<F, G, Z>,
  step5: Step<E, F, Z>,
  step4: Step<D, E, Z>,
  step3: Step<C, D, Z>,
  step2: Step<B, C, Z>,
  step1: (...args: A) => B,
): (...args: A) => M;
export function compose(...steps: Callable[]): Callable {
  return chain(steps.reverse());
}
