import { checked } from "../_internal/async_result/future.ts";
import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import { checkFunction } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type { ErrOf } from "../_internal/result/methods.ts";
import type { AsyncResult } from "../async_result.ts";
import { itemsInConstructor } from "../collections/_arguments.ts";
import type { KeyOptions } from "../collections/_key_index.ts";
import { abortAsErr, type Load, Loads } from "../collections/_loads.ts";
import { showPair, toConsole } from "../collections/_print.ts";
import { HashMap } from "../collections/hash_map.ts";
import type { TaskError } from "../errors.ts";
import type { Iter } from "../iter.ts";
import type { Option } from "../option.ts";
import { Err, Ok, type Result } from "../result.ts";
import { Semaphore } from "./semaphore.ts";

const STYLE = { open: "SafeMap{", close: "}", item: showPair };
const MAKE = "make the entry";

/** What is kept for a key while callbacks run or wait for it. */
interface Turns {
  readonly lock: Semaphore;
  callers: number;
  /** Whether the key was written directly since the running callback began. */
  isStale: boolean;
}

/**
 * A map whose entries can be worked out asynchronously without races. Methods
 * with a callback take turns for each key, and never hold up another key.
 *
 * The other methods act at once. A direct write to a key wins over a callback
 * that is running for it: what that callback returns is not stored.
 *
 * ```ts
 * import { SafeMap, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const visits = new SafeMap<string, number>();
 * const visit = (page: string) =>
 *   visits.update(page, async (count) => count.unwrapOr(0) + 1);
 *
 * await Promise.all([visit("/"), visit("/"), visit("/about")]);
 * assertEquals(visits.get("/"), Some(2));
 * ```
 */
export class SafeMap<K, V> implements Iterable<[K, V]> {
  // An own field, so that deep equality sees the entries.
  private readonly entries: HashMap<K, V>;
  readonly #busy: HashMap<K, Turns>;
  // Identified by the turns of their keys.
  readonly #loads = new Loads<V>();

  /** Makes an empty map. Keys are compared as in a `HashMap`. */
  constructor(options?: KeyOptions<K>) {
    if (Symbol.iterator in Object(options)) throw itemsInConstructor("SafeMap");
    this.entries = new HashMap(options);
    this.#busy = new HashMap(options);
  }

  /** Makes a map of these `[key, value]` pairs. */
  static from<K, V>(
    pairs: Iterable<readonly [K, V]>,
    options?: KeyOptions<K>,
  ): SafeMap<K, V> {
    const map = new SafeMap<K, V>(options);
    map.entries.extend(pairs);
    return map;
  }

  /** How many entries are stored. */
  get size(): number {
    return this.entries.size;
  }

  /** Whether no entry is stored. */
  isEmpty(): boolean {
    return this.entries.isEmpty();
  }

  /** The value that is stored for `key` now. */
  get(key: K): Option<V> {
    return this.entries.get(key);
  }

  /** Whether a value is stored for `key` now. */
  contains(key: K): boolean {
    return this.entries.contains(key);
  }

  /** Stores `value` at once, and returns the value that it replaces. */
  insert(key: K, value: V): Option<V> {
    this.#busy.get(key).inspect((turns) => this.#overtake(turns));
    return this.entries.insert(key, value);
  }

  /** Stores `value` if `key` has none. The error is the value that it has. */
  tryInsert(key: K, value: V): Result<V, V> {
    const existing = this.get(key);
    if (existing.isSome()) return Err(existing.value);
    this.insert(key, value);
    return Ok(value);
  }

  /** Removes the entry at once, and returns its value. */
  remove(key: K): Option<V> {
    this.#busy.get(key).inspect((turns) => this.#overtake(turns));
    return this.entries.remove(key);
  }

  /** Removes every entry at once. */
  clear(): void {
    this.#busy.values().forEach((turns) => this.#overtake(turns));
    this.entries.clear();
  }

  /**
   * Waits for the key's turn, then stores what `f` makes of its value, and gives
   * that. If `f` throws, nothing changes. `signal` ends the wait, never `f`.
   */
  update(
    key: K,
    f: (value: Option<V>) => V | PromiseLike<V>,
    options?: WaitOptions,
  ): Promise<V> {
    checkFunction(f, "update the entry");
    const signal = signalOf(options, "update the entry");
    const turns = this.#turnsFor(key);
    const updated = this.#inTurn(key, turns, async () => {
      const value = await f(this.get(key));
      if (!turns.isStale) this.entries.insert(key, value);
      return value;
    }, signal);
    return this.#loads.pace(updated, signal);
  }

  /**
   * The value for `key`, made by `make` and stored if there is none. Concurrent
   * callers share one run, and a failure is not kept.
   *
   * `signal` ends only this caller's wait: the run goes on for the others.
   *
   * ```ts
   * import { SafeMap } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * let loads = 0;
   * const cache = new SafeMap<string, number>();
   * const load = () => cache.getOrInsertWith("a", async () => ++loads);
   * assertEquals(await Promise.all([load(), load()]), [1, 1]);
   * ```
   */
  getOrInsertWith(
    key: K,
    make: () => V | PromiseLike<V>,
    options?: WaitOptions,
  ): Promise<V> {
    checkFunction(make, MAKE);
    const signal = signalOf(options, MAKE);
    const attempt = (): Promise<V> =>
      this.#getOrMake(key, async () => Ok(await make()), signal)
        // An `Err` is from a `getOrTryInsertWith` that got in first.
        .then((result) => result.isOk() ? result.value : attempt());
    return attempt();
  }

  /**
   * The value for `key`, made by a `make` that can fail if there is none. All who
   * share a failed run get its `Err`, and the next call tries again.
   *
   * ```ts
   * import { Err, Ok, SafeMap } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const ports = new SafeMap<string, number>();
   * assertEquals(await ports.getOrTryInsertWith("a", () => Err("busy")), Err("busy"));
   * assertEquals(await ports.getOrTryInsertWith("a", () => Ok(80)), Ok(80));
   * assertEquals(await ports.getOrTryInsertWith("a", () => Ok(81)), Ok(80));
   * ```
   */
  getOrTryInsertWith<
    R extends Result<V, unknown> | PromiseLike<Result<V, unknown>>,
  >(
    key: K,
    make: () => R,
    options?: { signal?: undefined },
  ): AsyncResult<V, ErrOf<Awaited<R>>>;
  /**
   * Gives a `TaskError` of kind `"Aborted"` once `signal` aborts. That ends only
   * this caller's wait: the run goes on for the others.
   */
  getOrTryInsertWith<
    R extends Result<V, unknown> | PromiseLike<Result<V, unknown>>,
  >(
    key: K,
    make: () => R,
    options: WaitOptions,
  ): AsyncResult<V, ErrOf<Awaited<R>> | TaskError>;
  getOrTryInsertWith(
    key: K,
    make: () => unknown,
    options?: WaitOptions,
  ): AsyncResult<V, unknown> {
    checkFunction(make, MAKE);
    const signal = signalOf(options, MAKE);
    return abortAsErr(this.#getOrMake(key, make, signal), signal, MAKE);
  }

  /** The `[key, value]` pairs, in insertion order. */
  iter(): Iter<[K, V]> {
    return this.entries.iter();
  }

  /** The `[key, value]` pairs, in insertion order. */
  [Symbol.iterator](): Iterator<[K, V]> {
    return this.entries[Symbol.iterator]();
  }

  #turnsFor(key: K): Turns {
    return this.#busy.entry(key).orInsertWith(() => ({
      lock: new Semaphore(1),
      callers: 0,
      isStale: false,
    }));
  }

  #overtake(turns: Turns): void {
    turns.isStale = true;
    this.#loads.discard(turns);
  }

  async #inTurn<R>(
    key: K,
    turns: Turns,
    f: () => Promise<R>,
    signal?: AbortSignal,
  ): Promise<R> {
    turns.callers++;
    try {
      return await turns.lock.with(() => {
        turns.isStale = false;
        return f();
      }, { signal });
    } finally {
      if (--turns.callers === 0) this.#busy.remove(key);
    }
  }

  #getOrMake(
    key: K,
    make: () => unknown,
    signal: AbortSignal | undefined,
  ): Load<V> {
    return this.#loads.wait(this.get(key), () => {
      const turns = this.#turnsFor(key);
      return this.#loads.share(
        turns,
        () => this.#inTurn(key, turns, () => this.#make(key, turns, make)),
      );
    }, signal);
  }

  async #make(key: K, turns: Turns, make: () => unknown): Load<V> {
    if (!this.contains(key)) {
      // Both callers' signatures say that the value is a `V`.
      const made = await checked(make(), MAKE) as Result<V, unknown>;
      if (made.isErr() || turns.isStale && !this.contains(key)) return made;
      if (!turns.isStale) this.entries.insert(key, made.value);
    }
    // If an update or a direct insert won, callers must share its value.
    return Ok(this.get(key).unwrap());
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(...args) {
      return toConsole(this, STYLE, args);
    },
  });
}
