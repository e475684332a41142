// Stands in for @std/testing/types where JSR is out of reach.

/** True only if `A` and `B` are the same type; `any` equals nothing else. */
export type IsExact<A, B> = (<G>() => G extends A ? 1 : 2) extends
  (<G>() => G extends B ? 1 : 2) ? true
  : false;

/** Compiles only if the argument is of type `T`. */
export function assertType<T extends boolean>(_expected: T): void {}
