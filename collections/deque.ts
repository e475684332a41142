import { BRAND } from "../_brand.ts";
import { INSPECT } from "../_inspect.ts";
import { indexed, PLAN, type Plan, planOf } from "../_iter/plan.ts";
import { Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import { arrayOf, checkComparable, itemsInConstructor } from "./_arguments.ts";
import { exposeItems, reworked, sameItems } from "./_contents.ts";
import {
  checkRotation,
  gapIndex,
  gapRange,
  itemIndex,
  resolveIndex,
} from "./_index.ts";
import { type InspectArguments, toConsole, toText } from "./_print.ts";

const STYLE = { open: "Deque[", close: "]" };

// A buffer of at most this many slots is not worth giving back.
const SMALL_CAPACITY = 64;

// What a free slot holds; it is never read as an item. Unlike `undefined`, a
// zero lets the engine keep a buffer of numbers unboxed.
const FREE = 0 as never;

/**
 * A double-ended queue on a ring buffer, which grows and shrinks with its items.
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
  #buffer: T[] = [];
  #head = 0;
  #size = 0;

  /** An empty deque. */
  constructor() {
    if (arguments.length > 0) throw itemsInConstructor("Deque");
    exposeItems<Deque<T>>(this, Deque.prototype.toArray);
  }

  /** A deque of the items, with the first at the front. */
  static from<T>(items: Iterable<T>): Deque<T> {
    const deque = new Deque<T>();
    deque.#adopt(arrayOf(items, "fill a Deque"));
    return deque;
  }

  /** A deque of the arguments, with the first at the front. */
  static of<T>(...items: T[]): Deque<T> {
    return Deque.from(items);
  }

  /** The number of items. */
  get size(): number {
    return this.#size;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.#size === 0;
  }

  /** The first item. */
  front(): Option<T> {
    return this.#size === 0 ? None : Some(this.#buffer[this.#head]);
  }

  /** The last item. */
  back(): Option<T> {
    return this.#size === 0 ? None : Some(this.#at(this.#size - 1));
  }

  /** The item at `index`, where 0 is the front. */
  get(index: number): Option<T> {
    const position = resolveIndex(index, this.#size, "get an item");
    return position >= 0 && position < this.#size
      ? Some(this.#at(position))
      : None;
  }

  /** Whether `item` (SameValueZero) is there. */
  contains(item: T): boolean {
    return this.iter().contains(item);
  }

  /** Adds an item at the front. */
  pushFront(item: T): void {
    if (this.#size === this.#buffer.length) this.#resize();
    this.#head = (this.#head === 0 ? this.#buffer.length : this.#head) - 1;
    this.#buffer[this.#head] = item;
    this.#size++;
  }

  /** Adds an item at the back. */
  pushBack(item: T): void {
    if (this.#size === this.#buffer.length) this.#resize();
    this.#buffer[this.#slotOf(this.#size++)] = item;
  }

  /** Removes and returns the first item. */
  popFront(): Option<T> {
    return this.#size === 0 ? None : Some(this.#takeFront());
  }

  /** Removes and returns the last item. */
  popBack(): Option<T> {
    return this.#size === 0 ? None : Some(this.#takeBack());
  }

  /** Replaces the item at `index`, and returns the old one. */
  set(index: number, item: T): T {
    const slot = this.#slotOf(itemIndex(index, this.#size, "set an item"));
    const old = this.#buffer[slot];
    this.#buffer[slot] = item;
    return old;
  }

  /** Adds an item before the one at `index`, or at the back if that is `size`. */
  insert(index: number, item: T): void {
    const size = this.#size;
    const position = gapIndex(index, size, "insert an item");
    if (position < size - position) {
      this.pushFront(item);
      this.#move(1, position + 1, -1);
    } else {
      this.pushBack(item);
      this.#move(position, size, 1);
    }
    this.#buffer[this.#slotOf(position)] = item;
  }

  /** Removes and returns the item at `index`. */
  remove(index: number): T {
    const position = itemIndex(index, this.#size, "remove an item");
    const item = this.#at(position);
    this.#cut(position, position + 1);
    return item;
  }

  /** Exchanges the items at two indexes. */
  swap(a: number, b: number): void {
    const first = itemIndex(a, this.#size, "swap items");
    const second = itemIndex(b, this.#size, "swap items");
    this.set(second, this.set(first, this.#at(second)));
  }

  /** Moves the first `count` items, at most `size`, to the back. */
  rotateLeft(count: number): void {
    checkRotation(count, this.#size, "rotate a Deque");
    const rest = this.#size - count;
    if (count <= rest) {
      for (let i = 0; i < count; i++) this.pushBack(this.#takeFront());
    } else {
      for (let i = 0; i < rest; i++) this.pushFront(this.#takeBack());
    }
  }

  /** Moves the last `count` items, at most `size`, to the front. */
  rotateRight(count: number): void {
    checkRotation(count, this.#size, "rotate a Deque");
    this.rotateLeft(this.#size - count);
  }

  /** Adds the items at the back: all of them or, if their source throws, none. */
  extend(items: Iterable<T>): void {
    for (const item of arrayOf(items, "fill a Deque")) this.pushBack(item);
  }

  /**
   * Removes the items that fail `test`. If `test` throws, none is removed.
   *
   * @throws {TypeError} If `test` changes the size of the deque.
   */
  retain(test: (item: T) => boolean): void {
    this.#adopt(reworked(this, "filter a Deque", (all) => all.filter(test)));
  }

  /** Removes the range from `start` up to `end`, at once, and gives it. */
  drain(start: number = 0, end: number = this.size): Iter<T> {
    const [from, to] = gapRange([start, end], this.#size, "drain a Deque");
    const removed = this.#slice(from, to);
    if (from < to) this.#cut(from, to);
    return Iter.from(removed);
  }

  /** Removes everything. */
  clear(): void {
    this.#adopt([]);
  }

  /** The items, front to back. It reverses without a buffer. */
  iter(): Iter<T> {
    return Iter.from(indexed(() => this.#size, (index) => this.#at(index)));
  }

  /** Iterates over the items, front to back. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let index = 0; index < this.#size; index++) yield this.#at(index);
  }

  /** A shallow copy. */
  clone(): Deque<T> {
    return Deque.from(this.toArray());
  }

  /** Whether both hold the same items (SameValueZero) in the same order. */
  equals(other: Deque<T>): boolean {
    checkComparable(other, "Deque");
    return this.size === other.size && sameItems(this, other);
  }

  /** The items in a new array, front to back. */
  toArray(): T[] {
    return this.#slice(0, this.#size);
  }

  /** The items, front to back. */
  toJSON(): T[] {
    return this.toArray();
  }

  /** A short description, such as `Deque[1, 2]`. */
  toString(): string {
    return toText(this, STYLE);
  }

  /** @internal */
  [INSPECT](...args: InspectArguments): string {
    return toConsole(this, STYLE, args);
  }

  /** @internal */
  [PLAN](): Plan {
    return planOf(this.iter());
  }

  /** @internal */
  get [BRAND](): string {
    return "Deque";
  }

  #slotOf(position: number): number {
    const slot = this.#head + position;
    return slot < this.#buffer.length ? slot : slot - this.#buffer.length;
  }

  #at(position: number): T {
    return this.#buffer[this.#slotOf(position)];
  }

  #takeFront(): T {
    const slot = this.#head;
    this.#head = this.#slotOf(1);
    return this.#vacate(slot);
  }

  #takeBack(): T {
    return this.#vacate(this.#slotOf(this.#size - 1));
  }

  #vacate(slot: number): T {
    const buffer = this.#buffer;
    const item = buffer[slot];
    buffer[slot] = FREE;
    if (--this.#size < buffer.length >> 3 && buffer.length > SMALL_CAPACITY) {
      this.#resize();
    }
    return item;
  }

  /** Moves the items from `start` up to `end` along by `distance`. */
  #move(start: number, end: number, distance: number): void {
    for (let done = 0; done < end - start; done++) {
      const from = distance < 0 ? start + done : end - 1 - done;
      this.#buffer[this.#slotOf(from + distance)] = this.#at(from);
    }
  }

  /** Removes a range by moving the shorter side over it. */
  #cut(start: number, end: number): void {
    const count = end - start;
    if (start < this.#size - end) {
      this.#move(0, start, count);
      for (let i = 0; i < count; i++) this.#takeFront();
    } else {
      this.#move(end, this.#size, -count);
      for (let i = 0; i < count; i++) this.#takeBack();
    }
  }

  #slice(start: number, end: number): T[] {
    const buffer = this.#buffer;
    const first = this.#slotOf(start);
    const last = first + end - start;
    return last <= buffer.length
      ? buffer.slice(first, last)
      : buffer.slice(first).concat(buffer.slice(0, last - buffer.length));
  }

  // Grows at the rate of a native array, and so takes no more memory than one.
  #resize(): void {
    const size = this.#size;
    const old = this.#buffer;
    const buffer = new Array<T>(size + 1 + ((size + 1) >> 1) + 16);
    for (let index = 0, slot = this.#head; index < size; index++) {
      buffer[index] = old[slot];
      if (++slot === old.length) slot = 0;
    }
    this.#buffer = buffer;
    this.#head = 0;
  }

  #adopt(items: T[]): void {
    this.#buffer = items;
    this.#head = 0;
    this.#size = items.length;
  }
}
