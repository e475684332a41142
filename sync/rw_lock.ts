import type { WaitOptions } from "../_internal/base/abort.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { inspectVariant } from "../_internal/base/show.ts";
import type { Option } from "../option.ts";
import { type Cell, guarding } from "./_guard.ts";
import { type Access, Permits } from "./_permits.ts";

/**
 * `T` without the means to change it, one level deep.
 *
 * @internal
 */
export type ReadonlyView<T> = T extends Map<infer K, infer V>
  ? ReadonlyMap<K, V>
  : T extends Set<infer V> ? ReadonlySet<V>
  : T extends readonly unknown[] ? Readonly<T>
  // Mapping over a function, or a class with private members, would spoil it.
  : Pick<T, keyof T> extends T ? unknown extends T ? T : Readonly<T>
  : T;

/** The right to read an {@linkcode RwLock}'s value, until it is unlocked. */
export interface RwLockReadGuard<T> {
  /**
   * The guarded value. Reading it after `unlock()` throws `TypeError`. Its type
   * forbids changing its fields or, for an array, a `Map` or a `Set`, its
   * contents. That does not reach deeper, nor the methods of other classes.
   */
  readonly value: ReadonlyView<T>;
  /** Ends this read. Calling it again does nothing. */
  unlock(): void;
  /** Unlocks at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/** The right to change an {@linkcode RwLock}'s value, until it is unlocked. */
export interface RwLockWriteGuard<T> {
  /** The guarded value. Using it after `unlock()` throws `TypeError`. */
  value: T;
  /** Lets the next callers in. Calling it again does nothing. */
  unlock(): void;
  /** Unlocks at the end of a `using` block. */
  [Symbol.dispose](): void;
}

// More readers than fit in memory, and still a small integer to the engine.
const ALL = 0x3fff_ffff;

/**
 * A value for any number of readers at once, or one writer. Callers are served
 * in order, so readers who come after a waiting writer wait too. It is not
 * reentrant, even for readers: a writer may be waiting between the two reads.
 *
 * ```ts
 * import { RwLock } from "@ochre/std";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const settings = new RwLock({ theme: "dark" });
 * {
 *   using first = await settings.read();
 *   using second = await settings.read();
 *   assertEquals(first.value, second.value);
 *   assert(settings.tryWrite().isNone());
 * }
 * await settings.withWrite(({ value }) => value.theme = "light");
 * assertEquals(await settings.withRead(({ value }) => value.theme), "light");
 * ```
 */
export class RwLock<T = void> {
  // An own field, so that deep equality sees the value.
  private readonly cell: Cell<T>;
  readonly #permits = new Permits(ALL);
  readonly #reading: Access<RwLockReadGuard<T>>;
  readonly #writing: Access<RwLockWriteGuard<T>>;

  /** Makes an unlocked lock that guards `value`. */
  constructor(value: T);
  /** Makes an unlocked lock that guards no value, only stretches of code. */
  constructor(...none: undefined extends T ? [] : [value: T]);
  constructor(value?: T) {
    // The overloads let it be left out only where `T` allows `undefined`.
    this.cell = { value: value as T };
    // The view is the same value, with less allowed.
    const view = this.cell as Cell<ReadonlyView<T>>;
    this.#reading = guarding(view, "lock for reading", 1, "read");
    this.#writing = guarding(this.cell, "lock for writing", ALL, "write");
  }

  /**
   * Waits until no writer is ahead. If `signal` aborts first, rejects with its
   * reason and leaves the queue.
   */
  read(options?: WaitOptions): Promise<RwLockReadGuard<T>> {
    return this.#permits.acquire(this.#reading, options);
  }

  /**
   * Waits until nobody is ahead. If `signal` aborts first, rejects with its
   * reason and leaves the queue.
   */
  write(options?: WaitOptions): Promise<RwLockWriteGuard<T>> {
    return this.#permits.acquire(this.#writing, options);
  }

  /** A read guard, if no writer holds the lock or waits for it. */
  tryRead(): Option<RwLockReadGuard<T>> {
    return this.#permits.tryAcquire(this.#reading);
  }

  /** A write guard, if nobody holds the lock. */
  tryWrite(): Option<RwLockWriteGuard<T>> {
    return this.#permits.tryAcquire(this.#writing);
  }

  /** Holds a read guard until `f` has ended. `signal` ends only the wait. */
  withRead<R>(
    f: (guard: RwLockReadGuard<T>) => R,
    options?: WaitOptions,
  ): Promise<Awaited<R>> {
    return this.#permits.with(this.#reading, f, options);
  }

  /** Holds a write guard until `f` has ended. `signal` ends only the wait. */
  withWrite<R>(
    f: (guard: RwLockWriteGuard<T>) => R,
    options?: WaitOptions,
  ): Promise<Awaited<R>> {
    return this.#permits.with(this.#writing, f, options);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(depth, options, inspect) {
      return this.#permits.available === 0
        ? "RwLock(<locked>)"
        : inspectVariant("RwLock", this.cell.value, depth, options, inspect);
    },
  });
}
