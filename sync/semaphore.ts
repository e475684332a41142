import type { WaitOptions } from "../_internal/base/abort.ts";
import { checkLimit } from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import type { Option } from "../option.ts";
import { type Access, type Hold, Permits } from "./_permits.ts";

/** One of a {@linkcode Semaphore}'s permits, until it is released. */
export interface SemaphorePermit {
  /** Gives the permit back. Calling it again does nothing. */
  release(): void;
  /** Releases at the end of a `using` block. */
  [Symbol.dispose](): void;
}

class Permit implements SemaphorePermit {
  readonly #hold: Hold;

  constructor(hold: Hold) {
    this.#hold = hold;
  }

  release(): void {
    this.#hold.release();
  }

  [Symbol.dispose](): void {
    this.#hold.release();
  }
}

const ONE_PERMIT: Access<SemaphorePermit> = {
  action: "acquire a permit",
  count: 1,
  makeGuard: (hold) => new Permit(hold),
};

/**
 * Lets a fixed number of async tasks in at a time, in the order in which they
 * asked.
 *
 * ```ts
 * import { Semaphore } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * const connections = new Semaphore(2);
 * {
 *   using _permit = await connections.acquire();
 *   assertEquals(connections.available, 1);
 * }
 * assertEquals(await connections.with(() => "reply"), "reply");
 * assertEquals(connections.available, 2);
 * ```
 */
export class Semaphore {
  readonly #permits: Permits;

  /**
   * Makes a semaphore with this many permits.
   *
   * @throws {RangeError} Unless `permits` is a positive integer or `Infinity`.
   */
  constructor(permits: number) {
    checkLimit(permits, 1, "make a Semaphore", "permits");
    this.#permits = new Permits(permits);
  }

  /** How many permits nobody holds. */
  get available(): number {
    return this.#permits.available;
  }

  /**
   * Waits for a permit. If `signal` aborts first, rejects with its reason and
   * leaves the queue.
   */
  acquire(options?: WaitOptions): Promise<SemaphorePermit> {
    return this.#permits.acquire(ONE_PERMIT, options);
  }

  /** A permit, if one is free now. */
  tryAcquire(): Option<SemaphorePermit> {
    return this.#permits.tryAcquire(ONE_PERMIT);
  }

  /** Holds a permit until `f` has ended. `signal` ends only the wait. */
  with<R>(
    f: (permit: SemaphorePermit) => R,
    options?: WaitOptions,
  ): Promise<Awaited<R>> {
    return this.#permits.with(ONE_PERMIT, f, options);
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return `Semaphore(${this.available} available)`;
    },
  });
}
