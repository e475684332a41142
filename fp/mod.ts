/**
 * A functional toolkit: composition, predicates, `Either`, monoids, optics,
 * effects and unions. Types are inferred, and there are no type classes to learn.
 *
 * ```ts
 * import { Monoid, pipe, Pred } from "@ochre/std/fp";
 * import { assertEquals } from "@std/assert";
 *
 * const sumOfOdds = pipe(
 *   [1, 2, 3],
 *   (numbers) => numbers.filter(Pred.isOdd),
 *   (odds) => Monoid.concatAll(Monoid.sum, odds),
 * );
 * assertEquals(sumOfOdds, 4);
 * ```
 *
 * @module
 */

export { compose } from "./compose.ts";
export { curry, uncurry } from "./curry.ts";
export * from "./either.ts";
export { flow } from "./flow.ts";
export {
  constant,
  type Guard,
  identity,
  type Predicate,
  tupled,
  untupled,
} from "./functions.ts";
export { IO } from "./io.ts";
export { match, type Variant } from "./match.ts";
export {
  lazy,
  memoize,
  type Memoized,
  type MemoizeOptions,
} from "./memoize.ts";
export * from "./monoid.ts";
export {
  Lens,
  type LensFunctions,
  type Optic,
  type OpticKind,
  Optional,
  type OptionalFunctions,
  Prism,
  type PrismFunctions,
  Traversal,
  type TraversalFunctions,
} from "./optics.ts";
export { partial, type PartialFunction } from "./partial.ts";
export { pipe } from "./pipe.ts";
export { Reader } from "./reader.ts";
export { Semigroup, type SemigroupFunctions } from "./semigroup.ts";
export { State } from "./state.ts";
export { Stats, type StatsFunctions } from "./stats.ts";
export { Task, type TaskAllOptions } from "./task.ts";
export { Trampoline } from "./trampoline.ts";
export {
  type Union,
  union,
  type UnionConstructors,
  type UnionOf,
} from "./union.ts";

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
