import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import {
  checkFunction,
  checkInteger,
  checkLimit,
  mismatch,
} from "../_internal/base/check.ts";
import { addHooks } from "../_internal/base/hooks.ts";
import { None, type Option, Some } from "../option.ts";
import { holding } from "./_permits.ts";
import { canShareMemory } from "./_pool/board.ts";
import { SharedLock } from "./_pool/shared_lock.ts";
import { Mutex } from "./mutex.ts";

/** A {@linkcode SharedMutex} as plain data, which can be sent to a worker. */
export interface SharedMutexHandle {
  /** The name of what this stands for. */
  readonly kind: "SharedMutex";
  /** The lock and the bytes. Use it only through `SharedMutex.from`. */
  readonly buffer: SharedArrayBuffer;
}

/** The right to use a {@linkcode SharedMutex}'s bytes, until it is unlocked. */
export interface SharedMutexGuard {
  /** The shared bytes. Reading this after `unlock()` throws `TypeError`. */
  readonly value: DataView;
  /** Lets the next caller in. Calling it again does nothing. */
  unlock(): void;
  /** Unlocks at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/** How long {@linkcode SharedMutex.lockSync} may block. */
export interface LockSyncOptions {
  /** In milliseconds. A blocked thread cannot hear a signal. */
  timeout: number;
}

// Eight, so that typed arrays of any width can be laid over the bytes.
const HEADER_BYTES = 8;

const ACTION = "lock the shared mutex";

/**
 * Bytes that one thread at a time may use. Send its `handle` to a worker, which
 * calls {@linkcode SharedMutex.from}.
 *
 * If a thread dies while it holds the lock, the lock stays held, because the
 * bytes may be half written. Where that can happen, give each wait a `signal`
 * or a `timeout`. The lock is not reentrant. Async callers of one `SharedMutex`
 * object get it in order; between threads there is no order.
 *
 * ```ts
 * import { SharedMutex } from "@ochre/std";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const counter = new SharedMutex(4);
 * const inWorker = SharedMutex.from(structuredClone(counter.handle));
 * {
 *   using guard = inWorker.lockSync();
 *   guard.value.setUint32(0, guard.value.getUint32(0) + 1);
 *   assert(counter.tryLock().isNone());
 * }
 * using guard = await counter.lock();
 * assertEquals(guard.value.getUint32(0), 1);
 * ```
 */
export class SharedMutex {
  /** What to send to a worker. */
  readonly handle: SharedMutexHandle;
  readonly #lock: SharedLock;
  readonly #bytes: DataView;
  /** Lines up this object's async callers, so that only the first competes. */
  readonly #line = new Mutex();
  #isHeldHere = false;

  /**
   * Makes an unlocked mutex over `byteLength` zero bytes.
   *
   * @throws {TypeError} On a web page that is not cross-origin isolated.
   */
  constructor(byteLength: number);
  constructor(byteLength: number, handle?: SharedMutexHandle) {
    this.handle = handle ?? allocate(byteLength);
    this.#lock = new SharedLock(this.handle.buffer);
    this.#bytes = new DataView(this.handle.buffer, HEADER_BYTES);
  }

  /** The mutex that `handle` stands for, for use on this thread. */
  static from(handle: SharedMutexHandle): SharedMutex {
    if (!isHandle(handle)) {
      throw mismatch("open a shared mutex", "its handle", handle);
    }
    // The second parameter is no part of the public signature.
    return Reflect.construct(SharedMutex, [0, handle]);
  }

  /**
   * Waits for the lock without blocking the thread. If `signal` aborts first,
   * rejects with its reason.
   */
  lock(options?: WaitOptions): Promise<SharedMutexGuard> {
    return this.#acquire(signalOf(options, ACTION));
  }

  /**
   * Blocks the thread until it has the lock. A browser's main thread may not.
   *
   * @throws {TypeError} If this object holds the lock, for that would never end.
   */
  lockSync(): SharedMutexGuard;
  /** Blocks the thread until it has the lock, or gives `None` after `timeout`. */
  lockSync(options: LockSyncOptions): Option<SharedMutexGuard>;
  lockSync(
    options?: LockSyncOptions,
  ): SharedMutexGuard | Option<SharedMutexGuard> {
    const timeout = options === undefined ? Infinity : options?.timeout;
    checkLimit(timeout, 0, ACTION, "timeout");
    if (this.#isHeldHere && timeout === Infinity) {
      throw new TypeError(`Cannot ${ACTION}: this thread holds it already`);
    }
    if (!this.#lock.acquireSync(timeout)) return None;
    return options ? Some(this.#guard()) : this.#guard();
  }

  /** The lock, if it is free now. */
  tryLock(): Option<SharedMutexGuard> {
    return this.#lock.tryAcquire() ? Some(this.#guard()) : None;
  }

  /**
   * Waits for the lock, and holds it until `f` has returned or thrown, and its
   * promise has settled. `signal` ends the wait, never `f`.
   */
  with<R>(
    f: (guard: SharedMutexGuard) => R,
    options?: WaitOptions,
  ): Promise<Awaited<R>> {
    checkFunction(f, ACTION);
    return holding(this.lock(options), f);
  }

  /** Whether any thread holds the lock at this moment. */
  isLocked(): boolean {
    return this.#lock.isHeld;
  }

  #acquire(signal: AbortSignal | undefined): Promise<SharedMutexGuard> {
    return this.#line.with(
      () => this.#lock.acquire(signal, () => this.#guard()),
      { signal },
    );
  }

  #guard(): SharedMutexGuard {
    this.#isHeldHere = true;
    return new SharedGuard(this.#bytes, this.#release);
  }

  readonly #release = (): void => {
    this.#isHeldHere = false;
    this.#lock.release();
  };

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      const state = this.isLocked() ? ", locked" : "";
      return `SharedMutex(${this.#bytes.byteLength} bytes${state})`;
    },
  });
}

class SharedGuard implements SharedMutexGuard {
  readonly #bytes: DataView;
  #release: (() => void) | undefined;

  constructor(bytes: DataView, release: () => void) {
    this.#bytes = bytes;
    this.#release = release;
  }

  get value(): DataView {
    if (this.#release) return this.#bytes;
    throw new TypeError("Cannot read the value: the guard is unlocked");
  }

  unlock(): void {
    this.#release?.();
    this.#release = undefined;
  }

  [Symbol.dispose](): void {
    this.unlock();
  }
}

function allocate(byteLength: number): SharedMutexHandle {
  const action = "create a shared mutex";
  checkInteger(byteLength, 0, action, "byteLength");
  if (!canShareMemory()) {
    throw new TypeError(
      `Cannot ${action}: there is no SharedArrayBuffer; ` +
        "a web page has it only when it is cross-origin isolated",
    );
  }
  const buffer = new SharedArrayBuffer(HEADER_BYTES + byteLength);
  return { kind: "SharedMutex", buffer };
}

function isHandle(handle: SharedMutexHandle | undefined): boolean {
  return handle?.kind === "SharedMutex" && canShareMemory() &&
    handle.buffer instanceof SharedArrayBuffer &&
    handle.buffer.byteLength >= HEADER_BYTES;
}
