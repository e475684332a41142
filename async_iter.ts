/**
 * `AsyncIter`: lazy sequences whose items and callbacks may take time.
 *
 * ```ts
 * import { AsyncIter } from "@ochre/std/async-iter";
 * import { assertEquals } from "@std/assert";
 *
 * const lookUp = (id: number) => Promise.resolve(`user ${id}`);
 *
 * const users = AsyncIter.range(1, Infinity).mapConcurrent(lookUp, { limit: 4 });
 * assertEquals(await users.take(2).collect(), ["user 1", "user 2"]);
 * ```
 *
 * @module
 */

export { AsyncIter } from "./_internal/async_iter/async_iter.ts";
export type { ConcurrentOptions } from "./_internal/async_iter/concurrent.ts";
export type { AsyncCursor } from "./_internal/async_iter/cursor.ts";
export type { ChunksOptions } from "./_internal/async_iter/timed.ts";
export type {
  AsyncItemOf,
  IntoAsyncIter,
} from "./_internal/async_iter/types.ts";
