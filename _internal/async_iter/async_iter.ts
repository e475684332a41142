import { AsyncResult } from "../../async_result.ts";
import type { Compare } from "../../cmp.ts";
import { type Empty, Iter, type Unless } from "../iter/iter.ts";
import type { Option, SomeOf } from "../../option.ts";
import type { ErrOf, OkOf, Result } from "../../result.ts";
import type { Combiner } from "../base/append.ts";
import { checkFunction, checkInteger } from "../base/check.ts";
import { addHooks, addMethod } from "../base/hooks.ts";
import { arraySource, type Plan, stage } from "../iter/plan.ts";
import type { Consumer } from "../iter/run.ts";
import type { AnyResult } from "../result/methods.ts";
import { withSignal } from "./abortable.ts";
import { AsyncRun, consumeAsync } from "./async_run.ts";
import { type ConcurrentOptions, mapConcurrent } from "./concurrent.ts";
import { type AsyncCursor, AsyncPlanCursor } from "./cursor.ts";
import { AsyncPullerIterator, toReadableStream } from "./iterator.ts";
import { merge } from "./merge.ts";
import { ASYNC_PLAN, asyncPlanOf } from "./sources.ts";
import { type ChunksOptions, interval, timedChunks } from "./timed.ts";
import type { AsyncItemOf, IntoAsyncIter, Later } from "./types.ts";
import { combinations, permutations } from "../iter/stages/combinatorics.ts";
import { chunkBy, chunks, windows } from "../iter/stages/grouping.ts";
import { cartesianProduct, cycle } from "../iter/stages/repeating.ts";
import { zip, zipLongest } from "../iter/stages/zipping.ts";
import * as basic from "../iter/consumers/basic.ts";
import * as fallible from "../iter/consumers/fallible.ts";
import * as reducing from "../iter/consumers/reducing.ts";
import * as searching from "../iter/consumers/searching.ts";
import * as sortingOut from "../iter/consumers/sorting_out.ts";
import * as sources from "../iter/sources.ts";
import * as each from "../iter/stages/basic.ts";
import * as nesting from "../iter/stages/nesting.ts";
import * as positions from "../iter/stages/positions.ts";
import * as results from "../iter/stages/results.ts";
import * as sorting from "../iter/stages/sorting.ts";
import * as stateful from "../iter/stages/stateful.ts";

/**
 * A lazy, immutable sequence that may have to wait.
 *
 * Its methods mean what those of {@linkcode Iter} mean. Items and callbacks
 * that are promises are awaited, one at a time; comparators are sync. Nothing
 * else makes a promise, so a source that yields arrays, followed by `flatten`,
 * costs one for each array. A consumer returns a promise, or an `AsyncResult`
 * where `Iter`'s returns a `Result`.
 *
 * ```ts
 * import { AsyncIter } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * async function* pages() {
 *   yield [1, 2, 3];
 *   yield [4, 5];
 * }
 *
 * const odd = AsyncIter.from(pages()).flatten().filter((n) => n % 2 === 1);
 * assertEquals(await odd.sum(), 9);
 * ```
 */
export class AsyncIter<T> implements AsyncIterable<T> {
  // An own field, so that different pipelines fail a deep-equality assertion.
  declare private readonly plan: Plan;

  private constructor(plan: Plan) {
    this.plan = plan;
  }

  /** The items of an async or sync iterable, or of a `ReadableStream`. */
  static from<T, K extends string = string>(
    source: IntoAsyncIter<T> | Empty<K>,
  ): AsyncIter<Unless<K, T>> {
    return new AsyncIter(asyncPlanOf(source));
  }

  /** These items. */
  static of<T>(...items: T[]): AsyncIter<Awaited<T>> {
    return new AsyncIter(arraySource(items));
  }

  /** No items. */
  static empty<T = never>(): AsyncIter<T> {
    return AsyncIter.from<T>([]);
  }

  /** One item. */
  static once<T>(item: T): AsyncIter<Awaited<T>> {
    return AsyncIter.of(item);
  }

  /** The same item, endlessly. */
  static repeat<T>(item: T): AsyncIter<Awaited<T>> {
    return new AsyncIter(sources.repeat(item));
  }

  /** What `make` returns at each pull, endlessly. */
  static repeatWith<T>(make: () => T): AsyncIter<Awaited<T>> {
    return new AsyncIter(sources.repeatWith(make));
  }

  /** The numbers from `start` up to but not including `end`. */
  static range(
    start: number,
    end: number,
    step: number = 1,
  ): AsyncIter<number> {
    return AsyncIter.from(Iter.range(start, end, step));
  }

  /** Like {@linkcode AsyncIter.range}, with `end` too if a step lands on it. */
  static rangeInclusive(
    start: number,
    end: number,
    step: number = 1,
  ): AsyncIter<number> {
    return AsyncIter.from(Iter.rangeInclusive(start, end, step));
  }

  /** The values that `next` returns, up to its first `None`. One-shot. */
  static fromFn<O extends Later<Option<unknown>>>(
    next: () => O,
  ): AsyncIter<SomeOf<Awaited<O>>> {
    return new AsyncIter(sources.fromFn(next));
  }

  /** Starts with `first`, and makes each item from the one before, up to a `None`. */
  static successors<T>(
    first: Option<T>,
    next: (item: T) => Later<Option<T>>,
  ): AsyncIter<T> {
    return new AsyncIter(sources.successors(first, next));
  }

  /**
   * The items of all the sources, each as soon as it arrives. Reads one item
   * ahead of each source, and loses those when it is left early. An error in
   * one source closes the others.
   *
   * ```ts
   * import { AsyncIter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const ticks = AsyncIter.interval(60_000);
   * const events = AsyncIter.merge(ticks, ["start", "stop"]);
   * assertEquals(await events.take(2).collect(), ["start", "stop"]);
   * ```
   */
  static merge<S extends IntoAsyncIter<unknown>[]>(
    ...sources: S
  ): AsyncIter<AsyncItemOf<S[number]>> {
    return new AsyncIter(merge(sources.map(asyncPlanOf)));
  }

  /**
   * Yields 0, 1, 2… at each multiple of `milliseconds` after the first pull, so
   * it does not drift. A slow consumer gets one late tick at once, and never a
   * burst. The timer runs only while a tick is awaited.
   */
  static interval(milliseconds: number): AsyncIter<number> {
    return new AsyncIter(interval(milliseconds));
  }

  /** Transforms each item. */
  map<U>(f: (item: T) => U): AsyncIter<Awaited<U>> {
    return new AsyncIter(each.calling(this.plan, each.MAP, "map", f));
  }

  /**
   * Transforms up to `limit` items at a time. A result that waits to be
   * yielded counts towards the limit, so memory stays flat.
   *
   * On an error or an early exit it takes no more, aborts the `signal` of each
   * call that still runs, waits for those calls, and closes the source. If the
   * source or an earlier callback is in the middle of a read, it waits at most
   * 100 ms for that.
   *
   * ```ts
   * import { AsyncIter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const bodies = AsyncIter.of("data:,a", "data:,b").mapConcurrent(
   *   async (url, signal) => await (await fetch(url, { signal })).text(),
   *   { limit: 2 },
   * );
   * assertEquals(await bodies.collect(), ["a", "b"]);
   * ```
   */
  mapConcurrent<U>(
    f: (item: T, signal: AbortSignal) => U,
    options: ConcurrentOptions,
  ): AsyncIter<Awaited<U>> {
    return new AsyncIter(mapConcurrent(this.plan, f, options));
  }

  /**
   * Rejects with `signal.reason` once the signal is aborted, also in the middle
   * of a wait upstream. The source is then told to close but not waited for,
   * and an item that was on its way is dropped. Work upstream that never really
   * waits lets timers run every few milliseconds, though sync callbacks that
   * let no item through may handle a few thousand first.
   */
  withSignal(signal: AbortSignal): AsyncIter<T> {
    return new AsyncIter(withSignal(this.plan, signal));
  }

  /** Keeps the items that pass the type guard. */
  filter<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** Keeps the items that pass `test`. */
  filter(test: (item: T) => Later<boolean>): AsyncIter<T>;
  filter(test: (item: T) => Later<boolean>): AsyncIter<T> {
    return new AsyncIter(each.calling(this.plan, each.FILTER, "filter", test));
  }

  /** Drops the items that pass the type guard. */
  exclude<U extends T>(test: (item: T) => item is U): AsyncIter<Exclude<T, U>>;
  /** Drops the items that pass `test`. */
  exclude(test: (item: T) => Later<boolean>): AsyncIter<T>;
  exclude(test: (item: T) => Later<boolean>): AsyncIter<T> {
    return new AsyncIter(
      each.calling(this.plan, each.EXCLUDE, "exclude", test),
    );
  }

  /** Keeps the value of each `Some` that `f` returns. */
  filterMap<O extends Later<Option<unknown>>>(
    f: (item: T) => O,
  ): AsyncIter<SomeOf<Awaited<O>>> {
    return new AsyncIter(
      each.calling(this.plan, each.FILTER_MAP, "filterMap", f),
    );
  }

  /** Replaces each item with those of a sync or async source. */
  flatMap<I extends Later<IntoAsyncIter<unknown>>>(
    f: (item: T) => I,
  ): AsyncIter<AsyncItemOf<Awaited<I>>> {
    return new AsyncIter(
      each.calling(this.plan, nesting.FLAT_MAP, "flatMap", f),
    );
  }

  /** Removes one level of nesting. */
  flatten(this: AsyncIter<IntoAsyncIter<unknown>>): AsyncIter<AsyncItemOf<T>> {
    return new AsyncIter(stage(this.plan, nesting.FLATTEN));
  }

  /** The values that `f` returns, up to its first `None`. */
  mapWhile<O extends Later<Option<unknown>>>(
    f: (item: T) => O,
  ): AsyncIter<SomeOf<Awaited<O>>> {
    return new AsyncIter(
      each.calling(this.plan, each.MAP_WHILE, "mapWhile", f),
    );
  }

  /** Shows each item to `f` as it passes. */
  inspect(f: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(each.calling(this.plan, each.INSPECT, "inspect", f));
  }

  /** The first `count` items. Pulls not one more. */
  take(count: number): AsyncIter<T> {
    return new AsyncIter(positions.take(this.plan, count));
  }

  /** The items up to the first that fails the type guard. */
  takeWhile<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** The items up to the first that fails `test`. */
  takeWhile(test: (item: T) => Later<boolean>): AsyncIter<T>;
  takeWhile(test: (item: T) => Later<boolean>): AsyncIter<T> {
    return new AsyncIter(
      each.calling(this.plan, each.TAKE_WHILE, "takeWhile", test),
    );
  }

  /** All but the first `count` items. Never drops the error that ends a stream. */
  skip(count: number): AsyncIter<T> {
    return new AsyncIter(positions.skip(this.plan, count));
  }

  /** The items from the first that fails `test`. */
  skipWhile(test: (item: T) => Later<boolean>): AsyncIter<T> {
    return new AsyncIter(stateful.skipWhile(this.plan, test));
  }

  /** The first item, then every `step`th, and the error that ends a stream. */
  stepBy(step: number): AsyncIter<T> {
    return new AsyncIter(positions.stepBy(this.plan, step));
  }

  /** These items, and then those of `other`. */
  chain<U, K extends string = string>(
    other: IntoAsyncIter<U> | Empty<K>,
  ): AsyncIter<T | Unless<K, U>> {
    return new AsyncIter(nesting.chain(this.plan, asyncPlanOf(other)));
  }

  /** Pairs each item with one of `other`, until either side ends. */
  zip<U, K extends string = string>(
    other: IntoAsyncIter<U> | Empty<K>,
  ): AsyncIter<[T, Unless<K, U>]> {
    return new AsyncIter(zip(this.plan, asyncPlanOf(other)));
  }

  /** Pairs the items until both sides end; the shorter side gives `None`. */
  zipLongest<U, K extends string = string>(
    other: IntoAsyncIter<U> | Empty<K>,
  ): AsyncIter<[Option<T>, Option<Unless<K, U>>]> {
    return new AsyncIter(zipLongest(this.plan, asyncPlanOf(other)));
  }

  /** Pairs each item with its position, from 0. */
  enumerate(): AsyncIter<[index: number, item: T]> {
    return new AsyncIter(positions.enumerate(this.plan));
  }

  /** Puts `separator` between neighbours. */
  intersperse<U>(separator: U): AsyncIter<T | Awaited<U>> {
    return this.intersperseWith(() => separator);
  }

  /** Puts what `makeSeparator` returns between neighbours. */
  intersperseWith<U>(makeSeparator: () => U): AsyncIter<T | Awaited<U>> {
    return new AsyncIter(stateful.intersperseWith(this.plan, makeSeparator));
  }

  /** Runs again and again, until a run is empty. A one-shot source is buffered. */
  cycle(): AsyncIter<T> {
    return new AsyncIter(cycle(this.plan));
  }

  /** Drops each item that equals the one before it. */
  dedup(): AsyncIter<T> {
    return new AsyncIter(stateful.dedup(this.plan));
  }

  /** Drops each item that is the same as the last one kept. */
  dedupBy(isSame: (kept: T, item: T) => Later<boolean>): AsyncIter<T> {
    return new AsyncIter(stateful.dedupBy(this.plan, isSame));
  }

  /** Drops each item that was seen before. */
  unique(): AsyncIter<T> {
    return new AsyncIter(stateful.unique(this.plan));
  }

  /** Drops each item whose key was seen before. */
  uniqueBy(key: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(stateful.uniqueBy(this.plan, key));
  }

  /**
   * Arrays of `size` items. The last may be shorter, and with `maxWait` so is
   * one whose first item has waited that long. Leaving early loses the items
   * that are gathered, and one that is on its way.
   *
   * ```ts
   * import { AsyncIter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const quiet = AsyncIter.of(1, 2).chain(AsyncIter.interval(60_000));
   * const batches = quiet.chunks(100, { maxWait: 5 });
   * assertEquals(await batches.take(1).collect(), [[1, 2]]);
   * ```
   */
  chunks(size: number, options?: ChunksOptions): AsyncIter<T[]> {
    return new AsyncIter(timedChunks(this.plan, size, options));
  }

  /**
   * Arrays of exactly `size` items. What is left over is dropped, unless it
   * holds the error that ends a stream.
   */
  chunksExact(size: number): AsyncIter<T[]> {
    return new AsyncIter(chunks(this.plan, size, false));
  }

  /**
   * Every run of `size` neighbours, each as a fresh array. A stream that fails
   * before the first is full gives one short run, with the error.
   */
  windows(size: number): AsyncIter<T[]> {
    return new AsyncIter(windows(this.plan, size));
  }

  /** Arrays of neighbours that belong together. */
  chunkBy(
    belongTogether: (previous: T, item: T) => Later<boolean>,
  ): AsyncIter<T[]> {
    return new AsyncIter(chunkBy(this.plan, belongTogether));
  }

  /** Each accumulator of a fold, without `initial`. */
  scan<A>(initial: A, f: (accumulator: A, item: T) => Later<A>): AsyncIter<A> {
    return new AsyncIter(stateful.scan(this.plan, initial, f));
  }

  /** Every way to choose `size` items, keeping their order. */
  combinations(size: number): AsyncIter<T[]> {
    return new AsyncIter(combinations(this.plan, size));
  }

  /** Every way to arrange `size` of the items. */
  permutations(size: number): AsyncIter<T[]> {
    return new AsyncIter(permutations(this.plan, size));
  }

  /** Pairs each item with every item of `other`, which is buffered if one-shot. */
  cartesianProduct<U, K extends string = string>(
    other: IntoAsyncIter<U> | Empty<K>,
  ): AsyncIter<[T, Unless<K, U>]> {
    return new AsyncIter(cartesianProduct(this.plan, asyncPlanOf(other)));
  }

  /** In the order of `Cmp.natural`. Stable; reads every item first. */
  sort(): AsyncIter<T> {
    return new AsyncIter(sorting.sortBy(this.plan));
  }

  /** In the order of `compare`. Stable; reads every item first. */
  sortBy(compare: Compare<T>): AsyncIter<T> {
    return new AsyncIter(sorting.sortBy(this.plan, compare));
  }

  /** In the natural order of `key`, which is called once for each item. Stable. */
  sortByKey(key: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(sorting.sortByKey(this.plan, key));
  }

  /** The `k` least items, least first, ties in their order. Holds only `k`. */
  kSmallest(k: number): AsyncIter<T> {
    return new AsyncIter(sorting.best(this.plan, "kSmallest", k, each.itself));
  }

  /** The `k` greatest items, greatest first, ties in their order. Holds only `k`. */
  kLargest(k: number): AsyncIter<T> {
    return new AsyncIter(sorting.best(this.plan, "kLargest", k, each.itself));
  }

  /** Like {@linkcode AsyncIter.kSmallest}, in the natural order of `key`. */
  kSmallestByKey(k: number, key: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(sorting.best(this.plan, "kSmallestByKey", k, key));
  }

  /** Like {@linkcode AsyncIter.kLargest}, in the natural order of `key`. */
  kLargestByKey(k: number, key: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(sorting.best(this.plan, "kLargestByKey", k, key));
  }

  /**
   * Lets `f` turn the values into other values, with any adapters. The first
   * error ends the output as its last item; what `f` yields after it, such as a
   * short chunk or a result of `mapConcurrent`, is dropped. `f` is called once
   * for each run.
   */
  throughOk<I extends IntoAsyncIter<unknown>>(
    this: AsyncIter<AnyResult>,
    f: (values: AsyncIter<OkOf<T>>) => I,
  ): AsyncIter<Result<AsyncItemOf<I>, ErrOf<T>>> {
    checkFunction(f, "throughOk");
    const transform = (values: Plan): Plan =>
      asyncPlanOf(f(new AsyncIter(values)));
    return new AsyncIter(results.throughOk(this.plan, transform));
  }

  /** Transforms the value of each `Ok`, and lets each `Err` pass. */
  mapOk<U>(
    this: AsyncIter<AnyResult>,
    f: (value: OkOf<T>) => U,
  ): AsyncIter<Result<Awaited<U>, ErrOf<T>>> {
    return new AsyncIter(results.mapOk(this.plan, f));
  }

  /** Replaces each `Ok` with the result that `f` makes of its value. */
  andThenOk<R extends Later<AnyResult>>(
    this: AsyncIter<AnyResult>,
    f: (value: OkOf<T>) => R,
  ): AsyncIter<Result<OkOf<Awaited<R>>, ErrOf<T> | ErrOf<Awaited<R>>>> {
    return new AsyncIter(results.andThenOk(this.plan, f));
  }

  /**
   * Replaces each `Ok` with an `Ok` for each item that `f` makes of its value.
   * If those are results themselves, follow it with `andThenOk((item) => item)`.
   */
  flatMapOk<I extends Later<IntoAsyncIter<unknown>>>(
    this: AsyncIter<AnyResult>,
    f: (value: OkOf<T>) => I,
  ): AsyncIter<Result<AsyncItemOf<Awaited<I>>, ErrOf<T>>> {
    return new AsyncIter(results.flatMapOk(this.plan, f));
  }

  /** Transforms the error of each `Err`, and lets each `Ok` pass. */
  mapErr<F>(
    this: AsyncIter<AnyResult>,
    f: (error: ErrOf<T>) => F,
  ): AsyncIter<Result<OkOf<T>, Awaited<F>>> {
    return new AsyncIter(results.mapErr(this.plan, f));
  }

  /** Drops each `Ok` whose value fails `test`, and lets each `Err` pass. */
  filterOk(
    this: AsyncIter<AnyResult>,
    test: (value: OkOf<T>) => Later<boolean>,
  ): AsyncIter<T> {
    return new AsyncIter(results.filterOk(this.plan, test));
  }

  /** The value of each `Ok`. */
  oks(this: AsyncIter<AnyResult>): AsyncIter<OkOf<T>> {
    return new AsyncIter(stage(this.plan, results.OKS));
  }

  /** The error of each `Err`. */
  errs(this: AsyncIter<AnyResult>): AsyncIter<ErrOf<T>> {
    return new AsyncIter(stage(this.plan, results.ERRS));
  }

  /** The items as an array. */
  collect(): Promise<T[]>;
  /** What `into`, any function of an iterable, makes of the items, once all are there. */
  collect<R>(into: (items: Iter<T>) => R): Promise<Awaited<R>>;
  collect(into?: (items: Iter<T>) => unknown): Promise<unknown> {
    if (into !== undefined) checkFunction(into, "collect");
    const items = consumeAsync(this.plan, basic.collect<T>());
    return into ? items.then(Iter.from).then(into) : items;
  }

  /** Calls `f` on each item. */
  forEach(f: (item: T) => unknown): Promise<void> {
    return consumeAsync(this.plan, basic.forEach(f));
  }

  /** Combines the items into one value, starting from `initial`. */
  fold<A>(initial: A, f: (accumulator: A, item: T) => Later<A>): Promise<A> {
    return consumeAsync(this.plan, reducing.fold(initial, f));
  }

  /** Combines the items into one, starting from the first. */
  reduce(f: (accumulator: T, item: T) => Later<T>): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.reduce<T>(f));
  }

  /** Combines what `f` makes of each item with a monoid, such as `Monoid.sum`. */
  foldMap<M>(
    monoid: Combiner<M>,
    f: (item: T) => Later<NoInfer<M>>,
  ): Promise<M> {
    return consumeAsync(this.plan, reducing.foldMap(monoid, f));
  }

  /** How many items there are. */
  count(): Promise<number> {
    return consumeAsync(this.plan, basic.count());
  }

  /** The sum of the numbers; 0 for none. */
  sum(this: AsyncIter<number>): Promise<number> {
    return consumeAsync(this.plan, basic.sum());
  }

  /** The product of the numbers; 1 for none. */
  product(this: AsyncIter<number>): Promise<number> {
    return consumeAsync(this.plan, basic.product());
  }

  /** The items as `String` writes them, with `separator` between. */
  join(separator: string = ","): Promise<string> {
    return consumeAsync(this.plan, basic.join(separator));
  }

  /** The first item. */
  first(): Promise<Option<T>> {
    return consumeAsync(
      sorting.keepingFirst(this.plan, 1),
      searching.first<T>(),
    );
  }

  /** The last item. */
  last(): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.last<T>());
  }

  /** The item at `index`, from 0, or the error that ended a stream before it. */
  nth(index: number): Promise<Option<T>> {
    checkInteger(index, 0, "take the nth item", "the index");
    return this.skip(index).first();
  }

  /** The first item that passes the type guard. */
  find<U extends T>(test: (item: T) => item is U): Promise<Option<U>>;
  /** The first item that passes `test`. */
  find(test: (item: T) => Later<boolean>): Promise<Option<T>>;
  find(test: (item: T) => Later<boolean>): Promise<Option<T>> {
    return consumeAsync(this.plan, searching.find<T>(test));
  }

  /** The first `Some` that `f` returns. */
  findMap<O extends Later<Option<unknown>>>(
    f: (item: T) => O,
  ): Promise<Option<SomeOf<Awaited<O>>>> {
    return this.filterMap(f).first();
  }

  /** The index of the first item that passes `test`. */
  position(test: (item: T) => Later<boolean>): Promise<Option<number>> {
    return consumeAsync(this.plan, searching.position(test));
  }

  /** Whether some item passes `test`. */
  any(test: (item: T) => Later<boolean>): Promise<boolean> {
    return consumeAsync(this.plan, searching.any(test));
  }

  /** Whether every item passes `test`; true for none. */
  all(test: (item: T) => Later<boolean>): Promise<boolean> {
    return consumeAsync(this.plan, searching.all(test));
  }

  /** Whether `item` is among the items (SameValueZero). */
  contains(item: T): Promise<boolean> {
    return consumeAsync(this.plan, searching.contains(item));
  }

  /** The first of the least items, in the order of `Cmp.natural`. */
  min(): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.extremeOf<T>("min"));
  }

  /** The last of the greatest items, in the order of `Cmp.natural` (NaN last). */
  max(): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.extremeOf<T>("max"));
  }

  /** What `min` and `max` give, in one pass. */
  minMax(): Promise<Option<[min: T, max: T]>> {
    return consumeAsync(this.plan, reducing.minMax<T>());
  }

  /** The first of the least items, in the order of `compare`. */
  minBy(compare: Compare<T>): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.extremeBy("min", compare));
  }

  /** The last of the greatest items, in the order of `compare`. */
  maxBy(compare: Compare<T>): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.extremeBy("max", compare));
  }

  /** The first of the items with the least key. */
  minByKey(key: (item: T) => unknown): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.extremeByKey<T>("min", key));
  }

  /** The last of the items with the greatest key. */
  maxByKey(key: (item: T) => unknown): Promise<Option<T>> {
    return consumeAsync(this.plan, reducing.extremeByKey<T>("max", key));
  }

  /** The items that pass the type guard, and those that fail it. */
  partition<U extends T>(
    test: (item: T) => item is U,
  ): Promise<[passed: U[], failed: Exclude<T, U>[]]>;
  /** The items that pass `test`, and those that fail it. */
  partition(
    test: (item: T) => Later<boolean>,
  ): Promise<[passed: T[], failed: T[]]>;
  partition(test: (item: T) => Later<boolean>): Promise<[T[], T[]]> {
    return consumeAsync(this.plan, sortingOut.partition<T>(test));
  }

  /** Splits pairs into two arrays. */
  unzip<A, B>(this: AsyncIter<readonly [A, B]>): Promise<[A[], B[]]> {
    return consumeAsync(this.plan, sortingOut.unzip<A, B>());
  }

  /** The items of each key, with the keys in the order first seen. */
  groupBy<K>(key: (item: T) => K): Promise<Map<Awaited<K>, T[]>> {
    return consumeAsync(this.plan, sortingOut.groupBy<T, Awaited<K>>(key));
  }

  /** A fold for each key, in the order first seen. Holds only the totals. */
  foldBy<K, A>(
    key: (item: T) => K,
    makeInitial: () => A,
    f: (accumulator: A, item: T) => Later<A>,
  ): Promise<Map<Awaited<K>, A>> {
    return consumeAsync(
      ...sortingOut.foldBy<Awaited<K>, A>(this.plan, key, makeInitial, f),
    );
  }

  /** Like {@linkcode AsyncIter.foldMap}, with one total for each key. */
  foldMapBy<K, M>(
    key: (item: T) => K,
    monoid: Combiner<M>,
    f: (item: T) => Later<NoInfer<M>>,
  ): Promise<Map<Awaited<K>, M>> {
    return consumeAsync(
      ...sortingOut.foldMapBy<Awaited<K>, M>(this.plan, key, monoid, f),
    );
  }

  /** How often each item occurs, in the order first seen. */
  counts(): Promise<Map<T, number>> {
    return consumeAsync(this.plan, sortingOut.countsBy<T>());
  }

  /** How often each key occurs, in the order first seen. */
  countsBy<K>(key: (item: T) => K): Promise<Map<Awaited<K>, number>> {
    return consumeAsync(this.plan, sortingOut.countsBy<Awaited<K>>(key));
  }

  /** Whether the items are in the order of `Cmp.natural`. */
  isSorted(): Promise<boolean> {
    return consumeAsync(this.plan, searching.isSortedBy());
  }

  /** Whether the items are in order; see {@linkcode Iter.isSortedBy}. */
  isSortedBy(compare: (a: T, b: T) => number | boolean): Promise<boolean> {
    return consumeAsync(this.plan, searching.isSortedBy(compare));
  }

  /** Whether `other` has the same items (SameValueZero) in the same order. */
  eq(other: IntoAsyncIter<T>): Promise<boolean> {
    return consumeAsync(this.zipLongest(other).plan, searching.eq());
  }

  /** -1, 0 or 1, as these items come before or after `other` in a dictionary. */
  cmp(other: IntoAsyncIter<T>, compare?: Compare<T>): Promise<number> {
    return consumeAsync(this.zipLongest(other).plan, searching.cmp(compare));
  }

  /** A fold that stops at the first error. */
  tryFold<A, R extends Later<Result<A, unknown>>>(
    initial: A,
    f: (accumulator: A, item: T) => R & Later<Result<A, unknown>>,
  ): AsyncResult<A, ErrOf<Awaited<R>>> {
    return tryConsume(this.plan, fallible.tryFold(initial, f));
  }

  /** A reduce that stops at the first error. */
  tryReduce<R extends Later<Result<T, unknown>>>(
    f: (accumulator: T, item: T) => R,
  ): AsyncResult<Option<T>, ErrOf<Awaited<R>>> {
    return tryConsume(this.plan, fallible.tryReduce(f));
  }

  /** The first item for which `test` gives `Ok(true)`, or the first error. */
  tryFind<R extends Later<Result<boolean, unknown>>>(
    test: (item: T) => R,
  ): AsyncResult<Option<T>, ErrOf<Awaited<R>>> {
    return tryConsume(this.plan, fallible.tryFind(test));
  }

  /** Calls `f` on each item, and stops at the first error. */
  tryForEach<R extends Later<AnyResult>>(
    f: (item: T) => R,
  ): AsyncResult<void, ErrOf<Awaited<R>>> {
    return tryConsume(this.plan, fallible.tryForEach(f));
  }

  /** The values of all the results as an array, or the first error. */
  tryCollect(this: AsyncIter<AnyResult>): AsyncResult<OkOf<T>[], ErrOf<T>> {
    return tryConsume(this.plan, fallible.tryCollect());
  }

  /**
   * Hands `f` the values, which end at the first error. Gives that error, or
   * else `Ok` of what `f` gave. `f` must consume them before it settles.
   */
  tryProcess<U>(
    this: AsyncIter<AnyResult>,
    f: (values: AsyncIter<OkOf<T>>) => U,
  ): AsyncResult<Awaited<U>, ErrOf<T>> {
    checkFunction(f, "tryProcess");
    const { values, conclude } = results.untilError<ErrOf<T>>(this.plan);
    async function process(): Promise<Result<Awaited<U>, ErrOf<T>>> {
      try {
        return conclude(await f(new AsyncIter(values)));
      } finally {
        // In case `f` never read them.
        if (values.isOneShot) await new AsyncRun(values).close();
      }
    }
    return AsyncResult.from(process());
  }

  /** Starts one run, to be stepped by hand. */
  cursor(): AsyncCursor<T> {
    return new AsyncPlanCursor(this.plan);
  }

  /** A stream that pulls an item for each read. Cancelling it closes the source. */
  toReadableStream(): ReadableStream<T> {
    return toReadableStream(
      new AsyncPullerIterator<T>(new AsyncRun(this.plan)),
    );
  }

  /** Starts one run. `for await` needs a promise for each item; a consumer does not. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return new AsyncPullerIterator(new AsyncRun(this.plan));
  }

  /** `AsyncIter[…]`: printing runs nothing. */
  toString(): string {
    return "AsyncIter[…]";
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return this.toString();
    },
  });

  private static readonly planHook = /* @__PURE__ */ addMethod(
    this,
    ASYNC_PLAN,
    function () {
      return this.plan;
    },
  );
}

function tryConsume<T, E>(
  plan: Plan,
  consumer: Consumer<Result<T, E>>,
): AsyncResult<T, E> {
  return AsyncResult.from(consumeAsync(plan, consumer));
}
