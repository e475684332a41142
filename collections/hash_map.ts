import { checkComparator, checkFunction } from "../_internal/base/check.ts";
import { natural } from "../_internal/base/cmp.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type { Compare } from "../cmp.ts";
import { Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import { checkComparable } from "./_arguments.ts";
import { checkUnchanged } from "./_contents.ts";
import type { TaggedJson } from "./_json.ts";
import { keyIndexFor, type KeyOptions } from "./_key_index.ts";
import {
  forEachPair,
  hasPairs,
  pairsOfRecord,
  pairsToJson,
  recordOf,
  restorePairs,
} from "./_pairs.ts";
import { showPair, toConsole, toText } from "./_print.ts";
import { Table } from "./_table.ts";
import { TableEntry } from "./_table_entry.ts";
import type { Entry } from "./entry.ts";

const STYLE = { open: "HashMap{", close: "}", item: showPair };

/**
 * A map that keeps insertion order, tells a missing key from an `undefined`
 * value, and can compare tuple and object keys by value.
 *
 * | Operation                                  | Time         |
 * | ------------------------------------------ | ------------ |
 * | get, insert, remove, contains, entry       | O(1) average |
 * | retain, filter, mapValues, clone, equals   | O(n)         |
 * | sortBy, sortByKey, sortByValue             | O(n log n)   |
 *
 * Iteration is live, as with a native `Map`: it visits a key that is inserted
 * meanwhile, and not one that is removed before its turn. Sorting inserts every
 * key anew. Do not change a key object while the map holds it.
 *
 * ```ts
 * import { HashMap, None, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const counts = new HashMap<string, number>();
 * for (const word of ["to", "be", "to"]) {
 *   counts.entry(word).andModify((count) => count + 1).orInsert(1);
 * }
 * assertEquals(counts.get("to"), Some(2));
 * assertEquals(counts.get("or"), None);
 *
 * const board = new HashMap<[number, number], string>({ key: String });
 * board.insert([0, 4], "king");
 * assertEquals(board.get([0, 4]), Some("king"));
 * ```
 */
export class HashMap<K, V> implements Iterable<[K, V]> {
  // An own field, for deep equality. Writes go through the table.
  private readonly items: ReadonlyMap<K, V>;
  readonly #table: Table<K, V>;

  /** An empty map. */
  constructor(options?: KeyOptions<K>) {
    this.#table = new Table(keyIndexFor(options, "HashMap"));
    this.items = this.#table.map;
  }

  /**
   * A map of `[key, value]` pairs, of which the last for a key wins. It also
   * restores what `JSON.parse` makes of a map's JSON.
   */
  static from<K, V>(
    pairs: Iterable<readonly [K, V]> | TaggedJson,
    options?: KeyOptions<K>,
  ): HashMap<K, V> {
    const map = new HashMap<K, V>(options);
    map.extend(restorePairs(pairs, "fill a HashMap"));
    return map;
  }

  /**
   * A map of a record's own enumerable string keys, even `__proto__`, in the
   * order of `Object.entries`.
   *
   * ```ts
   * import { HashMap, None } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = HashMap.fromRecord({ http: 80 });
   * assertEquals(ports.get("constructor"), None);
   *
   * ports.insert("ssh", 22);
   * assertEquals(ports.toRecord(), { http: 80, ssh: 22 });
   * ```
   *
   * @throws {TypeError} Unless `record` is a plain object.
   */
  static fromRecord<R extends object>(
    record: R,
  ): HashMap<string, R[keyof R & (string | number)]> {
    return HashMap.from(pairsOfRecord(record, "fill a HashMap"));
  }

  /** The number of keys. */
  get size(): number {
    return this.items.size;
  }

  /** Whether there are no keys. */
  isEmpty(): boolean {
    return this.items.size === 0;
  }

  /** The value of `key`. */
  get(key: K): Option<V> {
    const table = this.#table;
    const stored = table.find(key);
    const value = this.items.get(stored);
    return table.isPresent(stored, value) ? Some(value) : None;
  }

  /** Whether `key` is there. */
  contains(key: K): boolean {
    return this.items.has(this.#table.find(key));
  }

  /** Stores a value, and returns the old one. A known key keeps its place. */
  insert(key: K, value: V): Option<V> {
    const table = this.#table;
    const stored = table.add(key);
    const old = this.items.get(stored);
    const wasPresent = table.isPresent(stored, old);
    table.set(stored, value);
    return wasPresent ? Some(old) : None;
  }

  /** Removes `key`, and returns its value. */
  remove(key: K): Option<V> {
    const table = this.#table;
    const stored = table.find(key);
    const old = this.items.get(stored);
    if (!table.isPresent(stored, old)) return None;
    table.delete(stored);
    return Some(old);
  }

  /**
   * The place of `key`, to read, fill or change in one go.
   *
   * ```ts
   * import { HashMap, Some } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const byLength = new HashMap<number, string[]>();
   * for (const word of ["ox", "hen", "cat"]) {
   *   byLength.entry(word.length).orInsertWith(() => []).push(word);
   * }
   * assertEquals(byLength.get(3), Some(["hen", "cat"]));
   * ```
   */
  entry(key: K): Entry<K, V> {
    // The one class has the methods of both variants.
    return new TableEntry(this.#table, key) as Entry<K, V>;
  }

  /** Inserts each `[key, value]` pair. */
  extend(pairs: Iterable<readonly [K, V]>): void {
    const table = this.#table;
    forEachPair(
      pairs,
      "fill a HashMap",
      (key, value) => table.set(table.add(key), value),
    );
  }

  /** Removes the pairs that fail `test`. */
  retain(test: (key: K, value: V) => boolean): void {
    checkFunction(test, "filter a HashMap");
    for (const [key, value] of this.items) {
      if (!test(key, value)) this.remove(key);
    }
  }

  /** Removes everything. */
  clear(): void {
    this.#table.clear();
  }

  /** A new map of the pairs that pass `test`. */
  filter(test: (key: K, value: V) => boolean): HashMap<K, V> {
    checkFunction(test, "filter a HashMap");
    return this.#derive(this.iter().filter(([key, value]) => test(key, value)));
  }

  /** A new map of the same keys, with what `f` makes of each value. */
  mapValues<U>(f: (value: V) => U): HashMap<K, U> {
    checkFunction(f, "map the values of a HashMap");
    return this.#derive(
      this.iter().map(([key, value]): [K, U] => [key, f(value)]),
    );
  }

  /**
   * Sorts the pairs in place, stably. If `compare` throws, nothing changes.
   *
   * @throws {TypeError} If `compare` changes the map.
   */
  sortBy(compare: Compare<readonly [K, V]>): void {
    checkComparator(compare, "sort a HashMap");
    const table = this.#table;
    const { version } = table;
    const pairs = [...this.items].sort(compare);
    checkUnchanged(table.version === version, "sort a HashMap");
    table.map.clear();
    for (const [key, value] of pairs) table.set(key, value);
  }

  /**
   * Sorts in place by the map's keys, by default in natural order. Unlike
   * `Vec.sortByKey`, it takes a comparator: `Cmp.by((key) => key.length)`.
   */
  sortByKey(compare: Compare<K> = natural): void {
    checkComparator(compare, "sort a HashMap");
    this.sortBy((a, b) => compare(a[0], b[0]));
  }

  /**
   * Sorts in place by value, by default in natural order.
   *
   * ```ts
   * import { Cmp, HashMap } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const votes = HashMap.from([["tea", 9], ["coffee", 10]]);
   * votes.sortByValue(Cmp.reverse());
   * assertEquals(votes.keys().collect(), ["coffee", "tea"]);
   * ```
   */
  sortByValue(compare: Compare<V> = natural): void {
    checkComparator(compare, "sort a HashMap");
    this.sortBy((a, b) => compare(a[1], b[1]));
  }

  /** The `[key, value]` pairs, in order. */
  iter(): Iter<[K, V]> {
    return Iter.from(this.items);
  }

  /** The keys, in order. */
  keys(): Iter<K> {
    return Iter.from<K>({ [Symbol.iterator]: () => this.items.keys() });
  }

  /** The values, in order. */
  values(): Iter<V> {
    return Iter.from<V>({ [Symbol.iterator]: () => this.items.values() });
  }

  /** Iterates over the `[key, value]` pairs, in order. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.items.entries();
  }

  /** A shallow copy, with the same `key` function. */
  clone(): HashMap<K, V> {
    return this.#derive(this.items);
  }

  /** Whether both have the same keys with the same values, in any order. */
  equals(other: HashMap<K, V>): boolean {
    checkComparable(other, "HashMap");
    // Both ways, because the two may have different `key` functions.
    return this.size === other.size &&
      hasPairs(other, (key) => this.get(key)) &&
      hasPairs(this, (key) => other.get(key));
  }

  /** A native copy, which tells object keys apart by identity. */
  toMap(): Map<K, V> {
    return new Map(this.items);
  }

  /**
   * A plain object with a field for each key, even `__proto__`. As in any
   * object, integer keys come first.
   *
   * @throws {TypeError} On a key that is neither a string nor a number, and on
   * two that name the same field, as `1` and `"1"` do.
   */
  toRecord(this: HashMap<string | number, V>): Record<string, V> {
    return recordOf(this.items);
  }

  /**
   * An array of `[key, value]` pairs or, if JSON would drop or change a key, a
   * {@linkcode TaggedJson}. Values follow the rules of JSON.
   *
   * ```ts
   * import { HashMap } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(JSON.stringify(HashMap.from([[1, "a"]])), '[[1,"a"]]');
   *
   * const ids = HashMap.from([[2n ** 64n, "a"]]);
   * assertEquals(HashMap.from(JSON.parse(JSON.stringify(ids))), ids);
   * ```
   *
   * @throws {TypeError} On a key that could not be restored: a symbol, a
   * function, an instance of a class other than `Date`, or a cycle.
   */
  toJSON(): [K, V][] | TaggedJson {
    return pairsToJson([...this.items]);
  }

  /** A short description, such as `HashMap{"a" => 1}`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #derive<U>(pairs: Iterable<readonly [K, U]>): HashMap<K, U> {
    return HashMap.from(pairs, { key: this.#table.index?.key });
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "HashMap",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });
}
