import { None, type Option, Some } from "../option.ts";
import type { WaitQueue } from "./_wait_queue.ts";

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
): Promise<Option<unknown>> {
  return new Promise((resolve) => {
    let open = branches.length;
    if (open === 0) return resolve(None);
    const waiters = branches.map(({ kind, queue }) =>
      queue.join(undefined, (reply) => {
        // A promise is a rejection: an abort, or the exception of a source.
        if ("then" in reply) settle(reply);
        else if (reply.isSome()) settle(Some({ kind, value: reply.value }));
        else if (--open === 0) resolve(None);
      }, signal)
    );
    function settle(reply: Option<unknown> | Promise<Option<unknown>>): void {
      branches.forEach(({ queue }, index) => queue.leave(waiters[index]));
      resolve(reply);
    }
  });
}
