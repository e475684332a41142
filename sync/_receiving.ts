// Ways to wait for an item that can stop without losing one.

import { onAbort } from "../_internal/base/abort.ts";
import { Pacer } from "../_internal/base/time.ts";
import { None, type Option, Some } from "../option.ts";
import type { Resolve } from "./_pacing.ts";
import type { WaitQueue } from "./_wait_queue.ts";

/** Where a {@linkcode receiving} iterator gets its items. */
export interface Receiver<T> {
  /** The next item, or `None` at the end. Rejects if `signal` aborts first. */
  receive(signal: AbortSignal): Promise<Option<T>>;
  /** Takes back an item that was on its way when the iterator stopped. */
  giveBack?(item: T): void;
}

/**
 * An iterator that can be stopped while it waits, as an async generator cannot:
 * `return()` ends a pending `next()`, and `signal` rejects it.
 */
export function receiving<T>(
  receiver: Receiver<T>,
  signal?: AbortSignal,
): AsyncIterator<T, undefined> {
  const done = { done: true, value: undefined } as const;
  const controller = new AbortController();
  const stopping = controller.signal;
  // Nobody sees this reason, and the default one would capture a stack.
  const stop = (): void => controller.abort(null);
  // A standing watcher saves adding and removing a listener at every wait.
  onAbort(stopping, () => {});
  const pacer = signal && new Pacer();

  return {
    async next() {
      // Before an item is taken, so that none is held up on its way.
      const turn = pacer?.step();
      if (turn) await turn;
      if (signal?.aborted) stop();
      const unwatch = signal && onAbort(signal, () => stop());
      try {
        const item = await receiver.receive(stopping);
        if (item.isNone()) return done;
        if (!stopping.aborted) return { done: false, value: item.value };
        receiver.giveBack?.(item.value);
      } catch (thrown) {
        if (!stopping.aborted) throw thrown;
      } finally {
        unwatch?.();
      }
      signal?.throwIfAborted();
      return done;
    },
    return() {
      stop();
      return Promise.resolve(done);
    },
  };
}

/** What `select` gives: an item, with the name of its channel. */
export type Selection = Option<{ kind: string; value: unknown }>;

/** The receivers of an open channel, and the name that `select` gives it. */
export interface Branch {
  readonly kind: string;
  readonly queue: WaitQueue<void, Option<unknown>>;
}

/**
 * Waits in every queue. At the first item it leaves the others, on the sender's
 * stack, so that no second one is handed over. `None` if all channels close.
 */
export function receiveAny(
  branches: Branch[],
  signal: AbortSignal | undefined,
  resolve: Resolve<Selection>,
): void {
  let open = branches.length;
  if (open === 0) return resolve(None);
  const waiters = branches.map(({ kind, queue }) =>
    queue.join(undefined, (reply) => {
      // A promise never fulfils: it is an abort, or the exception of a source.
      if ("then" in reply) settle(reply as Promise<never>);
      else if (reply.isSome()) settle(Some({ kind, value: reply.value }));
      else if (--open === 0) resolve(None);
    }, signal)
  );
  function settle(reply: Selection | Promise<never>): void {
    branches.forEach(({ queue }, index) => queue.leave(waiters[index]));
    resolve(reply);
  }
}
