import {
  signalOf,
  untilAborted,
  type WaitOptions,
} from "../_internal/base/abort.ts";
import { checkFunction } from "../_internal/base/check.ts";
import { INSPECT } from "../_internal/base/show.ts";
import { itemsInConstructor } from "../collections/_arguments.ts";
import type { KeyOptions } from "../collections/_key_index.ts";
import {
  type InspectArguments,
  type Style,
  toConsole,
} from "../collections/_print.ts";
import { HashMap } from "../collections/hash_map.ts";
import type { Iter } from "../iter.ts";
import type { Option } from "../option.ts";
import { Err, Ok, type Result } from "../result.ts";
import { Semaphore } from "./semaphore.ts";

const STYLE: Style<[unknown, unknown]> = {
  open: "SafeMap{",
  close: "}",
  item: ([key, value], format) => `${format(key)} => ${format(value)}`,
};

/** What is kept for a key while callbacks run or wait for it. */
interface Turns<V> {
  readonly lock: Semaphore;
  callers: number;
  /** Whether the key was written directly since the running callback began. */
  isStale: boolean;
  /** The `getOrInsertWith` that later callers can join. */
  making: Promise<V> | undefined;
}

/**
 * A map whose entries can be worked out asynchronously without races. `update`
 * and `getOrInsertWith` take turns for each key, and never hold up another key.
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
  readonly #busy: HashMap<K, Turns<V>>;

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
    this.#busy.get(key).inspect(overtake);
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
    this.#busy.get(key).inspect(overtake);
    return this.entries.remove(key);
  }

  /** Removes every entry at once. */
  clear(): void {
    this.#busy.values().forEach(overtake);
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
    return this.#inTurn(key, this.#turnsFor(key), f, signal);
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
    checkFunction(make, "make the entry");
    const signal = signalOf(options, "make the entry");
    if (signal?.aborted) return Promise.reject(signal.reason);
    const existing = this.get(key);
    if (existing.isSome()) return Promise.resolve(existing.value);
    const turns = this.#turnsFor(key);
    return untilAborted(turns.making ??= this.#make(key, turns, make), signal);
  }

  /** The `[key, value]` pairs, in insertion order. */
  iter(): Iter<[K, V]> {
    return this.entries.iter();
  }

  /** The `[key, value]` pairs, in insertion order. */
  [Symbol.iterator](): Iterator<[K, V]> {
    return this.entries[Symbol.iterator]();
  }

  /** @internal */
  [INSPECT](...args: InspectArguments): string {
    return toConsole<[unknown, unknown]>(this, STYLE, args);
  }

  #turnsFor(key: K): Turns<V> {
    return this.#busy.entry(key).orInsertWith(() => ({
      lock: new Semaphore(1),
      callers: 0,
      isStale: false,
      making: undefined,
    }));
  }

  async #inTurn(
    key: K,
    turns: Turns<V>,
    f: (value: Option<V>) => V | PromiseLike<V>,
    signal?: AbortSignal,
  ): Promise<V> {
    turns.callers++;
    try {
      return await turns.lock.with(async () => {
        turns.isStale = false;
        const value = await f(this.get(key));
        if (!turns.isStale) this.entries.insert(key, value);
        return value;
      }, { signal });
    } finally {
      if (--turns.callers === 0) this.#busy.remove(key);
    }
  }

  #make(key: K, turns: Turns<V>, make: () => V | PromiseLike<V>): Promise<V> {
    const making = this.#inTurn(key, turns, async (existing) => {
      if (existing.isSome()) return existing.value;
      const made = await make();
      // If a direct insert won, its value is the one that callers must share.
      return this.get(key).unwrapOr(made);
    }).finally(() => {
      if (turns.making === making) turns.making = undefined;
    });
    return making;
  }
}

function overtake(turns: Turns<unknown>): void {
  turns.isStale = true;
  turns.making = undefined;
}
