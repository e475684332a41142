import { checked } from "../_internal/async_result/future.ts";
import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import { checkFunction, checkLimit } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { checkTime } from "../_internal/base/time.ts";
import type { ErrOf } from "../_internal/result/methods.ts";
import type { AsyncResult } from "../async_result.ts";
import type { TaskError } from "../errors.ts";
import { Iter } from "../iter.ts";
import { None, type Option, Some } from "../option.ts";
import { Ok, type Result } from "../result.ts";
import { checkComparable } from "./_arguments.ts";
import { exposeItems } from "./_contents.ts";
import type { TaggedJson } from "./_json.ts";
import {
  type KeyFunction,
  keyFunctionIn,
  type KeyOptions,
  primitiveOf,
} from "./_key_index.ts";
import { abortAsErr, type Load, Loads } from "./_loads.ts";
import { Lru } from "./_lru.ts";
import { forEachPair, hasPairs, pairsToJson, restorePairs } from "./_pairs.ts";
import { showPair, toConsole, toText } from "./_print.ts";

/** What a {@linkcode Cache} keeps, and for how long. */
export interface CacheOptions<K> extends KeyOptions<K> {
  /** The most entries to keep; the least recently used goes. No limit by default. */
  readonly maxSize?: number | undefined;
  /**
   * For how many milliseconds an entry lives after it was written, however often
   * it is read. For ever by default. With 0, loads are shared and nothing is kept.
   */
  readonly ttl?: number | undefined;
}

const STYLE = { open: "Cache{", close: "}", item: showPair };
const LOAD = "load the entry";

/**
 * A map that forgets: the least recently used entry when it is full, and each
 * entry when its time is up. `get`, `insert` and `getOrLoad` count as a use.
 *
 * ```ts
 * import { Cache, None, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const recent = new Cache<string, number>({ maxSize: 2, ttl: 60_000 });
 * recent.insert("a", 1);
 * recent.insert("b", 2);
 * assertEquals(recent.get("a"), Some(1));
 *
 * recent.insert("c", 3);
 * assertEquals(recent.get("b"), None);
 * ```
 *
 * | Operation                                      | Time           |
 * | ---------------------------------------------- | -------------- |
 * | get, insert, remove, contains, getOrLoad, size | O(1) amortised |
 * | iter, clone, equals                            | O(n)           |
 *
 * Time is that of `performance.now()`, which setting the date does not move.
 * There are no timers: an expired entry is never seen, and the next hit or write
 * lets go of it. Iteration runs over a copy taken at its first step.
 */
export class Cache<K, V> implements Iterable<[K, V]> {
  readonly #key: KeyFunction<K> | undefined;
  readonly #loads = new Loads<V>();
  #lru: Lru<K, V>;

  /**
   * An empty cache. Keys are compared as in a `HashMap`.
   *
   * @throws {RangeError} Unless `maxSize` is a positive integer and `ttl` is at
   * least 0. Either may be `Infinity`.
   */
  constructor(options: CacheOptions<K> = {}) {
    this.#key = keyFunctionIn(options, "Cache");
    const { maxSize = Infinity, ttl = Infinity } = options;
    checkLimit(maxSize, 1, "make a Cache", "maxSize");
    checkTime(ttl, "make a Cache", "ttl");
    this.#lru = new Lru(maxSize, ttl, this.#key !== undefined);
    exposeItems<Cache<K, V>>(this, this.#comparableItems);
  }

  /**
   * A cache into which the pairs have just been inserted. It also restores what
   * `JSON.parse` makes of a cache's JSON.
   */
  static from<K, V>(
    pairs: Iterable<readonly [K, V]> | TaggedJson,
    options?: CacheOptions<K>,
  ): Cache<K, V> {
    const cache = new Cache<K, V>(options);
    const action = "fill a Cache";
    forEachPair(restorePairs(pairs, action), action, cache.insert.bind(cache));
    return cache;
  }

  /** The number of entries that have not expired. */
  get size(): number {
    return this.#lru.size;
  }

  /** Whether there are no entries. */
  isEmpty(): boolean {
    return this.#lru.size === 0;
  }

  /** The value of `key`, which becomes the most recently used. */
  get(key: K): Option<V> {
    const slot = this.#lru.find(this.#idOf(key));
    return slot === undefined ? None : Some(this.#lru.use(slot));
  }

  /** Whether `key` is there. This does not count as a use. */
  contains(key: K): boolean {
    return this.#lru.find(this.#idOf(key)) !== undefined;
  }

  /** Stores a value, and returns the old one. Discards a load of `key`. */
  insert(key: K, value: V): Option<V> {
    const id = this.#idOf(key);
    this.#loads.discard(id);
    const slot = this.#lru.find(id);
    if (slot === undefined) {
      this.#lru.add(id, key, value);
      return None;
    }
    const old = this.#lru.use(slot);
    this.#lru.replace(slot, value);
    return Some(old);
  }

  /** Removes `key`, and returns its value. Discards a load of `key`. */
  remove(key: K): Option<V> {
    const id = this.#idOf(key);
    this.#loads.discard(id);
    const slot = this.#lru.find(id);
    if (slot === undefined) return None;
    const old = this.#lru.use(slot);
    this.#lru.delete(slot);
    return Some(old);
  }

  /** Removes everything, and discards every load. */
  clear(): void {
    this.#loads.discardAll();
    const { maxSize, ttl } = this.#lru;
    this.#lru = new Lru(maxSize, ttl, this.#key !== undefined);
  }

  /**
   * The value of `key`, loaded and stored if there is none. Concurrent callers
   * share one run of `load`, and its `Err` or its exception. Neither is kept.
   * A `load` that awaits its own key waits for itself.
   *
   * ```ts
   * import { Cache, Err, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * let requests = 0;
   * const fetchName = async (id: number) =>
   *   ++requests === 1 ? Err("busy") : Ok(`user ${id}`);
   *
   * const names = new Cache<number, string>({ maxSize: 1000 });
   * const name = () => names.getOrLoad(7, fetchName);
   *
   * assertEquals(await Promise.all([name(), name()]), [Err("busy"), Err("busy")]);
   * assertEquals([await name(), await name()], [Ok("user 7"), Ok("user 7")]);
   * assertEquals(requests, 2);
   * ```
   *
   * A load that `insert`, `remove` or `clear` discards is neither stored nor
   * joined any more. It still answers those who had joined it: with the value
   * that is stored by then, if it succeeds and there is one.
   */
  getOrLoad<R extends Result<V, unknown> | PromiseLike<Result<V, unknown>>>(
    key: K,
    load: (key: K) => R,
    options?: { signal?: undefined },
  ): AsyncResult<V, ErrOf<Awaited<R>>>;
  /**
   * Gives a `TaskError` of kind `"Aborted"` once `signal` aborts. That ends only
   * this caller's wait and loses nothing: the load goes on, and is stored. So
   * give `load` a timeout of its own, and not one caller's signal.
   */
  getOrLoad<R extends Result<V, unknown> | PromiseLike<Result<V, unknown>>>(
    key: K,
    load: (key: K) => R,
    options: WaitOptions,
  ): AsyncResult<V, ErrOf<Awaited<R>> | TaskError>;
  getOrLoad(
    key: K,
    load: (key: K) => unknown,
    options?: WaitOptions,
  ): AsyncResult<V, unknown> {
    checkFunction(load, LOAD);
    const signal = signalOf(options, LOAD);
    const wait = this.#loads.wait(
      this.get(key),
      () => this.#load(key, load),
      signal,
    );
    return abortAsErr(wait, signal, LOAD);
  }

  /** The `[key, value]` pairs, least recently used first. This uses none. */
  iter(): Iter<[K, V]> {
    return Iter.from(this);
  }

  /** Iterates over the `[key, value]` pairs, least recently used first. */
  *[Symbol.iterator](): IterableIterator<[K, V]> {
    yield* this.#lru.pairs();
  }

  /** A shallow copy with the same options, whose entries expire when these do. */
  clone(): Cache<K, V> {
    const copy = new Cache<K, V>({ key: this.#key });
    copy.#lru = this.#lru.clone();
    return copy;
  }

  /** Whether both have the same keys with the same values, in any order. */
  equals(other: Cache<K, V>): boolean {
    checkComparable(other, "Cache");
    // On copies, because `get` counts as a use. Both ways, because the two may
    // have different `key` functions.
    const [ours, theirs] = [this.clone(), other.clone()];
    return ours.size === theirs.size &&
      hasPairs(ours, (key) => theirs.get(key)) &&
      hasPairs(theirs, (key) => ours.get(key));
  }

  /**
   * The pairs, least recently used first, in a `HashMap`'s JSON form. Their ages
   * are not written.
   */
  toJSON(): [K, V][] | TaggedJson {
    return pairsToJson(this.#lru.pairs());
  }

  /** A short description, such as `Cache{"a" => 1}`. */
  toString(): string {
    return toText(this, STYLE);
  }

  #idOf(key: K): unknown {
    return this.#key === undefined ? key : primitiveOf(key, this.#key);
  }

  #load(key: K, load: (key: K) => unknown): Load<V> {
    const id = this.#idOf(key);
    return this.#loads.share(id, async (isWanted) => {
      // The signature of `getOrLoad` says that the value is a `V`.
      const result = await checked(load(key), LOAD) as Result<V, unknown>;
      if (result.isErr()) return result;
      const newer = this.#lru.find(id);
      if (newer !== undefined) return Ok(this.#lru.use(newer));
      if (isWanted()) this.#lru.add(id, key, result.value);
      return result;
    });
  }

  // A map, so that the order of use leaves no trace.
  #comparableItems(): Map<K, V> {
    return new Map(this.#lru.pairs());
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    brand: "Cache",
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });
}
