import type { IntoIter, ItemOf } from "../../iter.ts";

/**
 * What an `AsyncIter` can read: an async iterable, a stream, or anything that
 * an `Iter` can, whose items may be promises.
 */
export type IntoAsyncIter<T> =
  | AsyncIterable<T>
  | ReadableStream<T>
  | IntoIter<T | PromiseLike<T>>;

/** The item type of an {@linkcode IntoAsyncIter} type. */
export type AsyncItemOf<I> = I extends ReadableStream<infer T> ? T
  : I extends AsyncIterable<infer T> ? T
  : Awaited<ItemOf<I>>;

/**
 * A value, or a promise of it.
 *
 * @internal
 */
export type Later<T> = T | PromiseLike<T>;
