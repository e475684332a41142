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
export function compose<A extends unknown[], B = never, C = never>(
  step2: Step<B, C>,
  step1: (...args: A) => B,
): (...args: A) => C;
/** Joins three steps, from right to left. */
export function compose<A extends unknown[], B = never, C = never, D = never>(
  step3: Step<C, D>,
  step2: Step<B, C>,
  step1: (...args: A) => B,
): (...args: A) => D;
/** Joins four steps, from right to left. */
export function compose<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
>(
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step7: Step<G, H>,
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step8: Step<H, I>,
  step7: Step<G, H>,
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step9: Step<I, J>,
  step8: Step<H, I>,
  step7: Step<G, H>,
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step10: Step<J, K>,
  step9: Step<I, J>,
  step8: Step<H, I>,
  step7: Step<G, H>,
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step11: Step<K, L>,
  step10: Step<J, K>,
  step9: Step<I, J>,
  step8: Step<H, I>,
  step7: Step<G, H>,
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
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
>(
  step12: Step<L, M>,
  step11: Step<K, L>,
  step10: Step<J, K>,
  step9: Step<I, J>,
  step8: Step<H, I>,
  step7: Step<G, H>,
  step6: Step<F, G>,
  step5: Step<E, F>,
  step4: Step<D, E>,
  step3: Step<C, D>,
  step2: Step<B, C>,
  step1: (...args: A) => B,
): (...args: A) => M;
export function compose(...steps: Callable[]): Callable {
  return chain(steps.reverse());
}
