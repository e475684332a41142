import {
  checkFunction,
  checkInteger,
  mismatch,
} from "../_internal/base/check.ts";
import type { Callable } from "./_chain.ts";

/**
 * Makes `f` take its first `arity` arguments one call at a time. Each call takes
 * exactly one and ignores any more, so a stage can be handed to `Array.map`.
 *
 * ```ts
 * import { curry } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const powerOf = curry(Math.pow, 2);
 * assertEquals([1, 2, 3].map(powerOf(2)), [2, 4, 8]);
 * ```
 *
 * @throws {RangeError} Unless `arity` is an integer of at least 1.
 */
export function curry<A extends unknown[], R, N extends number>(
  f: (...args: A) => R,
  arity: N & ArityOf<A, N>,
): Curried<FirstOf<A, N>, R>;
export function curry(f: Callable, arity: number): unknown {
  checkFunction(f, "curry");
  checkInteger(arity, 1, "curry", "arity");
  const after = (given: unknown[]) => (next: unknown): unknown =>
    given.length + 1 < arity ? after([...given, next]) : f(...given, next);
  return after([]);
}

/**
 * Makes `f`, which takes `arity` arguments one call at a time, take them at once.
 *
 * ```ts
 * import { uncurry } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const add = uncurry((a: number) => (b: number) => a + b, 2);
 * assertEquals(add(1, 2), 3);
 * ```
 *
 * @throws {RangeError} Unless `arity` is an integer of at least 1.
 */
export function uncurry<F extends (value: never) => unknown, N extends number>(
  f: F,
  arity: N & ([Uncurried<F, N>] extends [never] ? never : unknown),
): Uncurried<F, N>;
export function uncurry(f: unknown, arity: number): unknown {
  checkFunction(f, "uncurry");
  checkInteger(arity, 1, "uncurry", "arity");
  return (...args: unknown[]) => {
    let stage = f;
    for (let index = 0; index < arity; index++) {
      if (typeof stage !== "function") {
        const action = `pass argument ${index + 1} of ${arity}`;
        throw mismatch(action, "a function", stage);
      }
      stage = stage(args[index]);
    }
    return stage;
  };
}

/**
 * The first `N` of the parameters `A`, or `never` if there are fewer.
 *
 * @internal
 */
export type FirstOf<
  A extends unknown[],
  N extends number,
  Taken extends unknown[] = [],
> = Taken["length"] extends N ? Taken
  : Taken["length"] extends 32 ? never
  : number extends A["length"] ? FirstOf<A, N, [...Taken, A[Taken["length"]]]>
  : `${Taken["length"]}` extends keyof A
    ? FirstOf<A, N, [...Taken, A[Taken["length"]]]>
  : never;

/**
 * Lets `N` pass only if that many arguments, one at least, make a call.
 *
 * @internal
 */
export type ArityOf<A extends unknown[], N extends number> =
  [FirstOf<A, N>] extends [[]] ? never
    : FirstOf<A, N> extends A ? unknown
    : never;

/**
 * A chain of functions that each take one of `A`.
 *
 * @internal
 */
export type Curried<A, R> = A extends [infer First, ...infer Rest]
  ? (value: First) => Curried<Rest, R>
  : R;

/**
 * The first `N` links of the chain `F` as one function, or `never`.
 *
 * @internal
 */
export type Uncurried<F, N extends number, A extends unknown[] = []> =
  A["length"] extends N ? A extends [] ? never : (...args: A) => F
    : [F] extends [(value: infer T) => infer R] ? Uncurried<R, N, [...A, T]>
    : never;
