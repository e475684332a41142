import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type { Compare } from "../cmp.ts";
import type { Iter } from "../iter.ts";
import type { Option } from "../option.ts";
import { addPlan, checkComparable } from "./_arguments.ts";
import { exposeItems } from "./_contents.ts";
import type { TaggedJson } from "./_json.ts";
import {
  forEachPair,
  hasPairs,
  pairsOfRecord,
  pairsToJson,
  recordOf,
  restorePairs,
} from "./_pairs.ts";
import { showPair, toConsole, toText } from "./_print.ts";
import { type RangeBounds, walk } from "./_range.ts";
import { type EntryStore, TableEntry } from "./_table_entry.ts";
import { FIRST, LAST, Tree } from "./_tree.ts";
import type { Entry } from "./entry.ts";

const STYLE = { open: "SortedMap{", close: "}", item: showPair };
const FILL = "fill a SortedMap";

/**
 * A map that keeps its keys in order, and finds those near a key or between two.
 * Keys that tie are the same key, and the first that was inserted stays.
 *
 * ```ts
 * import { Some, SortedMap } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const grades = SortedMap.from([[90, "A"], [0, "F"], [70, "C"], [80, "B"]]);
 *
 * assertEquals(grades.keys().collect(), [0, 70, 80, 90]);
 * assertEquals(grades.range({ lte: 85 }).rev().first(), Some([80, "B"]));
 * ```
 *
 * | Operation                                   | Time         |
 * | ------------------------------------------- | ------------ |
 * | get, insert, remove, contains, entry        | O(log n)     |
 * | first, last, popFirst, popLast              | O(log n)     |
 * | k pairs of a range, from either end         | O(log n + k) |
 * | from, retain, filter, mapValues, clone, equals | O(n log n)   |
 *
 * Iteration is live: each step gives the key that then follows the last one
 * given. If the comparator throws, the map stays as it was. Do not change a key
 * object while the map holds it, or while an iteration stands at it.
 */
export class SortedMap<K, V> implements Iterable<[K, V]> {
  readonly #tree: Tree<K, V>;

  /** An empty map, by default in natural order. */
  constructor(compare?: Compare<K>) {
    this.#tree = new Tree("SortedMap", compare);
    exposeItems<SortedMap<K, V>>(this, this.#pairs);
  }

  /**
   * A map of `[key, value]` pairs, of which the last for a key wins. It also
   * restores what `JSON.parse` makes of a map's JSON.
   */
  static from<K, V>(
    pairs: Iterable<readonly [K, V]> | TaggedJson,
    compare?: Compare<K>,
  ): SortedMap<K, V> {
    const map = new SortedMap<K, V>(compare);
    map.extend(restorePairs(pairs, FILL));
    return map;
  }

  /**
   * A map of a record's own enumerable string keys, even `__proto__`.
   *
   * @throws {TypeError} Unless `record` is a plain object.
   */
  static fromRecord<R extends object>(
    record: R,
    compare?: Compare<string>,
  ): SortedMap<string, R[keyof R & (string | number)]> {
    return SortedMap.from(pairsOfRecord(record, FILL), compare);
  }

  /** The number of keys. */
  get size(): number {
    return this.#tree.size;
  }

  /** Whether there are no keys. */
  isEmpty(): boolean {
    return this.#tree.size === 0;
  }

  /** The value of `key`. */
  get(key: K): Option<V> {
    return this.#tree.get(key);
  }

  /** Whether `key` is there. */
  contains(key: K): boolean {
    return this.#tree.has(key);
  }

  /** The pair with the least key. */
  first(): Option<[K, V]> {
    return this.#tree.pair(FIRST);
  }

  /** The pair with the greatest key. */
  last(): Option<[K, V]> {
    return this.#tree.pair(LAST);
  }

  /** Stores a value, and returns the old one. */
  insert(key: K, value: V): Option<V> {
    return this.#tree.insert(key, value);
  }

  /** Removes `key`, and returns its value. */
  remove(key: K): Option<V> {
    return this.#tree.remove(key);
  }

  /** Removes and returns the pair with the least key. */
  popFirst(): Option<[K, V]> {
    return this.#tree.pop(FIRST);
  }

  /** Removes and returns the pair with the greatest key. */
  popLast(): Option<[K, V]> {
    return this.#tree.pop(LAST);
  }

  /** The place of `key`, to read, fill or change in one go. */
  entry(key: K): Entry<K, V> {
    // The one class has the methods of both variants.
    return new TableEntry(new TreeStore(this.#tree), key) as Entry<K, V>;
  }

  /** Inserts each pair. If the comparator throws, the earlier ones stay. */
  extend(pairs: Iterable<readonly [K, V]>): void {
    forEachPair(pairs, FILL, (key, value) => this.#tree.insert(key, value));
  }

  /** Removes the pairs that fail `test`. */
  retain(test: (key: K, value: V) => boolean): void {
    checkFunction(test, "filter a SortedMap");
    for (const [key, value] of this) if (!test(key, value)) this.remove(key);
  }

  /** Removes everything. */
  clear(): void {
    this.#tree.clear();
  }

  /** A new map of the pairs that pass `test`. */
  filter(test: (key: K, value: V) => boolean): SortedMap<K, V> {
    checkFunction(test, "filter a SortedMap");
    const map = new SortedMap<K, V>(this.#tree.compare);
    for (const [key, value] of this) {
      if (test(key, value)) map.#tree.append(key, value);
    }
    return map;
  }

  /** A new map of the same keys, with what `f` makes of each value. */
  mapValues<U>(f: (value: V) => U): SortedMap<K, U> {
    checkFunction(f, "map the values of a SortedMap");
    const map = new SortedMap<K, U>(this.#tree.compare);
    for (const [key, value] of this) map.#tree.append(key, f(value));
    return map;
  }

  /**
   * The pairs whose keys are within `bounds`, in order. `rev()` needs no buffer,
   * so the nearest key on either side is found in O(log n).
   *
   * ```ts
   * import { Some, SortedMap } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const trains = SortedMap.from([[905, "local"], [930, "fast"], [1005, "local"]]);
   *
   * assertEquals(trains.range({ gte: 900, lt: 1000 }).count(), 2);
   * assertEquals(trains.range({ gt: 905 }).first(), Some([930, "fast"]));
   * assertEquals(trains.range({ lt: 930 }).rev().first(), Some([905, "local"]));
   * ```
   *
   * @throws {TypeError} On an unknown bound, and on two for the same end.
   */
  range(bounds: RangeBounds<K>): Iter<[K, V]> {
    return walk(this.#tree, "pairs", bounds);
  }

  /** The `[key, value]` pairs, least key first. */
  iter(): Iter<[K, V]> {
    return walk(this.#tree, "pairs");
  }

  /** The keys, least first. */
  keys(): Iter<K> {
    return walk(this.#tree, "keys");
  }

  /** The values, in the order of their keys. */
  values(): Iter<V> {
    return walk(this.#tree, "values");
  }

  /** Iterates over the `[key, value]` pairs, least key first. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.iter()[Symbol.iterator]();
  }

  /** A shallow copy, with the same comparator. */
  clone(): SortedMap<K, V> {
    return this.mapValues((value) => value);
  }

  /** Whether both have the same keys with the same values (SameValueZero). */
  equals(other: SortedMap<K, V>): boolean {
    checkComparable(other, "SortedMap");
    // Both ways, because the two may have different comparators.
    return this.size === other.size &&
      hasPairs(other, (key) => this.get(key)) &&
      hasPairs(this, (key) => other.get(key));
  }

  /** A native copy, in order, which tells object keys apart by identity. */
  toMap(): Map<K, V> {
    return new Map(this);
  }

  /**
   * A plain object with a field for each key, even `__proto__`. As in any
   * object, integer keys come first.
   *
   * @throws {TypeError} On a key that is neither a string nor a number, and on
   * two that name the same field.
   */
  toRecord(this: SortedMap<string | number, V>): Record<string, V> {
    return recordOf(this.toMap());
  }

  /**
   * The pairs, least key first, in a `HashMap`'s JSON form. `from` needs the
   * comparator again.
   *
   * @throws {TypeError} On a key that could not be restored.
   */
  toJSON(): [K, V][] | TaggedJson {
    return pairsToJson(this.#pairs());
  }

  /** A short description, such as `SortedMap{"a" => 1}`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #pairs(): [K, V][] {
    return this.iter().collect();
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "SortedMap",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });

  private static readonly plan = /* @__PURE__ */ addPlan(this);
}

/** A tree as one entry sees it. It keeps what `find` found, to search only once. */
class TreeStore<K, V> implements EntryStore<K, V> {
  readonly #tree: Tree<K, V>;
  #found: [K, V] | undefined;

  constructor(tree: Tree<K, V>) {
    this.#tree = tree;
  }

  get version(): number {
    return this.#tree.version;
  }

  find(key: K): K {
    this.#found = this.#tree.pair(key).unwrapOr(undefined);
    return this.#found ? this.#found[0] : key;
  }

  get(): V | undefined {
    return this.#found?.[1];
  }

  isPresent(): boolean {
    return this.#found !== undefined;
  }

  add(key: K): K {
    return key;
  }

  set(key: K, value: V): void {
    this.#tree.insert(key, value);
  }

  delete(key: K): void {
    this.#tree.remove(key);
  }
}
