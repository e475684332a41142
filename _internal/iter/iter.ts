import type { Compare } from "../../cmp.ts";
import type { Option, SomeOf } from "../../option.ts";
import type { ErrOf, OkOf, Result } from "../../result.ts";
import type { Combiner } from "../base/append.ts";
import { checkFunction, checkInteger } from "../base/check.ts";
import { addHooks, addMethod } from "../base/hooks.ts";
import type { AnyResult } from "../result/methods.ts";
import { type Cursor, PlanCursor } from "./cursor.ts";
import { setFusing } from "./fuser/fuser.ts";
import { arraySource, PLAN, type Plan, planOf, stage } from "./plan.ts";
import { PullerIterator } from "./protocol.ts";
import { reversed } from "./reverse.ts";
import { consume, Run } from "./run.ts";
import { combinations, permutations } from "./stages/combinatorics.ts";
import { chunkBy, chunks, windows } from "./stages/grouping.ts";
import { cartesianProduct, cycle } from "./stages/repeating.ts";
import { zip, zipLongest } from "./stages/zipping.ts";
import * as basic from "./consumers/basic.ts";
import * as fallible from "./consumers/fallible.ts";
import * as reducing from "./consumers/reducing.ts";
import * as searching from "./consumers/searching.ts";
import * as sortingOut from "./consumers/sorting_out.ts";
import * as sources from "./sources.ts";
import * as each from "./stages/basic.ts";
import * as nesting from "./stages/nesting.ts";
import * as positions from "./stages/positions.ts";
import * as results from "./stages/results.ts";
import * as sorting from "./stages/sorting.ts";
import * as stateful from "./stages/stateful.ts";

/** An iterable, or an `Option` or a `Result`, which count as one item or none. */
export type IntoIter<T> = Iterable<T> | Option<T> | Result<T, unknown>;

/** The item type of an {@linkcode IntoIter} type. */
export type ItemOf<I> = I extends Option<unknown> ? SomeOf<I>
  : I extends Result<unknown, unknown> ? OkOf<I>
  : I extends Iterable<infer T> ? T
  : never;

/**
 * A `None` or an `Err`, whose `kind` is `K`. The compiler would take one that
 * stands alone for an iterable of itself.
 *
 * @internal
 */
export type Empty<K> =
  & { readonly kind: K }
  & (Option<never> | Result<never, unknown>);

/**
 * `T`, unless the source is known to be {@linkcode Empty}.
 *
 * @internal
 */
export type Unless<K, T> = [K] extends ["None" | "Err"] ? never : T;

/** The settings of {@linkcode Iter.configure}. */
export interface IterOptions {
  /** Whether busy pipelines may run as generated loops. On by default. */
  fuse?: boolean | undefined;
}

/**
 * A lazy, immutable sequence.
 *
 * An adapter returns a new `Iter` and runs nothing. A consumer, or `for…of`,
 * runs it from the start, and closes what it opened on every way out. A second
 * run over a one-shot source, such as a generator, throws `TypeError`.
 *
 * Callbacks get the item and no index; use {@linkcode Iter.enumerate} for one.
 * A count or a size that makes no sense throws `RangeError` at once.
 *
 * ```ts
 * import { Iter, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = Iter.from(["ochre", "is", "a", "pigment"])
 *   .map((word) => word.length);
 *
 * assertEquals(lengths.sum(), 15);
 * assertEquals(lengths.max(), Some(7));
 * ```
 */
export class Iter<T> implements Iterable<T> {
  // An own field, so that different pipelines fail a deep-equality assertion.
  declare private readonly plan: Plan;

  private constructor(plan: Plan) {
    this.plan = plan;
  }

  /** The items of an iterable, or the value of an `Option` or a `Result`. */
  static from<T, K extends string = string>(
    source: IntoIter<T> | Empty<K>,
  ): Iter<Unless<K, T>> {
    return new Iter(planOf(source));
  }

  /** These items. */
  static of<T>(...items: T[]): Iter<T> {
    return new Iter(arraySource(items));
  }

  /** No items. */
  static empty<T = never>(): Iter<T> {
    return Iter.of();
  }

  /** One item. */
  static once<T>(item: T): Iter<T> {
    return Iter.of(item);
  }

  /** The same item, endlessly. */
  static repeat<T>(item: T): Iter<T> {
    return new Iter(sources.repeat(item));
  }

  /** What `make` returns at each pull, endlessly. */
  static repeatWith<T>(make: () => T): Iter<T> {
    return new Iter(sources.repeatWith(make));
  }

  /**
   * The numbers from `start` up to but not including `end`, which may be
   * infinite. A negative `step` counts down; a fractional one does not drift.
   *
   * ```ts
   * import { Iter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Iter.range(6, 0, -2).collect(), [6, 4, 2]);
   * assertEquals(Iter.range(0, 1, 0.1).count(), 10);
   * ```
   */
  static range(start: number, end: number, step: number = 1): Iter<number> {
    return new Iter(sources.range(start, end, step, false));
  }

  /** Like {@linkcode Iter.range}, with `end` too if a step lands on it. */
  static rangeInclusive(
    start: number,
    end: number,
    step: number = 1,
  ): Iter<number> {
    return new Iter(sources.range(start, end, step, true));
  }

  /** The values that `next` returns, up to its first `None`. One-shot. */
  static fromFn<O extends Option<unknown>>(next: () => O): Iter<SomeOf<O>> {
    return new Iter(sources.fromFn(next));
  }

  /**
   * Starts with `first`, and makes each item from the one before, up to a `None`.
   *
   * ```ts
   * import { Iter, None, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const halves = Iter.successors(Some(8), (n) => n > 1 ? Some(n / 2) : None);
   * assertEquals(halves.collect(), [8, 4, 2, 1]);
   * ```
   */
  static successors<T>(
    first: Option<T>,
    next: (item: T) => Option<T>,
  ): Iter<T> {
    return new Iter(sources.successors(first, next));
  }

  /**
   * Changes how every `Iter` on this thread runs, never what it yields. With
   * `{ fuse: false }` no code is generated, so a Content-Security-Policy sees
   * not even the one attempt that it would refuse.
   */
  static configure({ fuse }: IterOptions): void {
    if (fuse !== undefined) setFusing(fuse);
  }

  /** Transforms each item. */
  map<U>(f: (item: T) => U): Iter<U> {
    return new Iter(each.calling(this.plan, each.MAP, "map", f));
  }

  /** Keeps the items that pass the type guard. */
  filter<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** Keeps the items that pass `test`. */
  filter(test: (item: T) => boolean): Iter<T>;
  filter(test: (item: T) => boolean): Iter<T> {
    return new Iter(each.calling(this.plan, each.FILTER, "filter", test));
  }

  /** Drops the items that pass the type guard. */
  exclude<U extends T>(test: (item: T) => item is U): Iter<Exclude<T, U>>;
  /** Drops the items that pass `test`. */
  exclude(test: (item: T) => boolean): Iter<T>;
  exclude(test: (item: T) => boolean): Iter<T> {
    return new Iter(each.calling(this.plan, each.EXCLUDE, "exclude", test));
  }

  /** Keeps the value of each `Some` that `f` returns. */
  filterMap<O extends Option<unknown>>(f: (item: T) => O): Iter<SomeOf<O>> {
    return new Iter(each.calling(this.plan, each.FILTER_MAP, "filterMap", f));
  }

  /** Replaces each item with those of an iterable, an `Option` or a `Result`. */
  flatMap<I extends IntoIter<unknown>>(f: (item: T) => I): Iter<ItemOf<I>> {
    return new Iter(each.calling(this.plan, nesting.FLAT_MAP, "flatMap", f));
  }

  /** Removes one level of nesting: iterables, `Option`s or `Result`s. */
  flatten(this: Iter<IntoIter<unknown>>): Iter<ItemOf<T>> {
    return new Iter(stage(this.plan, nesting.FLATTEN));
  }

  /** The values that `f` returns, up to its first `None`. */
  mapWhile<O extends Option<unknown>>(f: (item: T) => O): Iter<SomeOf<O>> {
    return new Iter(each.calling(this.plan, each.MAP_WHILE, "mapWhile", f));
  }

  /** Shows each item to `f` as it passes. */
  inspect(f: (item: T) => void): Iter<T> {
    return new Iter(each.calling(this.plan, each.INSPECT, "inspect", f));
  }

  /** The first `count` items. Pulls not one more. */
  take(count: number): Iter<T> {
    return new Iter(positions.take(this.plan, count));
  }

  /** The items up to the first that fails the type guard. */
  takeWhile<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** The items up to the first that fails `test`. */
  takeWhile(test: (item: T) => boolean): Iter<T>;
  takeWhile(test: (item: T) => boolean): Iter<T> {
    return new Iter(
      each.calling(this.plan, each.TAKE_WHILE, "takeWhile", test),
    );
  }

  /** All but the first `count` items. Never drops the error that ends a stream. */
  skip(count: number): Iter<T> {
    return new Iter(positions.skip(this.plan, count));
  }

  /** The items from the first that fails `test`. */
  skipWhile(test: (item: T) => boolean): Iter<T> {
    return new Iter(stateful.skipWhile(this.plan, test));
  }

  /** The first item, then every `step`th, and the error that ends a stream. */
  stepBy(step: number): Iter<T> {
    return new Iter(positions.stepBy(this.plan, step));
  }

  /** These items, and then those of `other`. */
  chain<U, K extends string = string>(
    other: IntoIter<U> | Empty<K>,
  ): Iter<T | Unless<K, U>> {
    return new Iter(nesting.chain(this.plan, planOf(other)));
  }

  /** Pairs each item with one of `other`, until either side ends. */
  zip<U, K extends string = string>(
    other: IntoIter<U> | Empty<K>,
  ): Iter<[T, Unless<K, U>]> {
    return new Iter(zip(this.plan, planOf(other)));
  }

  /** Pairs the items until both sides end; the shorter side gives `None`. */
  zipLongest<U, K extends string = string>(
    other: IntoIter<U> | Empty<K>,
  ): Iter<[Option<T>, Option<Unless<K, U>>]> {
    return new Iter(zipLongest(this.plan, planOf(other)));
  }

  /** Pairs each item with its position, from 0. */
  enumerate(): Iter<[index: number, item: T]> {
    return new Iter(positions.enumerate(this.plan));
  }

  /** Puts `separator` between neighbours. */
  intersperse<U>(separator: U): Iter<T | U> {
    return this.intersperseWith(() => separator);
  }

  /** Puts what `makeSeparator` returns between neighbours. */
  intersperseWith<U>(makeSeparator: () => U): Iter<T | U> {
    return new Iter(stateful.intersperseWith(this.plan, makeSeparator));
  }

  /**
   * Runs again and again, until a run is empty. A one-shot source is buffered
   * during its only run.
   */
  cycle(): Iter<T> {
    return new Iter(cycle(this.plan));
  }

  /**
   * Back to front. Needs no buffer over an array, a typed array, a range, a
   * `Vec`, a `Deque` or a `BitSet`, through `map`, `filter`, `exclude`,
   * `filterMap`, `inspect`, `flatMap` and `flatten`; their callbacks then see
   * the last item first. Anything else is read whole.
   */
  rev(): Iter<T> {
    return new Iter(reversed(this.plan));
  }

  /** Drops each item that equals the one before it. */
  dedup(): Iter<T> {
    return new Iter(stateful.dedup(this.plan));
  }

  /** Drops each item that is the same as the last one kept. */
  dedupBy(isSame: (kept: T, item: T) => boolean): Iter<T> {
    return new Iter(stateful.dedupBy(this.plan, isSame));
  }

  /** Drops each item that was seen before. */
  unique(): Iter<T> {
    return new Iter(stateful.unique(this.plan));
  }

  /** Drops each item whose key was seen before. */
  uniqueBy(key: (item: T) => unknown): Iter<T> {
    return new Iter(stateful.uniqueBy(this.plan, key));
  }

  /** Arrays of `size` items. The last may be shorter. */
  chunks(size: number): Iter<T[]> {
    return new Iter(chunks(this.plan, size, true));
  }

  /**
   * Arrays of exactly `size` items. What is left over is dropped, unless it
   * holds the error that ends a stream.
   */
  chunksExact(size: number): Iter<T[]> {
    return new Iter(chunks(this.plan, size, false));
  }

  /**
   * Every run of `size` neighbours, each as a fresh array. A stream that fails
   * before the first is full gives one short run, with the error.
   */
  windows(size: number): Iter<T[]> {
    return new Iter(windows(this.plan, size));
  }

  /**
   * Arrays of neighbours that belong together.
   *
   * ```ts
   * import { Iter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const streaks = Iter.of(1, 2, 3, 7, 8).chunkBy((a, b) => b === a + 1);
   * assertEquals(streaks.collect(), [[1, 2, 3], [7, 8]]);
   * ```
   */
  chunkBy(belongTogether: (previous: T, item: T) => boolean): Iter<T[]> {
    return new Iter(chunkBy(this.plan, belongTogether));
  }

  /**
   * Each accumulator of a fold, without `initial`.
   *
   * ```ts
   * import { Iter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const totals = Iter.of(1, 2, 3).scan(0, (total, n) => total + n);
   * assertEquals(totals.collect(), [1, 3, 6]);
   * ```
   */
  scan<A>(initial: A, f: (accumulator: A, item: T) => A): Iter<A> {
    return new Iter(stateful.scan(this.plan, initial, f));
  }

  /** Every way to choose `size` items, keeping their order. */
  combinations(size: number): Iter<T[]> {
    return new Iter(combinations(this.plan, size));
  }

  /** Every way to arrange `size` of the items. */
  permutations(size: number): Iter<T[]> {
    return new Iter(permutations(this.plan, size));
  }

  /** Pairs each item with every item of `other`, which is buffered if one-shot. */
  cartesianProduct<U, K extends string = string>(
    other: IntoIter<U> | Empty<K>,
  ): Iter<[T, Unless<K, U>]> {
    return new Iter(cartesianProduct(this.plan, planOf(other)));
  }

  /** In the order of `Cmp.natural`. Stable; reads every item first. */
  sort(): Iter<T> {
    return new Iter(sorting.sortBy(this.plan));
  }

  /** In the order of `compare`. Stable; reads every item first. */
  sortBy(compare: Compare<T>): Iter<T> {
    return new Iter(sorting.sortBy(this.plan, compare));
  }

  /** In the natural order of `key`, which is called once for each item. Stable. */
  sortByKey(key: (item: T) => unknown): Iter<T> {
    return new Iter(sorting.sortByKey(this.plan, key));
  }

  /** The `k` least items, least first, ties in their order. Holds only `k`. */
  kSmallest(k: number): Iter<T> {
    return new Iter(sorting.best(this.plan, "kSmallest", k, each.itself));
  }

  /** The `k` greatest items, greatest first, ties in their order. Holds only `k`. */
  kLargest(k: number): Iter<T> {
    return new Iter(sorting.best(this.plan, "kLargest", k, each.itself));
  }

  /** Like {@linkcode Iter.kSmallest}, in the natural order of `key`. */
  kSmallestByKey(k: number, key: (item: T) => unknown): Iter<T> {
    return new Iter(sorting.best(this.plan, "kSmallestByKey", k, key));
  }

  /**
   * Like {@linkcode Iter.kLargest}, in the natural order of `key`.
   *
   * ```ts
   * import { Iter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const words = Iter.of("red", "ochre", "umber", "sienna");
   * const longest = words.kLargestByKey(2, (word) => word.length);
   * assertEquals(longest.collect(), ["sienna", "ochre"]);
   * ```
   */
  kLargestByKey(k: number, key: (item: T) => unknown): Iter<T> {
    return new Iter(sorting.best(this.plan, "kLargestByKey", k, key));
  }

  /**
   * Lets `f` turn the values into other values, with any adapters. The first
   * error ends the output as its last item; what `f` yields after it, such as a
   * short chunk, is dropped. `f` is called once for each run.
   *
   * ```ts
   * import { Err, Iter, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const lines = Iter.from([Ok("name"), Ok("a"), Ok("a"), Err("torn")]);
   * const names = lines.throughOk((all) => all.skip(1).dedup());
   * assertEquals(names.collect(), [Ok("a"), Err("torn")]);
   * ```
   */
  throughOk<I extends IntoIter<unknown>>(
    this: Iter<AnyResult>,
    f: (values: Iter<OkOf<T>>) => I,
  ): Iter<Result<ItemOf<I>, ErrOf<T>>> {
    checkFunction(f, "throughOk");
    const transform = (values: Plan): Plan => planOf(f(new Iter(values)));
    return new Iter(results.throughOk(this.plan, transform));
  }

  /** Transforms the value of each `Ok`, and lets each `Err` pass. */
  mapOk<U>(
    this: Iter<AnyResult>,
    f: (value: OkOf<T>) => U,
  ): Iter<Result<U, ErrOf<T>>> {
    return new Iter(results.mapOk(this.plan, f));
  }

  /** Replaces each `Ok` with the result that `f` makes of its value. */
  andThenOk<R extends AnyResult>(
    this: Iter<AnyResult>,
    f: (value: OkOf<T>) => R,
  ): Iter<Result<OkOf<R>, ErrOf<T> | ErrOf<R>>> {
    return new Iter(results.andThenOk(this.plan, f));
  }

  /**
   * Replaces each `Ok` with an `Ok` for each item that `f` makes of its value.
   * If those are results themselves, follow it with `andThenOk((item) => item)`.
   */
  flatMapOk<I extends IntoIter<unknown>>(
    this: Iter<AnyResult>,
    f: (value: OkOf<T>) => I,
  ): Iter<Result<ItemOf<I>, ErrOf<T>>> {
    return new Iter(results.flatMapOk(this.plan, f));
  }

  /** Transforms the error of each `Err`, and lets each `Ok` pass. */
  mapErr<F>(
    this: Iter<AnyResult>,
    f: (error: ErrOf<T>) => F,
  ): Iter<Result<OkOf<T>, F>> {
    return new Iter(results.mapErr(this.plan, f));
  }

  /** Drops each `Ok` whose value fails `test`, and lets each `Err` pass. */
  filterOk(this: Iter<AnyResult>, test: (value: OkOf<T>) => boolean): Iter<T> {
    return new Iter(results.filterOk(this.plan, test));
  }

  /** The value of each `Ok`. */
  oks(this: Iter<AnyResult>): Iter<OkOf<T>> {
    return new Iter(stage(this.plan, results.OKS));
  }

  /** The error of each `Err`. */
  errs(this: Iter<AnyResult>): Iter<ErrOf<T>> {
    return new Iter(stage(this.plan, results.ERRS));
  }

  /** The items as an array. */
  collect(): T[];
  /**
   * What `into`, any function of an iterable, makes of the items.
   *
   * ```ts
   * import { Iter, Ok, Result } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Iter.of(Ok(1), Ok(2)).collect(Result.all), Ok([1, 2]));
   * ```
   */
  collect<R>(into: (items: Iter<T>) => R): R;
  collect<R>(into?: (items: Iter<T>) => R): R | T[] {
    if (into === undefined) return consume(this.plan, basic.collect<T>());
    checkFunction(into, "collect");
    return into(this);
  }

  /** Calls `f` on each item. */
  forEach(f: (item: T) => void): void {
    consume(this.plan, basic.forEach(f));
  }

  /** Combines the items into one value, starting from `initial`. */
  fold<A>(initial: A, f: (accumulator: A, item: T) => A): A {
    return consume(this.plan, reducing.fold(initial, f));
  }

  /** Like {@linkcode Iter.fold}, from the back. */
  rfold<A>(initial: A, f: (accumulator: A, item: T) => A): A {
    return this.rev().fold(initial, f);
  }

  /** Combines the items into one, starting from the first. */
  reduce(f: (accumulator: T, item: T) => T): Option<T> {
    return consume(this.plan, reducing.reduce<T>(f));
  }

  /** Combines what `f` makes of each item with a monoid, such as `Monoid.sum`. */
  foldMap<M>(monoid: Combiner<M>, f: (item: T) => NoInfer<M>): M {
    return consume(this.plan, reducing.foldMap(monoid, f));
  }

  /** How many items there are. */
  count(): number {
    return consume(this.plan, basic.count());
  }

  /** The sum of the numbers; 0 for none. */
  sum(this: Iter<number>): number {
    return consume(this.plan, basic.sum());
  }

  /** The product of the numbers; 1 for none. */
  product(this: Iter<number>): number {
    return consume(this.plan, basic.product());
  }

  /** The items as `String` writes them, with `separator` between. */
  join(separator: string = ","): string {
    return consume(this.plan, basic.join(separator));
  }

  /** The first item. */
  first(): Option<T> {
    return consume(sorting.keepingFirst(this.plan, 1), searching.first<T>());
  }

  /** The last item. Runs through them all. */
  last(): Option<T> {
    return consume(this.plan, reducing.last<T>());
  }

  /** The item at `index`, from 0, or the error that ended a stream before it. */
  nth(index: number): Option<T> {
    checkInteger(index, 0, "take the nth item", "the index");
    return this.skip(index).first();
  }

  /** The first item that passes the type guard. */
  find<U extends T>(test: (item: T) => item is U): Option<U>;
  /** The first item that passes `test`. */
  find(test: (item: T) => boolean): Option<T>;
  find(test: (item: T) => boolean): Option<T> {
    return consume(this.plan, searching.find<T>(test));
  }

  /** The last item that passes the type guard, searching from the back. */
  rfind<U extends T>(test: (item: T) => item is U): Option<U>;
  /** The last item that passes `test`, searching from the back. */
  rfind(test: (item: T) => boolean): Option<T>;
  rfind(test: (item: T) => boolean): Option<T> {
    return this.rev().find(test);
  }

  /** The first `Some` that `f` returns. */
  findMap<O extends Option<unknown>>(f: (item: T) => O): Option<SomeOf<O>> {
    return this.filterMap(f).first();
  }

  /** The index of the first item that passes `test`. */
  position(test: (item: T) => boolean): Option<number> {
    return consume(this.plan, searching.position(test));
  }

  /** Whether some item passes `test`. */
  any(test: (item: T) => boolean): boolean {
    return consume(this.plan, searching.any(test));
  }

  /** Whether every item passes `test`; true for none. */
  all(test: (item: T) => boolean): boolean {
    return consume(this.plan, searching.all(test));
  }

  /** Whether `item` is among the items (SameValueZero). */
  contains(item: T): boolean {
    return consume(this.plan, searching.contains(item));
  }

  /** The first of the least items, in the order of `Cmp.natural`. */
  min(): Option<T> {
    return consume(this.plan, reducing.extremeOf<T>("min"));
  }

  /** The last of the greatest items, in the order of `Cmp.natural` (NaN last). */
  max(): Option<T> {
    return consume(this.plan, reducing.extremeOf<T>("max"));
  }

  /** What `min` and `max` give, in one pass. */
  minMax(): Option<[min: T, max: T]> {
    return consume(this.plan, reducing.minMax<T>());
  }

  /** The first of the least items, in the order of `compare`. */
  minBy(compare: Compare<T>): Option<T> {
    return consume(this.plan, reducing.extremeBy("min", compare));
  }

  /** The last of the greatest items, in the order of `compare`. */
  maxBy(compare: Compare<T>): Option<T> {
    return consume(this.plan, reducing.extremeBy("max", compare));
  }

  /** The first of the items with the least key. */
  minByKey(key: (item: T) => unknown): Option<T> {
    return consume(this.plan, reducing.extremeByKey<T>("min", key));
  }

  /** The last of the items with the greatest key. */
  maxByKey(key: (item: T) => unknown): Option<T> {
    return consume(this.plan, reducing.extremeByKey<T>("max", key));
  }

  /** The items that pass the type guard, and those that fail it. */
  partition<U extends T>(
    test: (item: T) => item is U,
  ): [passed: U[], failed: Exclude<T, U>[]];
  /** The items that pass `test`, and those that fail it. */
  partition(test: (item: T) => boolean): [passed: T[], failed: T[]];
  partition(test: (item: T) => boolean): [T[], T[]] {
    return consume(this.plan, sortingOut.partition<T>(test));
  }

  /** Splits pairs into two arrays. */
  unzip<A, B>(this: Iter<readonly [A, B]>): [A[], B[]] {
    return consume(this.plan, sortingOut.unzip<A, B>());
  }

  /** The items of each key, with the keys in the order first seen. */
  groupBy<K>(key: (item: T) => K): Map<K, T[]> {
    return consume(this.plan, sortingOut.groupBy<T, K>(key));
  }

  /**
   * A fold for each key, in the order first seen. Holds only the totals.
   *
   * ```ts
   * import { Iter } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const words = Iter.of("red", "ochre", "rust");
   * const letters = words.foldBy((w) => w[0], () => 0, (n, w) => n + w.length);
   * assertEquals(letters, new Map([["r", 7], ["o", 5]]));
   * ```
   */
  foldBy<K, A>(
    key: (item: T) => K,
    makeInitial: () => A,
    f: (accumulator: A, item: T) => A,
  ): Map<K, A> {
    return consume(...sortingOut.foldBy<K, A>(this.plan, key, makeInitial, f));
  }

  /** Like {@linkcode Iter.foldMap}, with one total for each key. */
  foldMapBy<K, M>(
    key: (item: T) => K,
    monoid: Combiner<M>,
    f: (item: T) => NoInfer<M>,
  ): Map<K, M> {
    return consume(...sortingOut.foldMapBy<K, M>(this.plan, key, monoid, f));
  }

  /** How often each item occurs, in the order first seen. */
  counts(): Map<T, number> {
    return consume(this.plan, sortingOut.countsBy<T>());
  }

  /** How often each key occurs, in the order first seen. */
  countsBy<K>(key: (item: T) => K): Map<K, number> {
    return consume(this.plan, sortingOut.countsBy<K>(key));
  }

  /** Whether the items are in the order of `Cmp.natural`. */
  isSorted(): boolean {
    return consume(this.plan, searching.isSortedBy());
  }

  /**
   * Whether the items are in order. `compare` is a comparator, or, as in Rust,
   * says whether two neighbours are in order.
   */
  isSortedBy(compare: (a: T, b: T) => number | boolean): boolean {
    return consume(this.plan, searching.isSortedBy(compare));
  }

  /** Whether `other` has the same items (SameValueZero) in the same order. */
  eq(other: IntoIter<T>): boolean {
    const right = planOf(other);
    return right.items === undefined
      ? consume(zipLongest(this.plan, right), searching.eq())
      : consume(this.plan, searching.eqArray(right.items));
  }

  /** -1, 0 or 1, as these items come before or after `other` in a dictionary. */
  cmp(other: IntoIter<T>, compare?: Compare<T>): number {
    return consume(this.zipLongest(other).plan, searching.cmp(compare));
  }

  /**
   * A fold that stops at the first error.
   *
   * ```ts
   * import { Err, Iter, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const spend = (left: number, cost: number) =>
   *   cost > left ? Err("too dear") : Ok(left - cost);
   *
   * assertEquals(Iter.of(3, 4).tryFold(10, spend), Ok(3));
   * assertEquals(Iter.of(3, 8, 1).tryFold(10, spend), Err("too dear"));
   * ```
   */
  tryFold<A, R extends Result<A, unknown>>(
    initial: A,
    f: (accumulator: A, item: T) => R & Result<A, unknown>,
  ): Result<A, ErrOf<R>> {
    return consume(this.plan, fallible.tryFold<A, ErrOf<R>>(initial, f));
  }

  /** Like {@linkcode Iter.tryFold}, from the back. */
  tryRfold<A, R extends Result<A, unknown>>(
    initial: A,
    f: (accumulator: A, item: T) => R & Result<A, unknown>,
  ): Result<A, ErrOf<R>> {
    return this.rev().tryFold(initial, f);
  }

  /** A reduce that stops at the first error. */
  tryReduce<R extends Result<T, unknown>>(
    f: (accumulator: T, item: T) => R,
  ): Result<Option<T>, ErrOf<R>> {
    return consume(this.plan, fallible.tryReduce<T, ErrOf<R>>(f));
  }

  /** The first item for which `test` gives `Ok(true)`, or the first error. */
  tryFind<R extends Result<boolean, unknown>>(
    test: (item: T) => R,
  ): Result<Option<T>, ErrOf<R>> {
    return consume(this.plan, fallible.tryFind<T, ErrOf<R>>(test));
  }

  /** Calls `f` on each item, and stops at the first error. */
  tryForEach<R extends AnyResult>(f: (item: T) => R): Result<void, ErrOf<R>> {
    return consume(this.plan, fallible.tryForEach<ErrOf<R>>(f));
  }

  /** The values of all the results as an array, or the first error. */
  tryCollect(this: Iter<AnyResult>): Result<OkOf<T>[], ErrOf<T>> {
    return consume(this.plan, fallible.tryCollect<OkOf<T>, ErrOf<T>>());
  }

  /**
   * Hands `f` the values, which end at the first error. Returns that error, or
   * else `Ok` of what `f` returned. `f` must consume them before it returns.
   *
   * ```ts
   * import { Err, Iter, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const readings = Iter.of(1, 2, -1).map((n) => n < 0 ? Err("broken") : Ok(n));
   * assertEquals(readings.take(2).tryProcess((all) => all.sum()), Ok(3));
   * assertEquals(readings.tryProcess((all) => all.sum()), Err("broken"));
   * ```
   */
  tryProcess<U>(
    this: Iter<AnyResult>,
    f: (values: Iter<OkOf<T>>) => U,
  ): Result<U, ErrOf<T>> {
    checkFunction(f, "tryProcess");
    const { values, conclude } = results.untilError<ErrOf<T>>(this.plan);
    try {
      return conclude(f(new Iter(values)));
    } finally {
      // In case `f` never read them.
      if (values.isOneShot) new Run(values).close();
    }
  }

  /** Starts one run, to be stepped by hand from either end. */
  cursor(): Cursor<T> {
    return new PlanCursor(this.plan);
  }

  /** Starts one run. */
  [Symbol.iterator](): IterableIterator<T> {
    return new PullerIterator(new Run(this.plan));
  }

  /** `Iter[…]`: printing runs nothing. */
  toString(): string {
    return "Iter[…]";
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return this.toString();
    },
  });

  private static readonly planHook = /* @__PURE__ */ addMethod(
    this,
    PLAN,
    function () {
      return this.plan;
    },
  );
}
