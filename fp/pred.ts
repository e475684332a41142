/** A test of one value. */
export type Predicate<T> = (value: T) => boolean;

/** A test that narrows the type of the value that passes it. */
export type Guard<T, Narrowed extends T> = (value: T) => value is Narrowed;

/**
 * Ready-made predicates, and ways to combine them.
 *
 * ```ts
 * import { Pred } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const isSmallOdd = Pred.and(Pred.lt(5), Pred.isOdd);
 * assertEquals([-1, 2, 3, 7].filter(isSmallOdd), [-1, 3]);
 * ```
 */
export * as Pred from "./_pred.ts";
