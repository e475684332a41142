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
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
): (...args: A) => C;
/** Joins three steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
): (...args: A) => D;
/** Joins four steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
): (...args: A) => E;
/** Joins five steps, from left to right. */
export function flow<
  A extends unknown[],
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
  step9: Step<I, J, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
  step9: Step<I, J, Z>,
  step10: Step<J, K, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
  step9: Step<I, J, Z>,
  step10: Step<J, K, Z>,
  step11: Step<K, L, Z>,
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
  Z extends 0 = 0,
>(
  step1: (...args: A) => B,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
  step9: Step<I, J, Z>,
  step10: Step<J, K, Z>,
  step11: Step<K, L, Z>,
  step12: Step<L, M, Z>,
): (...args: A) => M;
export function flow(...steps: Callable[]): Callable {
  return chain(steps);
}
