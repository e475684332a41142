import { mismatch } from "../_internal/base/check.ts";

/**
 * A step of a pipeline. Its input is never inferred from the step itself, so a
 * step that does not fit is blamed, rather than the one before it. Its input is
 * `In` once `Z` has taken its default, whereas `NoInfer<In>` would stay in the
 * result of a generic step. A bare `Z` as the index would be inferred from `Ok`.
 *
 * The compiler first checks a call without its unannotated callbacks. The
 * default `never` on each `Out` lets that check pass.
 *
 * @internal
 */
export type Step<In, Out, Z extends 0> = (
  value: [In][Z extends 0 ? 0 : never],
) => Out;

/**
 * Passes `value` through up to twelve steps, from left to right.
 *
 * ```ts
 * import { pipe } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const count = pipe("a b c", (text) => text.split(" "), (all) => all.length);
 * assertEquals(count, 3);
 * ```
 */
export function pipe<A>(value: A): A;
/** Passes `value` through one step. */
export function pipe<A, B, Z extends 0 = 0>(value: A, step1: Step<A, B, Z>): B;
/** Passes `value` through two steps. */
export function pipe<A, B = never, C = never, Z extends 0 = 0>(
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
): C;
/** Passes `value` through three steps. */
export function pipe<A, B = never, C = never, D = never, Z extends 0 = 0>(
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
): D;
/** Passes `value` through four steps. */
export function pipe<
  A,
  B = never,
  C = never,
  D = never,
  E = never,
  Z extends 0 = 0,
>(
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
): E;
/** Passes `value` through five steps. */
export function pipe<
  A,
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  Z extends 0 = 0,
>(
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
): F;
/** Passes `value` through six steps. */
export function pipe<
  A,
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  Z extends 0 = 0,
>(
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
): G;
/** Passes `value` through seven steps. */
export function pipe<
  A,
  B = never,
  C = never,
  D = never,
  E = never,
  F = never,
  G = never,
  H = never,
  Z extends 0 = 0,
>(
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
): H;
/** Passes `value` through eight steps. */
export function pipe<
  A,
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
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
): I;
/** Passes `value` through nine steps. */
export function pipe<
  A,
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
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
  step9: Step<I, J, Z>,
): J;
/** Passes `value` through ten steps. */
export function pipe<
  A,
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
  value: A,
  step1: Step<A, B, Z>,
  step2: Step<B, C, Z>,
  step3: Step<C, D, Z>,
  step4: Step<D, E, Z>,
  step5: Step<E, F, Z>,
  step6: Step<F, G, Z>,
  step7: Step<G, H, Z>,
  step8: Step<H, I, Z>,
  step9: Step<I, J, Z>,
  step10: Step<J, K, Z>,
): K;
/** Passes `value` through eleven steps. */
export function pipe<
  A,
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
  value: A,
  step1: Step<A, B, Z>,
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
): L;
/** Passes `value` through twelve steps. */
export function pipe<
  A,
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
  value: A,
  step1: Step<A, B, Z>,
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
): M;
export function pipe(
  value: unknown,
  ...steps: Step<unknown, unknown, 0>[]
): unknown {
  // A call site for each position lets the engine inline steps; a loop does not.
  const { length } = steps;
  if (length > 0) value = checked(steps[0])(value);
  if (length > 1) value = checked(steps[1])(value);
  if (length > 2) value = checked(steps[2])(value);
  if (length > 3) value = checked(steps[3])(value);
  if (length > 4) value = checked(steps[4])(value);
  if (length > 5) value = checked(steps[5])(value);
  if (length > 6) value = checked(steps[6])(value);
  if (length > 7) value = checked(steps[7])(value);
  if (length > 8) value = checked(steps[8])(value);
  if (length > 9) value = checked(steps[9])(value);
  if (length > 10) value = checked(steps[10])(value);
  if (length > 11) value = checked(steps[11])(value);
  for (let at = 12; at < length; at++) value = checked(steps[at])(value);
  return value;
}

function checked<F>(step: F): F {
  if (typeof step === "function") return step;
  throw mismatch("pipe a value", "a function", step);
}
