import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { indexed } from "../_internal/iter/plan.ts";
import { Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import {
  addPlan,
  arrayOf,
  checkComparable,
  checkIterable,
  itemsInConstructor,
} from "./_arguments.ts";
import { exposeItems, MISS, reworked, sameItems } from "./_contents.ts";
import {
  checkRotation,
  gapIndex,
  gapRange,
  itemIndex,
  resolveIndex,
} from "./_index.ts";
import { PagedRing } from "./_paged_ring.ts";
import { toConsole, toText } from "./_print.ts";

const STYLE = { open: "Deque[", close: "]" };

// V8 folds a module's own constant into optimised code, but not an import.
const some = Some;

/**
 * A double-ended queue on a ring buffer of small pages, so its memory follows
 * its size and growing copies no item.
 *
 * A negative index counts from the back. A read out of range is `None`. A write
 * out of range, and any fractional or NaN index, throws `RangeError`.
 *
 * | Operation                                | Time                   |
 * | ---------------------------------------- | ---------------------- |
 * | front, back, get, set, swap              | O(1)                   |
 * | pushFront, pushBack, popFront, popBack   | O(1) amortised         |
 * | insert, remove at i; rotating by i       | O(min(i, n - i))       |
 * | drain of k items at i                    | O(k + min(i, n - i))   |
 * | retain, contains, clone, equals, toArray | O(n)                   |
 *
 * Iteration is live and by index, as with an array: it visits an item that is
 * pushed on the back meanwhile, and skips one for each that leaves the front.
 *
 * ```ts
 * import { Deque, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const line = Deque.of("b", "c");
 * line.pushFront("a");
 * line.pushBack("d");
 *
 * assertEquals(line.popFront(), Some("a"));
 * assertEquals(line, Deque.of("b", "c", "d"));
 * ```
 */
export class Deque<T> implements Iterable<T> {
  #ring = new PagedRing<T>();

  /** An empty deque. */
  constructor() {
    if (arguments.length > 0) throw itemsInConstructor("Deque");
    exposeItems<Deque<T>>(this, Deque.prototype.toArray);
  }

  /** A deque of the items, with the first at the front. */
  static from<T>(items: Iterable<T>): Deque<T> {
    const deque = new Deque<T>();
    checkIterable(items, "fill a Deque");
    for (const item of items) deque.pushBack(item);
    return deque;
  }

  /** A deque of the arguments, with the first at the front. */
  static of<T>(...items: T[]): Deque<T> {
    return Deque.from(items);
  }

  /** The number of items. */
  get size(): number {
    return this.#ring.size;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.#ring.isEmpty();
  }

  /** The first item. */
  front(): Option<T> {
    return this.#ring.isEmpty() ? None : Some(this.#ring.at(0));
  }

  /** The last item. */
  back(): Option<T> {
    return this.#ring.isEmpty() ? None : Some(this.#ring.at(this.size - 1));
  }

  /** The item at `index`, where 0 is the front. */
  get(index: number): Option<T> {
    const position = resolveIndex(index, this.size, "get an item");
    return position >= 0 && position < this.size
      ? Some(this.#ring.at(position))
      : None;
  }

  /** Whether `item` (SameValueZero) is there. */
  contains(item: T): boolean {
    return this.iter().contains(item);
  }

  /** Adds an item at the front. */
  pushFront(item: T): void {
    this.#ring.pushFront(item);
  }

  /** Adds an item at the back. */
  pushBack(item: T): void {
    this.#ring.pushBack(item);
  }

  /** Removes and returns the first item. */
  popFront(): Option<T> {
    const ring = this.#ring;
    return ring.isEmpty() ? MISS.none : some(ring.popFront());
  }

  /** Removes and returns the last item. */
  popBack(): Option<T> {
    const ring = this.#ring;
    return ring.isEmpty() ? MISS.none : some(ring.popBack());
  }

  /** Replaces the item at `index`, and returns the old one. */
  set(index: number, item: T): T {
    const position = itemIndex(index, this.size, "set an item");
    const old = this.#ring.at(position);
    this.#ring.put(position, item);
    return old;
  }

  /** Adds an item before the one at `index`, or at the back if that is `size`. */
  insert(index: number, item: T): void {
    this.#ring.insert(gapIndex(index, this.size, "insert an item"), item);
  }

  /** Removes and returns the item at `index`. */
  remove(index: number): T {
    const position = itemIndex(index, this.size, "remove an item");
    const item = this.#ring.at(position);
    this.#ring.cut(position, position + 1);
    return item;
  }

  /** Exchanges the items at two indexes. */
  swap(a: number, b: number): void {
    const first = itemIndex(a, this.size, "swap items");
    const second = itemIndex(b, this.size, "swap items");
    this.set(second, this.set(first, this.#ring.at(second)));
  }

  /** Moves the first `count` items, at most `size`, to the back. */
  rotateLeft(count: number): void {
    checkRotation(count, this.size, "rotate a Deque");
    const rest = this.size - count;
    if (count <= rest) {
      for (let i = 0; i < count; i++) this.pushBack(this.#ring.popFront());
    } else {
      for (let i = 0; i < rest; i++) this.pushFront(this.#ring.popBack());
    }
  }

  /** Moves the last `count` items, at most `size`, to the front. */
  rotateRight(count: number): void {
    checkRotation(count, this.size, "rotate a Deque");
    this.rotateLeft(this.size - count);
  }

  /** Adds the items at the back: all of them or, if their source throws, none. */
  extend(items: Iterable<T>): void {
    for (const item of arrayOf(items, "fill a Deque")) this.pushBack(item);
  }

  /**
   * Removes the items that fail `test`. If `test` throws, none is removed.
   *
   * @throws {TypeError} If `test` changes the deque.
   */
  retain(test: (item: T) => boolean): void {
    checkFunction(test, "filter a Deque");
    const kept = reworked(
      () => this.toArray(),
      "filter a Deque",
      (items) => items.filter((item) => test(item)),
    );
    this.clear();
    this.extend(kept);
  }

  /** Removes the range from `start` up to `end`, at once, and gives it. */
  drain(start: number = 0, end: number = this.size): Iter<T> {
    const [from, to] = gapRange([start, end], this.size, "drain a Deque");
    const removed = this.#ring.slice(from, to);
    this.#ring.cut(from, to);
    return Iter.from(removed);
  }

  /** Removes everything. */
  clear(): void {
    this.#ring = new PagedRing<T>();
  }

  /** The items, front to back. It reverses without a buffer. */
  iter(): Iter<T> {
    return Iter.from(indexed(() => this.size, (index) => this.#ring.at(index)));
  }

  /** Iterates over the items, front to back. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let index = 0; index < this.size; index++) yield this.#ring.at(index);
  }

  /** A shallow copy. */
  clone(): Deque<T> {
    return Deque.from(this);
  }

  /** Whether both hold the same items (SameValueZero) in the same order. */
  equals(other: Deque<T>): boolean {
    checkComparable(other, "Deque");
    return this.size === other.size && sameItems(this, other);
  }

  /** The items in a new array, front to back. */
  toArray(): T[] {
    return this.#ring.slice(0, this.size);
  }

  /** The items, front to back. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** A short description, such as `Deque[1, 2]`. */
  toString(): string {
    return toText(this, STYLE);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Deque",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });

  private static readonly plan = /* @__PURE__ */ addPlan(this);
}
