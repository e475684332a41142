import { addHooks } from "../_internal/base/hooks.ts";
import { inspectVariant } from "../_internal/base/show.ts";
import type { Access, Hold } from "./_permits.ts";

/** Where a lock keeps its value. */
export interface Cell<T> {
  value: T;
}

/** The access that gives a guard over `cell`. */
export function guarding<T>(
  cell: Cell<T>,
  action: string,
  count: number,
  mode: "read" | "write",
): Access<Guard<T>> {
  return { action, count, makeGuard: (hold) => new Guard(hold, cell, mode) };
}

/** The guard of a `Mutex` or an `RwLock`; their files have its public types. */
export class Guard<T> {
  readonly #hold: Hold;
  readonly #cell: Cell<T>;
  readonly #mode: "read" | "write";

  constructor(hold: Hold, cell: Cell<T>, mode: "read" | "write") {
    this.#hold = hold;
    this.#cell = cell;
    this.#mode = mode;
  }

  get value(): T {
    this.#checkHeld("read");
    return this.#cell.value;
  }

  set value(value: T) {
    this.#checkHeld("set");
    if (this.#mode === "read") {
      throw new TypeError("Cannot set the value: the guard is for reading");
    }
    this.#cell.value = value;
  }

  unlock(): void {
    this.#hold.release();
  }

  [Symbol.dispose](): void {
    this.#hold.release();
  }

  #checkHeld(action: string): void {
    if (this.#hold.isReleased) {
      throw new TypeError(`Cannot ${action} the value: the guard is unlocked`);
    }
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect(depth, options, inspect) {
      return this.#hold.isReleased
        ? "Guard(<unlocked>)"
        : inspectVariant("Guard", this.#cell.value, depth, options, inspect);
    },
  });
}
