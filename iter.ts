/**
 * `Iter`: lazy sequences with Rust's adapters, at the speed of a loop.
 *
 * ```ts
 * import { Iter } from "@ochre/std/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const oddSquares = Iter.range(1, Infinity)
 *   .map((n) => n * n)
 *   .filter((square) => square % 2 === 1);
 *
 * assertEquals(oddSquares.take(3).collect(), [1, 9, 25]);
 * ```
 *
 * @module
 */

export type { Cursor } from "./_internal/iter/cursor.ts";
export {
  type IntoIter,
  type ItemOf,
  Iter,
  type IterOptions,
} from "./_internal/iter/iter.ts";
