import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type { Compare } from "../cmp.ts";
import type { Iter } from "../iter.ts";
import type { Option } from "../option.ts";
import {
  addPlan,
  checkComparable,
  checkIterable,
  iterOf,
} from "./_arguments.ts";
import { exposeItems } from "./_contents.ts";
import { keysToJson, restoreKeys, type TaggedJson } from "./_json.ts";
import { toConsole, toText } from "./_print.ts";
import { type RangeBounds, walk } from "./_range.ts";
import { FIRST, LAST, Tree } from "./_tree.ts";

const STYLE = { open: "SortedSet{", close: "}" };
const SEARCH = "search a SortedSet";

/**
 * A set that keeps its items in order, and finds those near an item or between
 * two. Items that tie are the same item, and the first that was inserted stays.
 *
 * ```ts
 * import { Some, SortedSet } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const sizes = SortedSet.of(44, 38, 41, 38);
 *
 * assertEquals([...sizes], [38, 41, 44]);
 * assertEquals(sizes.range({ gte: 40 }).first(), Some(41));
 * ```
 *
 * The set operations take any iterable, and judge its items by this set's
 * comparator, which a new set has too.
 *
 * | Operation                                             | Time                  |
 * | ----------------------------------------------------- | --------------------- |
 * | insert, remove, contains                              | O(log n)              |
 * | first, last, popFirst, popLast                        | O(log n)              |
 * | k items of a range, from either end                   | O(log n + k)          |
 * | containsAny, containsAll, isSuperset, isDisjoint of m | O(m log n)            |
 * | isSubset, and the operations that give a new set      | O((n + m) log(n + m)) |
 * | from, retain, clone, equals                           | O(n log n)            |
 *
 * Iteration is live: each step gives the item that then follows the last one
 * given. If the comparator throws, the set stays as it was. Do not change an
 * item's place in the order while the set holds it, or an iteration stands at it.
 */
export class SortedSet<T> implements Iterable<T> {
  readonly #tree: Tree<T, undefined>;

  /** An empty set, by default in natural order. */
  constructor(compare?: Compare<T>) {
    this.#tree = new Tree("SortedSet", compare);
    exposeItems<SortedSet<T>>(this, this.#items);
  }

  /** A set of the items. It also restores what `JSON.parse` makes of a set's JSON. */
  static from<T>(
    items: Iterable<T> | TaggedJson,
    compare?: Compare<T>,
  ): SortedSet<T> {
    const set = new SortedSet(compare);
    set.extend(restoreKeys(items));
    return set;
  }

  /** A set of the arguments, in natural order. */
  static of<T>(...items: T[]): SortedSet<T> {
    return SortedSet.from(items);
  }

  /** The number of items. */
  get size(): number {
    return this.#tree.size;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.#tree.size === 0;
  }

  /** Whether `item` is there. */
  contains(item: T): boolean {
    return this.#tree.has(item);
  }

  /** Whether at least one of the items is there. */
  containsAny(items: Iterable<T>): boolean {
    return iterOf(items, SEARCH).any((item) => this.contains(item));
  }

  /** Whether every one of the items is there. */
  containsAll(items: Iterable<T>): boolean {
    return iterOf(items, SEARCH).all((item) => this.contains(item));
  }

  /** The least item. */
  first(): Option<T> {
    return this.#tree.pair(FIRST).map(keyOf);
  }

  /** The greatest item. */
  last(): Option<T> {
    return this.#tree.pair(LAST).map(keyOf);
  }

  /** Adds an item, and returns whether it is new. If not, the old one stays. */
  insert(item: T): boolean {
    return this.#tree.insert(item, undefined).isNone();
  }

  /** Removes an item, and returns whether it was there. */
  remove(item: T): boolean {
    return this.#tree.remove(item).isSome();
  }

  /** Removes and returns the least item. */
  popFirst(): Option<T> {
    return this.#tree.pop(FIRST).map(keyOf);
  }

  /** Removes and returns the greatest item. */
  popLast(): Option<T> {
    return this.#tree.pop(LAST).map(keyOf);
  }

  /** Inserts each item. If the comparator throws, the earlier ones stay. */
  extend(items: Iterable<T>): void {
    checkIterable(items, "fill a SortedSet");
    for (const item of items) this.insert(item);
  }

  /** Removes the items that fail `test`. */
  retain(test: (item: T) => boolean): void {
    checkFunction(test, "filter a SortedSet");
    for (const item of this) if (!test(item)) this.remove(item);
  }

  /** Removes everything. */
  clear(): void {
    this.#tree.clear();
  }

  /** A new set of the items that are in either. */
  union(other: Iterable<T>): SortedSet<T> {
    const union = this.clone();
    union.extend(other);
    return union;
  }

  /** A new set of the items that are in both. */
  intersection(other: Iterable<T>): SortedSet<T> {
    const others = this.#comparable(other);
    return this.#filter((item) => others.contains(item));
  }

  /** A new set of the items that are not in `other`. */
  difference(other: Iterable<T>): SortedSet<T> {
    const others = this.#comparable(other);
    return this.#filter((item) => !others.contains(item));
  }

  /** A new set of the items that are in exactly one of the two. */
  symmetricDifference(other: Iterable<T>): SortedSet<T> {
    const difference = this.clone();
    for (const item of this.#comparable(other)) {
      if (!difference.remove(item)) difference.insert(item);
    }
    return difference;
  }

  /** Whether every item is in `other`. */
  isSubset(other: Iterable<T>): boolean {
    return this.#comparable(other).containsAll(this);
  }

  /** Whether every item of `other` is here. */
  isSuperset(other: Iterable<T>): boolean {
    return this.containsAll(other);
  }

  /** Whether no item is in both. */
  isDisjoint(other: Iterable<T>): boolean {
    return !this.containsAny(other);
  }

  /**
   * The items within `bounds`, in order. `rev()` needs no buffer, so the nearest
   * item at or below `x` is `range({ lte: x }).rev().first()`, in O(log n).
   *
   * @throws {TypeError} On an unknown bound, and on two for the same end.
   */
  range(bounds: RangeBounds<T>): Iter<T> {
    return walk(this.#tree, "keys", bounds);
  }

  /** The items, least first. */
  iter(): Iter<T> {
    return walk(this.#tree, "keys");
  }

  /** Iterates over the items, least first. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.iter()[Symbol.iterator]();
  }

  /** A shallow copy, with the same comparator. */
  clone(): SortedSet<T> {
    return this.#filter(() => true);
  }

  /** Whether each contains every item of the other. */
  equals(other: SortedSet<T>): boolean {
    checkComparable(other, "SortedSet");
    // Both ways, because the two may have different comparators.
    return this.size === other.size && this.containsAll(other) &&
      other.containsAll(this);
  }

  /** A native copy, in order, which tells objects apart by identity. */
  toSet(): Set<T> {
    return new Set(this);
  }

  /**
   * The items, least first, in a `HashSet`'s JSON form. `from` needs the
   * comparator again.
   *
   * @throws {TypeError} On an item that could not be restored.
   */
  toJSON(): T[] | TaggedJson {
    return keysToJson(this.#items());
  }

  /** A short description, such as `SortedSet{1, 2}`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #items(): T[] {
    return this.iter().collect();
  }

  #filter(test: (item: T) => boolean): SortedSet<T> {
    const set = new SortedSet(this.#tree.compare);
    for (const item of this) if (test(item)) set.#tree.append(item, undefined);
    return set;
  }

  /** `other` as a set in this one's order. */
  #comparable(other: Iterable<T>): SortedSet<T> {
    const { compare } = this.#tree;
    return other instanceof SortedSet && other.#tree.compare === compare
      ? other
      : SortedSet.from(iterOf(other, SEARCH), compare);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "SortedSet",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });

  private static readonly plan = /* @__PURE__ */ addPlan(this);
}

function keyOf<T>([key]: [T, undefined]): T {
  return key;
}
