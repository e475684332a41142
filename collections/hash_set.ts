import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { Iter } from "../iter.ts";
import { checkComparable, checkIterable, iterOf } from "./_arguments.ts";
import { keysToJson, restoreKeys, type TaggedJson } from "./_json.ts";
import { type KeyIndex, keyIndexFor, type KeyOptions } from "./_key_index.ts";
import { toConsole, toText } from "./_print.ts";

const STYLE = { open: "HashSet{", close: "}" };

/**
 * A set that keeps insertion order and can compare tuples and objects by value.
 *
 * The set operations take any iterable, and judge its items by this set's `key`
 * function. A new set has that function too, and this set's items come first.
 *
 * | Operation                                             | Time         |
 * | ----------------------------------------------------- | ------------ |
 * | insert, remove, contains                              | O(1) average |
 * | containsAny, containsAll, isSuperset, isDisjoint of m | O(m)         |
 * | isSubset, and the operations that give a new set      | O(n + m)     |
 * | retain, clone, equals                                 | O(n)         |
 *
 * Iteration is live, as with a native `Set`: it visits an item that is inserted
 * meanwhile, and not one that is removed before its turn. With a `key` function,
 * do not change an item in a way that changes its key.
 *
 * ```ts
 * import { HashSet } from "@ochre/std";
 * import { assert, assertEquals } from "@std/assert";
 *
 * assertEquals(HashSet.of(1, 2, 3).difference([2]), HashSet.of(1, 3));
 *
 * const visited = new HashSet<[number, number]>({ key: String });
 * assert(visited.insert([0, 1]));
 * assert(!visited.insert([0, 1]));
 * ```
 */
export class HashSet<T> implements Iterable<T> {
  // An own field, for deep equality.
  private readonly items: Set<T> = new Set();
  readonly #index: KeyIndex<T> | undefined;

  /** An empty set. */
  constructor(options?: KeyOptions<T>) {
    this.#index = keyIndexFor(options, "HashSet");
  }

  /** A set of the items. It also restores what `JSON.parse` makes of a set's JSON. */
  static from<T>(
    items: Iterable<T> | TaggedJson,
    options?: KeyOptions<T>,
  ): HashSet<T> {
    const set = new HashSet(options);
    set.extend(restoreKeys(items));
    return set;
  }

  /** A set of the arguments. */
  static of<T>(...items: T[]): HashSet<T> {
    return HashSet.from(items);
  }

  /** The number of items. */
  get size(): number {
    return this.items.size;
  }

  /** Whether there are no items. */
  isEmpty(): boolean {
    return this.items.size === 0;
  }

  /** Whether `item` is there. */
  contains(item: T): boolean {
    return this.items.has(this.#index ? this.#index.find(item) : item);
  }

  /** Whether at least one of the items is there. */
  containsAny(items: Iterable<T>): boolean {
    return iterOf(items, "search a HashSet").any((item) => this.contains(item));
  }

  /** Whether every one of the items is there. */
  containsAll(items: Iterable<T>): boolean {
    return iterOf(items, "search a HashSet").all((item) => this.contains(item));
  }

  /** Adds an item, and returns whether it is new. If not, the old one stays. */
  insert(item: T): boolean {
    const { size } = this.items;
    return this.items.add(this.#index ? this.#index.add(item) : item).size >
      size;
  }

  /** Removes an item, and returns whether it was there. */
  remove(item: T): boolean {
    if (!this.#index) return this.items.delete(item);
    const stored = this.#index.find(item);
    this.#index.delete(item);
    return this.items.delete(stored);
  }

  /** Inserts each item. */
  extend(items: Iterable<T>): void {
    checkIterable(items, "fill a HashSet");
    for (const item of items) this.insert(item);
  }

  /** Removes the items that fail `test`. */
  retain(test: (item: T) => boolean): void {
    checkFunction(test, "filter a HashSet");
    for (const item of this.items) if (!test(item)) this.remove(item);
  }

  /** Removes everything. */
  clear(): void {
    this.#index?.clear();
    this.items.clear();
  }

  /** A new set of the items that are in either. */
  union(other: Iterable<T>): HashSet<T> {
    const union = this.clone();
    union.extend(other);
    return union;
  }

  /** A new set of the items that are in both. */
  intersection(other: Iterable<T>): HashSet<T> {
    const others = this.#comparable(other);
    return this.#derive(this.iter().filter((item) => others.contains(item)));
  }

  /** A new set of the items that are not in `other`. */
  difference(other: Iterable<T>): HashSet<T> {
    const others = this.#comparable(other);
    return this.#derive(this.iter().filter((item) => !others.contains(item)));
  }

  /** A new set of the items that are in exactly one of the two. */
  symmetricDifference(other: Iterable<T>): HashSet<T> {
    const others = this.#comparable(other);
    const difference = this.difference(others);
    difference.extend(others.iter().filter((item) => !this.contains(item)));
    return difference;
  }

  /** Whether every item is in `other`. */
  isSubset(other: Iterable<T>): boolean {
    return this.#comparable(other).containsAll(this.items);
  }

  /** Whether every item of `other` is here. */
  isSuperset(other: Iterable<T>): boolean {
    return this.containsAll(other);
  }

  /** Whether no item is in both. */
  isDisjoint(other: Iterable<T>): boolean {
    return !this.containsAny(other);
  }

  /** The items, in order. */
  iter(): Iter<T> {
    return Iter.from(this.items);
  }

  /** Iterates over the items, in order. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.items.values();
  }

  /** A shallow copy, with the same `key` function. */
  clone(): HashSet<T> {
    return this.#derive(this.items);
  }

  /** Whether each contains every item of the other, in any order. */
  equals(other: HashSet<T>): boolean {
    checkComparable(other, "HashSet");
    // Both ways, because the two may have different `key` functions.
    return this.size === other.size && this.containsAll(other) &&
      other.containsAll(this);
  }

  /** A native copy, which tells objects apart by identity. */
  toSet(): Set<T> {
    return new Set(this.items);
  }

  /**
   * An array of the items or, if JSON would drop or change one, a
   * {@linkcode TaggedJson}.
   *
   * @throws {TypeError} On an item that could not be restored: a symbol, a
   * function, an instance of a class other than `Date`, or a cycle.
   */
  toJSON(): T[] | TaggedJson {
    return keysToJson([...this.items]);
  }

  /** A short description, such as `HashSet{1, 2}`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #derive(items: Iterable<T>): HashSet<T> {
    const set = new HashSet({ key: this.#index?.key });
    set.extend(items);
    return set;
  }

  /** `other` as a set that tells items apart as this one does. */
  #comparable(other: Iterable<T>): HashSet<T> {
    return other instanceof HashSet && other.#index?.key === this.#index?.key
      ? other
      : this.#derive(other);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "HashSet",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });
}
