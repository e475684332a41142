import { signalOf, type WaitOptions } from "../_internal/base/abort.ts";
import { checkFunction } from "../_internal/base/check.ts";
import { None, type Option, Some } from "../option.ts";
import { Pacing } from "./_pacing.ts";
import { WaitQueue } from "./_wait_queue.ts";

/** One way to hold a lock: how many permits it takes, and its guard. */
export interface Access<Guard> {
  /** Completes "Cannot …" in messages. */
  readonly action: string;
  readonly count: number;
  readonly makeGuard: (hold: Hold) => Guard;
}

/** Permits that one caller holds. */
export class Hold {
  #permits: Permits | undefined;
  readonly #count: number;

  constructor(permits: Permits, count: number) {
    this.#permits = permits;
    this.#count = count;
  }

  get isReleased(): boolean {
    return this.#permits === undefined;
  }

  /** Gives the permits back, the first time only. */
  release(): void {
    const permits = this.#permits;
    this.#permits = undefined;
    permits?.giveBack(this.#count);
  }
}

/**
 * The core of every lock. A mutex has one permit, a reader takes one of very
 * many, and a writer takes them all. Nobody passes a caller who waits, which is
 * what keeps readers from starving a writer.
 */
export class Permits {
  #available: number;
  readonly #pacing = new Pacing();
  readonly #queue = new WaitQueue<Access<Releasable>, Releasable>({
    onLeave: () => this.giveBack(0),
  });

  constructor(total: number) {
    this.#available = total;
  }

  get available(): number {
    return this.#available;
  }

  tryAcquire<Guard>(access: Access<Guard>): Option<Guard> {
    return this.#isFreeFor(access) ? Some(this.#take(access)) : None;
  }

  acquire<Guard extends Releasable>(
    access: Access<Guard>,
    options: WaitOptions | undefined,
  ): Promise<Guard> {
    const signal = signalOf(options, access.action);
    if (signal?.aborted) return Promise.reject(signal.reason);
    const isDue = this.#pacing.isDue(signal);
    if (!isDue && this.#isFreeFor(access)) {
      return Promise.resolve(this.#take(access));
    }
    const guard = isDue
      ? this.#acquireInTurn(access, signal)
      : this.#queue.wait(access, signal);
    // A waiter is served the guard that its own access makes.
    return guard as Promise<Guard>;
  }

  /** Holds the permits for as long as `f` runs. */
  with<Guard extends Releasable, R>(
    access: Access<Guard>,
    f: (guard: Guard) => R,
    options: WaitOptions | undefined,
  ): Promise<Awaited<R>> {
    checkFunction(f, access.action);
    return holding(this.acquire(access, options), f);
  }

  giveBack(count: number): void {
    this.#available += count;
    // Handing permits straight over leaves no moment for a newcomer to barge.
    for (let waiter; (waiter = this.#queue.first());) {
      if (waiter.request.count > this.#available) return;
      this.#queue.serve(waiter, this.#take(waiter.request));
    }
  }

  #acquireInTurn(
    access: Access<Releasable>,
    signal: AbortSignal | undefined,
  ): Promise<Releasable> {
    return this.#pacing.hold<Releasable>(
      (resolve) => {
        if (this.#isFreeFor(access)) resolve(this.#take(access));
        else this.#queue.join(access, resolve, signal);
      },
      signal,
      (guard) => guard[Symbol.dispose](),
    );
  }

  #isFreeFor(access: Access<unknown>): boolean {
    return access.count <= this.#available && this.#queue.size === 0;
  }

  #take<Guard>({ count, makeGuard }: Access<Guard>): Guard {
    this.#available -= count;
    return makeGuard(new Hold(this, count));
  }
}

interface Releasable {
  [Symbol.dispose](): void;
}

/** Calls `f` with the guard, and releases it however `f` ends. */
export async function holding<Guard extends Releasable, R>(
  acquiring: Promise<Guard>,
  f: (guard: Guard) => R,
): Promise<Awaited<R>> {
  const guard = await acquiring;
  try {
    return await f(guard);
  } finally {
    guard[Symbol.dispose]();
  }
}
