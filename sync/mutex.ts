import type { WaitOptions } from "../_internal/base/abort.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { inspectVariant } from "../_internal/base/show.ts";
import type { Option } from "../option.ts";
import { type Cell, guarding } from "./_guard.ts";
import { type Access, Permits } from "./_permits.ts";

/** The right to use a {@linkcode Mutex}'s value, until it is unlocked. */
export interface MutexGuard<T> {
  /** The guarded value. Using it after `unlock()` throws `TypeError`. */
  value: T;
  /** Lets the next caller in. Calling it again does nothing. */
  unlock(): void;
  /** Unlocks at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/**
 * A value that one async task at a time may use. Callers get it in the order in
 * which they asked. It is not reentrant: a task that locks it twice waits for
 * itself.
 *
 * ```ts
 * import { Mutex } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const balance = new Mutex(100);
 *
 * async function withdraw(amount: number) {
 *   using guard = await balance.lock();
 *   const before = guard.value;
 *   await Promise.resolve(); // Nobody gets in between.
 *   guard.value = before - amount;
 * }
 *
 * await Promise.all([withdraw(10), withdraw(20)]);
 * assertEquals(await balance.with((guard) => guard.value), 70);
 * ```
 */
export class Mutex<T = void> {
  // An own field, so that deep equality sees the value.
  private readonly cell: Cell<T>;
  readonly #permits = new Permits(1);
  readonly #access: Access<MutexGuard<T>>;

  /** Makes an unlocked mutex that guards `value`. */
  constructor(value: T);
  /** Makes an unlocked mutex that guards no value, only a stretch of code. */
  constructor(...none: undefined extends T ? [] : [value: T]);
  constructor(value?: T) {
    // The overloads let it be left out only where `T` allows `undefined`.
    this.cell = { value: value as T };
    this.#access = guarding(this.cell, "lock the mutex", 1, "write");
  }

  /**
   * Waits for the lock. If `signal` aborts first, rejects with its reason and
   * leaves the queue.
   */
  lock(options?: WaitOptions): Promise<MutexGuard<T>> {
    return this.#permits.acquire(this.#access, options);
  }

  /** The lock, if it is free now. */
  tryLock(): Option<MutexGuard<T>> {
    return this.#permits.tryAcquire(this.#access);
  }

  /**
   * Waits for the lock, and holds it until `f` has returned or thrown, and its
   * promise has settled. `signal` ends the wait, never `f`.
   */
  with<R>(
    f: (guard: MutexGuard<T>) => R,
    options?: WaitOptions,
  ): Promise<Awaited<R>> {
    return this.#permits.with(this.#access, f, options);
  }

  /** Whether somebody holds the lock. */
  isLocked(): boolean {
    return this.#permits.available === 0;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(depth, options, inspect) {
      return this.isLocked()
        ? "Mutex(<locked>)"
        : inspectVariant("Mutex", this.cell.value, depth, options, inspect);
    },
  });
}
