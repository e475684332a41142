import { future } from "../_internal/async_result/async_result.ts";
import { abortedTask, untilAborted } from "../_internal/base/abort.ts";
import { Pacer } from "../_internal/base/time.ts";
import type { AsyncResult } from "../async_result.ts";
import type { Option } from "../option.ts";
import { Err, Ok, type Result } from "../result.ts";

/** The outcome of one run of a loader, which all who asked meanwhile share. */
export type Load<V> = Promise<Result<V, unknown>>;

/** The loads that are under way, by a value that identifies what each loads. */
export class Loads<V> {
  readonly #running = new Map<unknown, Load<V>>();
  #pacer: Pacer | undefined;

  /**
   * One caller's wait: for the value that is `stored`, or else for what `load`
   * gives, which is not called once `signal` has aborted. An abort rejects the
   * wait and leaves the load alone.
   */
  wait(
    stored: Option<V>,
    load: () => Load<V>,
    signal: AbortSignal | undefined,
  ): Load<V> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    const wait = stored.isSome()
      ? Promise.resolve(Ok(stored.value))
      : untilAborted(load(), signal);
    return this.pace(wait, signal);
  }

  /** Keeps a loop of such waits from starving the timer behind its signal. */
  pace<T>(wait: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
    return signal ? (this.#pacer ??= new Pacer()).pace(wait) : wait;
  }

  has(id: unknown): boolean {
    return this.#running.has(id);
  }

  /**
   * Joins the load of `id`, or else starts `run`, which must reject rather than
   * throw. `isWanted` tells it whether it has escaped being discarded.
   */
  share(id: unknown, run: (isWanted: () => boolean) => Load<V>): Load<V> {
    const running = this.#running.get(id);
    if (running) return running;
    let follow!: (outcome: Load<V>) => void;
    const load: Load<V> = new Promise((resolve) => follow = resolve);
    // On record before it starts, because the loader may write to its own key.
    this.#running.set(id, load);
    const isWanted = (): boolean => this.#running.get(id) === load;
    follow(run(isWanted).finally(() => isWanted() && this.discard(id)));
    return load;
  }

  /** Leaves the load of `id` to those who have joined it. The next starts anew. */
  discard(id: unknown): void {
    if (this.#running.size > 0) this.#running.delete(id);
  }

  discardAll(): void {
    this.#running.clear();
  }
}

/** A wait for a load, with the rejection that `signal` causes made an `Err`. */
export function abortAsErr<V>(
  wait: Load<V>,
  signal: AbortSignal | undefined,
  action: string,
): AsyncResult<V, unknown> {
  if (signal === undefined) return future(wait);
  return future(wait.catch((thrown) => {
    if (!signal.aborted || thrown !== signal.reason) throw thrown;
    return Err(abortedTask(action, thrown));
  }));
}
