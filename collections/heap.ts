import { checkComparator, checkFunction } from "../_internal/base/check.ts";
import { natural } from "../_internal/base/cmp.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { show } from "../_internal/base/show.ts";
import type { Compare } from "../cmp.ts";
import { Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import { arrayOf, checkComparable, itemsInConstructor } from "./_arguments.ts";
import { exposeItems, MISS, reworked } from "./_contents.ts";
import { toConsole, toText } from "./_print.ts";
import { heapify, heapPop, heapPush, inOrder, replaceAt } from "./_sift.ts";

const STYLE = { open: "Heap[", close: "]" };

// A buffer that never held more than this is not worth giving back.
const SMALL_SIZE = 64;

/**
 * A priority queue that gives its least item first. For the greatest first,
 * pass `Cmp.reverse()`. Items that tie come out in no particular order.
 *
 * | Operation                             | Time                     |
 * | ------------------------------------- | ------------------------ |
 * | peek                                  | O(1)                     |
 * | push, pop, pushPop                    | O(log n) amortised       |
 * | from, retain, contains, clone         | O(n)                     |
 * | iterating over the least k            | O(k log n)               |
 * | drain, toArray, equals                | O(n log n)               |
 *
 * Iteration is in sorted order, over the items that were there at its first step,
 * and leaves the heap as it is. The first change during one costs O(n). If the
 * comparator throws, the heap stays as it was. The comparator must not change
 * the heap.
 *
 * ```ts
 * import { Cmp, Heap, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const jobs = new Heap<{ due: number }>(Cmp.by((job) => job.due));
 * jobs.push({ due: 10 });
 * jobs.push({ due: 9 });
 *
 * assertEquals(jobs.pop(), Some({ due: 9 }));
 * assertEquals([...Heap.of(3, 1, 2)], [1, 2, 3]);
 * ```
 */
export class Heap<T> implements Iterable<T> {
  // Typed as a method, so that a `Heap<1>` is a `Heap<number>`, as with an array.
  readonly #compare: { compare(a: T, b: T): number }["compare"];
  #items: T[] = [];
  /** The most that `#items` has held, which is about its capacity. */
  #peakSize = 0;
  /** How many iterations read `#items`, which must then be copied before a write. */
  #readers = 0;

  /** An empty heap, by default in natural order. */
  constructor(compare: Compare<T> = natural) {
    if (typeof compare !== "function" && Symbol.iterator in Object(compare)) {
      throw itemsInConstructor("Heap");
    }
    checkComparator(compare, "order a Heap");
    this.#compare = compare;
    exposeItems<Heap<T>>(this, this.#comparableItems);
  }

  /** A heap of the items, by default in natural order. */
  static from<T>(items: Iterable<T>, compare?: Compare<T>): Heap<T> {
    const heap = new Heap(compare);
    heap.#adopt(heapify(arrayOf(items, "fill a Heap"), heap.#compare));
    return heap;
  }

  /** A heap of the arguments, in natural order. */
  static of<T>(...items: T[]): Heap<T> {
    return Heap.from(items);
  }

  /** The number of items. */
  get size(): number {
    return this.#items.length;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.#items.length === 0;
  }

  /** The least item. */
  peek(): Option<T> {
    return this.#items.length === 0 ? None : Some(this.#items[0]);
  }

  /** Whether this very item (SameValueZero) is there. */
  contains(item: T): boolean {
    return this.#items.includes(item);
  }

  /** Adds an item. */
  push(item: T): void {
    heapPush(this.#writable(), item, this.#compare);
  }

  /** Removes and returns the least item. */
  pop(): Option<T> {
    const items = this.#writable();
    if (items.length === 0) return MISS.none;
    if (items.length > this.#peakSize) this.#peakSize = items.length;
    const least = heapPop(items, this.#compare);
    // Optimised code pops an array without ever shrinking it.
    if (items.length < this.#peakSize >> 2 && this.#peakSize > SMALL_SIZE) {
      this.#adopt(items.slice());
    }
    return Some(least);
  }

  /**
   * Adds an item, then removes and returns the least, in one step.
   *
   * ```ts
   * import { Heap } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const topTwo = Heap.of(5, 1);
   * for (const score of [9, 3, 7]) topTwo.pushPop(score);
   * assertEquals(topTwo.toArray(), [7, 9]);
   * ```
   */
  pushPop(item: T): T {
    const items = this.#writable();
    const compare = this.#compare;
    if (items.length === 0 || !(compare(items[0], item) < 0)) return item;
    const least = items[0];
    replaceAt(items, 0, items.length, item, compare);
    return least;
  }

  /** Pushes each item. If the comparator throws, the earlier ones stay. */
  extend(items: Iterable<T>): void {
    for (const item of arrayOf(items, "fill a Heap")) this.push(item);
  }

  /**
   * Removes the items that fail `test`, which sees them in no particular order.
   *
   * @throws {TypeError} If `test` changes the heap.
   */
  retain(test: (item: T) => boolean): void {
    checkFunction(test, "filter a Heap");
    const kept = reworked(
      () => this.#items,
      "filter a Heap",
      (items) => items.filter((item) => test(item)),
    );
    this.#adopt(heapify(kept, this.#compare));
  }

  /** Removes everything at once, and gives it in sorted order. */
  drain(): Iter<T> {
    const sorted = this.toArray();
    this.clear();
    return Iter.from(sorted);
  }

  /** Removes everything. */
  clear(): void {
    this.#adopt([]);
  }

  /** The items, least first. */
  iter(): Iter<T> {
    return Iter.from(this);
  }

  /** Iterates over the items, least first. */
  *[Symbol.iterator](): IterableIterator<T> {
    const items = this.#items;
    this.#readers++;
    try {
      yield* inOrder(items, this.#compare);
    } finally {
      if (this.#items === items) this.#readers--;
    }
  }

  /** A shallow copy, with the same comparator. */
  clone(): Heap<T> {
    const copy = new Heap(this.#compare);
    copy.#adopt(this.#items.slice());
    return copy;
  }

  /** Whether both hold the same items (SameValueZero), each as many times. */
  equals(other: Heap<T>): boolean {
    checkComparable(other, "Heap");
    if (this.size !== other.size) return false;
    const unmatched = Iter.from(this.#items).counts();
    for (const item of other) {
      const count = unmatched.get(item);
      if (!count) return false;
      unmatched.set(item, count - 1);
    }
    return true;
  }

  /** The items in a new array, least first. */
  toArray(): T[] {
    return [...this];
  }

  /** The items, least first. `from` needs the comparator again. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** A short description, such as `Heap[1, 2]`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #adopt(items: T[]): void {
    this.#items = items;
    this.#peakSize = items.length;
    this.#readers = 0;
  }

  #writable(): T[] {
    if (this.#readers > 0) this.#adopt(this.#items.slice());
    return this.#items;
  }

  // Ties go by their text, so that the order of pushes leaves no trace.
  #comparableItems(): T[] {
    const compare = this.#compare;
    return Iter.from(this.#items)
      .sortBy((a, b) => compare(a, b) || natural(show(a), show(b)))
      .collect();
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Heap",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });
}
