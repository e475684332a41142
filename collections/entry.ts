/**
 * The place of one key in a `HashMap` or a `SortedMap`, whether or not the key
 * is there.
 *
 * `kind` tells how things stood when the entry was made. The methods always
 * act on the map as it is now.
 *
 * ```ts
 * import { HashMap } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const stock = HashMap.from([["pear", 1]]);
 * const entry = stock.entry("pear");
 * if (entry.kind === "Occupied" && entry.get() === 1) entry.remove();
 *
 * assertEquals(stock.size, 0);
 * ```
 */
export type Entry<K, V> = OccupiedEntry<K, V> | VacantEntry<K, V>;

/** What both variants of {@linkcode Entry} have. */
export interface EntryMethods<K, V> {
  /** The key: the one that the map holds, if it holds one. */
  readonly key: K;
  /**
   * If the key is there, stores what `f` makes of its value, even if `f`
   * itself replaced or removed that value.
   */
  andModify(f: (value: V) => V): this;
  /** The value, which becomes `value` if the key is missing. */
  orInsert(value: V): V;
  /**
   * The value. If the key is missing, stores what `make` returns, even if
   * `make` itself inserted the key.
   */
  orInsertWith(make: () => V): V;
}

/**
 * The {@linkcode Entry} of a key that is there. Its own three methods throw
 * `TypeError` if the key has been removed since.
 */
export interface OccupiedEntry<K, V> extends EntryMethods<K, V> {
  /** The name of the variant. */
  readonly kind: "Occupied";
  /** The value. */
  get(): V;
  /** Replaces the value, and returns the old one. */
  insert(value: V): V;
  /** Removes the key, and returns its value. */
  remove(): V;
}

/** The {@linkcode Entry} of a key that is missing. */
export interface VacantEntry<K, V> extends EntryMethods<K, V> {
  /** The name of the variant. */
  readonly kind: "Vacant";
  /** Stores `value` under the key, and returns it. */
  insert(value: V): V;
}
