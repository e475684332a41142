import { type Callable, chain } from "./_chain.ts";
import type { Step } from "./pipe.ts";

/**
 * Joins up to twelve steps into one function, from left to right. The first may
 * take any arguments.
 *
 * ```ts
 * import { flow } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const distance = flow(Math.hypot, (length) => length.toFixed(1));
 * assertEquals(distance(3, 4), "5.0");
 * ```
 */
export function flow<A extends unknown[], B>(
  step1: (...args: A) => B,
): (...args: A) => B;
/** Joins two steps, from left to right. */
export function flow<A extends unknown[], B = never, C = never>(
  step1: (...args: A) => B,
  step2: Step<B, C>,
): (...args: A) => C;
/** Joins three steps, from left to right. */
export function flow<A extends unknown[], B = never, C = never, D = never>(
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
): (...args: A) => D;
/** Joins four steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
>(
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
): (...args: A) => E;
/** Joins five steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
>(
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
): (...args: A) => F;
/** Joins six steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
>(
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
): (...args: A) => G;
/** Joins seven steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
>(
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
  step7: Step<G, H>,
): (...args: A) => H;
/** Joins eight steps, from left to right. */
export function flow<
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
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
  step7: Step<G, H>,
  step8: Step<H, I>,
): (...args: A) => I;
/** Joins nine steps, from left to right. */
export function flow<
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
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
  step7: Step<G, H>,
  step8: Step<H, I>,
  step9: Step<I, J>,
): (...args: A) => J;
/** Joins ten steps, from left to right. */
export function flow<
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
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
  step7: Step<G, H>,
  step8: Step<H, I>,
  step9: Step<I, J>,
  step10: Step<J, K>,
): (...args: A) => K;
/** Joins eleven steps, from left to right. */
export function flow<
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
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
  step7: Step<G, H>,
  step8: Step<H, I>,
  step9: Step<I, J>,
  step10: Step<J, K>,
  step11: Step<K, L>,
): (...args: A) => L;
/** Joins twelve steps, from left to right. */
export function flow<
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
  step1: (...args: A) => B,
  step2: Step<B, C>,
  step3: Step<C, D>,
  step4: Step<D, E>,
  step5: Step<E, F>,
  step6: Step<F, G>,
  step7: Step<G, H>,
  step8: Step<H, I>,
  step9: Step<I, J>,
  step10: Step<J, K>,
  step11: Step<K, L>,
  step12: Step<L, M>,
): (...args: A) => M;
export function flow(...steps: Callable[]): Callable {
  return chain(steps);
}
