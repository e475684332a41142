import { onAbort } from "../_internal/base/abort.ts";

/** One caller's place in a {@linkcode WaitQueue}. */
export interface Waiter<Request, Reply> {
  readonly request: Request;
  // A method, so that a `Channel<number>` is a `Channel<unknown>`.
  resolve(reply: Reply | Promise<Reply>): void;
  readonly signal: AbortSignal | undefined;
  unwatch: (() => void) | undefined;
  previous: Waiter<Request, Reply> | undefined;
  next: Waiter<Request, Reply> | undefined;
}

/** What a queue does about a waiter whose signal aborts. */
export interface AbortPolicy<Request, Reply> {
  /** The reply for that waiter. Without one, it rejects with the reason. */
  reply?(reason: unknown, request: Request): Reply;
  /** Called once it has left, for those behind it may now be able to go. */
  onLeave?: () => void;
}

/**
 * Callers who wait their turn, first come first served. It is a doubly linked
 * list, so that joining, being served and giving up all take constant time.
 *
 * It runs no callback of a user, so each caller goes on from a promise, in its
 * own async context and on an empty stack.
 */
export class WaitQueue<Request, Reply> {
  readonly #policy: AbortPolicy<Request, Reply> | undefined;
  #head: Waiter<Request, Reply> | undefined;
  #tail: Waiter<Request, Reply> | undefined;
  #size = 0;

  constructor(policy?: AbortPolicy<Request, Reply>) {
    this.#policy = policy;
  }

  get size(): number {
    return this.#size;
  }

  /** Joins at the back, unless `signal` has already aborted. */
  wait(request: Request, signal: AbortSignal | undefined): Promise<Reply> {
    return new Promise((resolve) => {
      if (signal?.aborted) resolve(this.#replyToAbort(signal, request));
      else this.join(request, resolve, signal);
    });
  }

  /** Like `wait`, for a caller who must hear at once, and has checked `signal`. */
  join(
    request: Request,
    resolve: Waiter<Request, Reply>["resolve"],
    signal: AbortSignal | undefined,
  ): Waiter<Request, Reply> {
    const waiter: Waiter<Request, Reply> = {
      request,
      resolve,
      signal,
      unwatch: undefined,
      previous: this.#tail,
      next: undefined,
    };
    if (this.#tail) this.#tail.next = waiter;
    else this.#head = waiter;
    this.#tail = waiter;
    this.#size++;
    if (signal) this.#watch(waiter, signal);
    return waiter;
  }

  /** The waiter whose turn is next. */
  first(): Waiter<Request, Reply> | undefined {
    // While a signal calls its listeners, some waiters have yet to hear of it.
    while (this.#head?.signal?.aborted) {
      this.#evict(this.#head, this.#head.signal);
    }
    return this.#head;
  }

  /** Takes `waiter` out of the queue, and settles its promise. */
  serve(waiter: Waiter<Request, Reply>, reply: Reply | Promise<Reply>): void {
    this.leave(waiter);
    waiter.resolve(reply);
  }

  /** Takes `waiter` out of the queue without a reply, if it is still there. */
  leave(waiter: Waiter<Request, Reply>): void {
    const { previous, next } = waiter;
    if (!previous && this.#head !== waiter) return;
    if (previous) previous.next = next;
    else this.#head = next;
    if (next) next.previous = previous;
    else this.#tail = previous;
    // Otherwise one old waiter keeps all later ones alive until a full GC.
    waiter.previous = waiter.next = undefined;
    this.#size--;
    waiter.unwatch?.();
  }

  /** Serves every waiter with what `reply` returns. */
  serveAll(reply: (request: Request) => Reply | Promise<Reply>): void {
    for (let waiter; (waiter = this.first());) {
      this.serve(waiter, reply(waiter.request));
    }
  }

  #watch(waiter: Waiter<Request, Reply>, signal: AbortSignal): void {
    waiter.unwatch = onAbort(signal, () => {
      this.#evict(waiter, signal);
      this.#policy?.onLeave?.();
    });
  }

  #evict(waiter: Waiter<Request, Reply>, signal: AbortSignal): void {
    this.serve(waiter, this.#replyToAbort(signal, waiter.request));
  }

  #replyToAbort(
    { reason }: AbortSignal,
    request: Request,
  ): Reply | Promise<Reply> {
    const reply = this.#policy?.reply;
    return reply ? reply(reason, request) : Promise.reject(reason);
  }
}
