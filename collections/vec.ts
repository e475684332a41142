import {
  checkComparator,
  checkFunction,
  checkInteger,
  checkLimit,
  mismatch,
} from "../_internal/base/check.ts";
import { natural } from "../_internal/base/cmp.ts";
import { sameValueZero } from "../_internal/base/compare.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type { Compare } from "../cmp.ts";
import { Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import { Err, Ok, type Result } from "../result.ts";
import {
  addPlan,
  arrayOf,
  checkComparable,
  checkIterable,
  itemsInConstructor,
} from "./_arguments.ts";
import { reworked, sameItems } from "./_contents.ts";
import {
  checkRotation,
  checkWhole,
  gapIndex,
  gapRange,
  itemIndex,
  resolveIndex,
} from "./_index.ts";
import { toConsole, toText } from "./_print.ts";
import { sampleOf, type ShuffleOptions } from "./_random.ts";

const STYLE = { open: "Vec[", close: "]" };

// The native `splice` is far faster, but takes its items on the stack.
const MAX_SPREAD = 1024;

// V8 folds a module's own constant into optimised code, but not an import.
const some = Some;

/**
 * A growable array whose reads give an `Option` and whose writes are checked.
 *
 * A negative index counts from the end. A read out of range is `None`. A write
 * out of range, and any fractional or NaN index, throws `RangeError`.
 *
 * | Operation                                           | Time           |
 * | --------------------------------------------------- | -------------- |
 * | get, first, last, set, swap, choose, wrap, asArray  | O(1)           |
 * | push, pop, swapRemove                               | O(1) amortised |
 * | binarySearch, binarySearchBy, partitionPoint        | O(log n)       |
 * | sample(k)                                           | O(k)           |
 * | containsAny, containsAll, extend, splice of m items | O(n + m)       |
 * | sort, sortBy, sortByKey                             | O(n log n)     |
 * | the rest                                            | O(n)           |
 *
 * Iteration is live and by index, as with an array. If a callback throws, the
 * items stay as they were. A callback that changes the items while they
 * are being sorted or filtered causes a `TypeError`.
 *
 * ```ts
 * import { None, Some, Vec } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const scores = Vec.of(10, 9);
 * scores.push(2);
 * scores.sort();
 *
 * assertEquals(scores, Vec.of(2, 9, 10));
 * assertEquals(scores.get(-1), Some(10));
 * assertEquals(scores.get(3), None);
 * ```
 */
export class Vec<T> implements Iterable<T> {
  // An own field, for deep equality. Only `wrap` replaces it.
  private items: T[] = [];

  /** An empty `Vec`. */
  constructor() {
    if (arguments.length > 0) throw itemsInConstructor("Vec");
  }

  /** A `Vec` of the items. */
  static from<T>(items: Iterable<T>): Vec<T> {
    return Vec.wrap(arrayOf(items, "fill a Vec"));
  }

  /** A `Vec` of the arguments. */
  static of<T>(...items: T[]): Vec<T> {
    return Vec.wrap(items);
  }

  /**
   * A `Vec` that shares `array`, with no copy: a change to either shows in both.
   *
   * ```ts
   * import { Vec } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const array = [1, 1, 2];
   * Vec.wrap(array).dedup();
   * assertEquals(array, [1, 2]);
   * ```
   */
  static wrap<T>(array: T[]): Vec<T> {
    if (!Array.isArray(array)) throw mismatch("wrap", "an array", array);
    const vec = new Vec<T>();
    vec.items = array;
    return vec;
  }

  /** The number of items. */
  get size(): number {
    return this.items.length;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.items.length === 0;
  }

  /** The item at `index`. */
  get(index: number): Option<T> {
    const { items } = this;
    return Number.isInteger(index) && index >= 0 && index < items.length
      ? some(items[index])
      : this.#getFromEnd(index);
  }

  /** The first item. */
  first(): Option<T> {
    return this.get(0);
  }

  /** The last item. */
  last(): Option<T> {
    return this.#getFromEnd(-1);
  }

  /** Replaces the item at `index`, and returns the old one. */
  set(index: number, item: T): T {
    const { items } = this;
    const position = itemIndex(index, items.length, "set an item");
    const old = items[position];
    items[position] = item;
    return old;
  }

  /** Adds an item at the end. */
  push(item: T): void {
    this.items.push(item);
  }

  /** Removes and returns the last item. */
  pop(): Option<T> {
    // The length says that there is one.
    return this.items.length === 0 ? None : Some(this.items.pop() as T);
  }

  /** Adds an item before the one at `index`, or at the end if that is `size`. */
  insert(index: number, item: T): void {
    this.items.splice(gapIndex(index, this.size, "insert an item"), 0, item);
  }

  /** Removes and returns the item at `index`. */
  remove(index: number): T {
    const position = itemIndex(index, this.size, "remove an item");
    return this.items.splice(position, 1)[0];
  }

  /** Removes and returns the item at `index`, moving the last into its place. */
  swapRemove(index: number): T {
    const { items } = this;
    const position = itemIndex(index, items.length, "remove an item");
    const removed = this.set(position, items[items.length - 1]);
    items.pop();
    return removed;
  }

  /** Exchanges the items at two indexes. */
  swap(a: number, b: number): void {
    const { items } = this;
    const first = itemIndex(a, items.length, "swap items");
    const second = itemIndex(b, items.length, "swap items");
    items[second] = this.set(first, items[second]);
  }

  /** Adds the items at the end: all of them or, if their source throws, none. */
  extend(items: Iterable<T>): void {
    for (const item of arrayOf(items, "fill a Vec")) this.items.push(item);
  }

  /**
   * Replaces the range from `start` up to `end` with `items`, at once, and
   * gives what was there.
   *
   * ```ts
   * import { Vec } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const letters = Vec.from("abcd");
   * assertEquals(letters.splice([1, 3], ["x"]).collect(), ["b", "c"]);
   * assertEquals(letters.join(""), "axd");
   * ```
   */
  splice(
    range: readonly [start: number, end: number],
    items: Iterable<T>,
  ): Iter<T> {
    const action = "splice a Vec";
    if (!Array.isArray(range)) throw mismatch(action, "[start, end]", range);
    const added = arrayOf(items, action);
    const [start, end] = gapRange([range[0], range[1]], this.size, action);
    if (added.length <= MAX_SPREAD) {
      return Iter.from(this.items.splice(start, end - start, ...added));
    }
    const removed = this.items.slice(start, end);
    this.#overwrite(start, added.concat(this.items.slice(end)));
    return Iter.from(removed);
  }

  /** Removes the range from `start` up to `end`, at once, and gives it. */
  drain(start: number = 0, end: number = this.size): Iter<T> {
    const [from, to] = gapRange([start, end], this.size, "drain a Vec");
    return Iter.from(this.items.splice(from, to - from));
  }

  /** A copy of as much as there is of the range from `start` up to `end`. */
  slice(start: number = 0, end: number = Infinity): Vec<T> {
    checkWhole(start, "slice a Vec");
    checkWhole(end, "slice a Vec");
    return Vec.wrap(this.items.slice(start, end));
  }

  /** Replaces every item with `item`. */
  fill(item: T): void {
    this.items.fill(item);
  }

  /** Keeps at most the first `size` items. */
  truncate(size: number): void {
    checkLimit(size, 0, "truncate a Vec", "size");
    if (size < this.items.length) this.items.length = size;
  }

  /** Removes everything. */
  clear(): void {
    this.items.length = 0;
  }

  /** Removes the items that fail `test`. */
  retain(test: (item: T) => boolean): void {
    checkFunction(test, "filter a Vec");
    this.#adapt("filter a Vec", (items) => items.filter(test));
  }

  /** Removes each item that is the same (SameValueZero) as the one before it. */
  dedup(): void {
    this.dedupBy(sameValueZero);
  }

  /** Removes each item that is the `same` as the last one that was kept. */
  dedupBy(same: (kept: T, item: T) => boolean): void {
    checkFunction(same, "filter a Vec");
    this.#adapt("filter a Vec", (items) => items.dedupBy(same));
  }

  /** Reverses the order in place. */
  reverse(): void {
    this.items.reverse();
  }

  /** Moves the first `count` items, at most `size`, to the end. */
  rotateLeft(count: number): void {
    checkRotation(count, this.size, "rotate a Vec");
    this.extend(this.items.splice(0, count));
  }

  /** Moves the last `count` items, at most `size`, to the front. */
  rotateRight(count: number): void {
    checkRotation(count, this.size, "rotate a Vec");
    this.rotateLeft(this.size - count);
  }

  /** Sorts in place, stably, in natural order: 9 comes before 10. */
  sort(): void {
    this.#adapt("sort a Vec", (items) => items.sort());
  }

  /** Sorts in place, stably. Unlike an array, it shows `compare` every `undefined`. */
  sortBy(compare: Compare<T>): void {
    checkComparator(compare, "sort a Vec");
    this.#adapt("sort a Vec", (items) => items.sortBy(compare));
  }

  /** Sorts in place, stably, by the natural order of each item's `key`. */
  sortByKey(key: (item: T) => unknown): void {
    checkFunction(key, "sort a Vec");
    this.#adapt("sort a Vec", (items) => items.sortByKey(key));
  }

  /** Whether the items are in order, by default the natural one. */
  isSorted(compare: Compare<T> = natural): boolean {
    checkComparator(compare, "check the order of a Vec");
    return this.iter().isSortedBy(compare);
  }

  /**
   * In a `Vec` that is in natural order, `Ok` of the first index of `item`, or
   * `Err` of the index at which to insert it.
   *
   * ```ts
   * import { Err, Ok, Vec } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Vec.of(10, 20, 30).binarySearch(20), Ok(1));
   * assertEquals(Vec.of(10, 20, 30).binarySearch(25), Err(2));
   * ```
   */
  binarySearch(item: T): Result<number, number> {
    return this.binarySearchBy((other) => natural(other, item));
  }

  /**
   * Like `binarySearch`, with a `probe` that is negative for an item before the
   * target, zero for a match, and positive for an item after it.
   */
  binarySearchBy(probe: (item: T) => number): Result<number, number> {
    checkFunction(probe, "search a Vec");
    const index = this.partitionPoint((item) => probe(item) < 0);
    return index < this.size && probe(this.items[index]) === 0
      ? Ok(index)
      : Err(index);
  }

  /** How many items pass `test`, given that they all come before those that fail. */
  partitionPoint(test: (item: T) => boolean): number {
    checkFunction(test, "search a Vec");
    const { items } = this;
    let low = 0;
    let high = items.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (middle < items.length && test(items[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first index of `item` (SameValueZero, so NaN is found). */
  indexOf(item: T): Option<number> {
    return foundAt(
      item === item && item !== undefined
        ? this.items.indexOf(item)
        // The native search finds neither NaN nor a hole.
        : this.items.findIndex((other) => sameValueZero(other, item)),
    );
  }

  /** The last index of `item` (SameValueZero, so NaN is found). */
  lastIndexOf(item: T): Option<number> {
    let index = this.items.length - 1;
    while (index >= 0 && !sameValueZero(this.items[index], item)) index--;
    return foundAt(index);
  }

  /** The index of the first item that passes `test`. */
  position(test: (item: T) => boolean): Option<number> {
    return this.iter().position(test);
  }

  /** Whether `item` (SameValueZero) is there. */
  contains(item: T): boolean {
    return this.items.includes(item);
  }

  /** Whether at least one of the items is there. */
  containsAny(items: Iterable<T>): boolean {
    checkIterable(items, "search a Vec");
    const wanted = new Set(items);
    return this.iter().any((item) => wanted.has(item));
  }

  /** Whether every one of the items is there. */
  containsAll(items: Iterable<T>): boolean {
    checkIterable(items, "search a Vec");
    const missing = new Set(items);
    return missing.size === 0 ||
      this.iter().any((item) => missing.delete(item) && missing.size === 0);
  }

  /** Puts the items in a random order, each order as likely as another. */
  shuffle(options: ShuffleOptions = {}): void {
    const action = "shuffle a Vec";
    this.#rework(action, (all) => sampleOf(all, all.length, options, action));
  }

  /** A random item. */
  choose(options: ShuffleOptions = {}): Option<T> {
    return this.sample(1, options).first();
  }

  /**
   * `count` random items from different indexes, or all if there are fewer, in
   * a random order.
   *
   * ```ts
   * import { Vec } from "@ochre/std";
   * import { assert, assertEquals } from "@std/assert";
   *
   * const names = Vec.of("Ada", "Bo", "Cy");
   * assert(names.containsAll(names.sample(2)));
   * assertEquals(names.sample(2, { random: () => 0.9 }), Vec.of("Cy", "Ada"));
   * ```
   */
  sample(count: number, options: ShuffleOptions = {}): Vec<T> {
    checkInteger(count, 0, "sample a Vec", "count");
    return Vec.wrap(sampleOf(this.items, count, options, "sample a Vec"));
  }

  /** The items as text, with `separator` between them, as `Iter.join` has it. */
  join(separator?: string): string {
    return this.iter().join(separator);
  }

  /** The items, in order. It reverses without a buffer. */
  iter(): Iter<T> {
    return Iter.from(this.items);
  }

  /** Iterates over the items, in order. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.items.values();
  }

  /** A shallow copy. */
  clone(): Vec<T> {
    return Vec.from(this.items);
  }

  /** Whether both hold the same items (SameValueZero) in the same order. */
  equals(other: Vec<T>): boolean {
    checkComparable(other, "Vec");
    return this.size === other.size && sameItems(this, other);
  }

  /** The array that holds the items, with no copy: a change to either shows in both. */
  asArray(): T[] {
    return this.items;
  }

  /** The items in a new array. */
  toArray(): T[] {
    return [...this.items];
  }

  /** The items, in order. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** A short description, such as `Vec[4, 16]`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #getFromEnd(index: number): Option<T> {
    const position = resolveIndex(index, this.size, "get an item");
    return position >= 0 && position < this.size
      ? Some(this.items[position])
      : None;
  }

  #adapt(action: string, adapter: (items: Iter<T>) => Iter<T>): void {
    this.#rework(action, (items) => adapter(Iter.from(items)).collect());
  }

  #rework(action: string, work: (items: readonly T[]) => T[]): void {
    this.#overwrite(0, reworked(() => this.items, action, work));
  }

  // In place, because the array may be shared.
  #overwrite(start: number, tail: T[]): void {
    const { items } = this;
    for (let index = 0; index < tail.length; index++) {
      items[start + index] = tail[index];
    }
    items.length = start + tail.length;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Vec",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });

  private static readonly plan = /* @__PURE__ */ addPlan(this);
}

function foundAt(index: number): Option<number> {
  return index < 0 ? None : Some(index);
}
