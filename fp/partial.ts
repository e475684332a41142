import { checkFunction } from "../_internal/base/check.ts";
import type { Callable } from "./_chain.ts";

const HOLE: unique symbol = /* @__PURE__ */ Symbol.for(
  "@ochre/std/hole",
);

/**
 * The type of `partial._`.
 *
 * @internal
 */
export type Hole = typeof HOLE;

/** The type of {@linkcode partial}. */
export interface PartialFunction {
  /** Fixes the leading arguments of `f`. Later ones fill the holes, then follow. */
  <A extends unknown[], R, Given extends WithHoles<A>>(
    f: (...args: A) => R,
    ...given: Given
  ): (...args: Remaining<A, Given>) => R;
  /** Stands for an argument that is to be given later. */
  readonly _: Hole;
}

/**
 * Fixes some arguments of a function; `partial._` leaves a hole. Keeps `this`.
 *
 * ```ts
 * import { partial } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const square = partial(Math.pow, partial._, 2);
 * assertEquals(square(7), 49);
 * ```
 */
export const partial: PartialFunction = /* @__PURE__ */ Object.assign(
  fixArguments,
  { _: HOLE },
  // The interface tracks which parameters remain; the implementation need not.
) as PartialFunction;

function fixArguments(f: Callable, ...given: unknown[]): Callable {
  checkFunction(f, "fix arguments");
  return function (this: unknown, ...later) {
    let used = 0;
    const leading = given.map((arg) => arg === HOLE ? later[used++] : arg);
    return f.call(this, ...leading, ...later.slice(used));
  };
}

/**
 * Any leading part of the parameters `A`, each of which may be a hole.
 *
 * @internal
 */
export type WithHoles<A extends unknown[]> = {
  [K in keyof A]?: A[K] | Hole;
};

/**
 * The parameters of `A` that `Given` leaves open.
 *
 * @internal
 */
export type Remaining<A extends unknown[], Given> = Given extends
  [infer First, ...infer Others]
  ? A extends [unknown?, ...infer Rest]
    ? [First] extends [Hole] ? [A[0], ...Remaining<Rest, Others>]
    : [First] extends [A[0]] ? Remaining<Rest, Others>
    : never
  : never
  : A;
