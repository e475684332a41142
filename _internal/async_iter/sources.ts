import { mismatch } from "../base/check.ts";
import { isThenable } from "../base/recognise.ts";
import { type Plan, planOf, pullerSource } from "../iter/plan.ts";
import { END, type Puller } from "../iter/protocol.ts";
import { secondRunError } from "../iter/pullers.ts";
import { Run } from "../iter/run.ts";

/**
 * The key of the method by which an `AsyncIter` hands over its plan.
 *
 * @internal
 */
export const ASYNC_PLAN: unique symbol = /* @__PURE__ */ Symbol("async plan");

type AsyncSource = Partial<
  & AsyncIterable<unknown>
  & Pick<ReadableStream<unknown>, "getReader" | "locked" | "cancel">
  & { [ASYNC_PLAN](): Plan; destroy(): unknown; method: unknown }
>;

/** The plan that yields the items of any sync or async source. */
export function asyncPlanOf(value: unknown): Plan {
  if (isThenable(value)) {
    throw mismatch("iterate", "a source that has been awaited", value);
  }
  const source: AsyncSource = Object(value);
  const own = source[ASYNC_PLAN]?.();
  if (own) return own;
  const getReader = source.getReader?.bind(source);
  if (getReader) {
    const iterate = (): AsyncIterator<unknown> => readerIterator(getReader());
    // Whoever has locked it since is the one to close it.
    return asyncSource(iterate, true, () => source.locked || source.cancel?.());
  }
  const iterate = source[Symbol.asyncIterator]?.bind(source);
  if (iterate && "pipe" in source && "read" in source) {
    // A Node stream gives a fresh iterator each time, yet cannot start again.
    // Destroying a server's request would take the reply with it.
    const isRequest = "httpVersion" in source && Boolean(source.method);
    const destroy = (): void => void (isRequest || source.destroy?.());
    return asyncSource(() => nodeIterator(iterate(), destroy), true, destroy);
  }
  if (iterate) return asyncSource(iterate, "next" in source);

  const plan = planOf(value);
  // An `Iter`'s own stages must not begin to await their callbacks.
  return plan.upstream
    ? pullerSource(() => new Run(plan), plan.isOneShot)
    : plan;
}

/** A source, and the iterator that it gave last. */
interface Opener {
  readonly iterate: () => AsyncIterator<unknown>;
  /** For a stream, how to close it unread. It is opened at most once. */
  readonly cancel: (() => unknown) | undefined;
  /** Whether it was handed over open, and has been neither read nor closed. */
  isUnread: boolean;
  opened: AsyncIterator<unknown> | undefined;
}

function asyncSource(
  iterate: Opener["iterate"],
  isOpen: boolean,
  cancel?: Opener["cancel"],
): Plan {
  const opener = { iterate, cancel, isUnread: isOpen, opened: undefined };
  return pullerSource(() => new AsyncIteratorPuller(opener), isOpen);
}

// A stream's own iterator cannot cancel a pending read, and not every browser has one.
function readerIterator(
  reader: ReadableStreamDefaultReader<unknown>,
): AsyncIterator<unknown> {
  return {
    async next() {
      let hasEnded = true;
      try {
        const { done, value } = await reader.read();
        hasEnded = done;
        return { done, value };
      } finally {
        if (hasEnded) reader.releaseLock();
      }
    },
    async return() {
      const cancelled = reader.cancel();
      reader.releaseLock();
      await cancelled;
      return { done: true, value: undefined };
    },
  };
}

// Node's iterator closes only after its pending read, which may never end.
function nodeIterator(
  iterator: AsyncIterator<unknown>,
  destroy: () => void,
): AsyncIterator<unknown> {
  let isClosed = false;
  function onError(error: unknown): IteratorResult<unknown> {
    if (isClosed) return { done: true, value: undefined };
    throw error;
  }
  return {
    next: () => iterator.next().catch(onError),
    async return() {
      isClosed = true;
      const closing = iterator.return?.();
      destroy();
      await closing;
      return { done: true, value: undefined };
    },
  };
}

class AsyncIteratorPuller implements Puller {
  readonly #opener: Opener;
  #iterator: AsyncIterator<unknown> | undefined;
  /** The iterator's `next`, read once, as the language does. */
  #step: AsyncIterator<unknown>["next"] | undefined;
  #needsClosing = false;
  #isReading = false;

  constructor(opener: Opener) {
    this.#opener = opener;
  }

  next(): Promise<unknown> {
    this.#needsClosing = false;
    const next = (this.#step ??= this.#open().next).call(this.#iterator);
    // Already now, because closing is how a pending read is called off.
    this.#needsClosing = this.#isReading = true;
    return Promise.resolve(next).then(this.#onResult, this.#onError);
  }

  close(deadline?: Promise<void>): unknown {
    const opener = this.#opener;
    if (opener.isUnread && opener.cancel) {
      opener.isUnread = false;
      return opener.cancel();
    }
    if (opener.isUnread) this.#open();
    else if (!this.#needsClosing) return undefined;
    this.#needsClosing = false;
    const closing = this.#iterator?.return?.();
    return deadline && this.#isReading
      ? Promise.race([closing, deadline])
      : closing;
  }

  #open(): AsyncIterator<unknown> {
    const opener = this.#opener;
    if (opener.cancel && !opener.isUnread) throw secondRunError();
    opener.isUnread = false;
    const iterator = opener.iterate();
    if (iterator === opener.opened) throw secondRunError();
    return this.#iterator = opener.opened = iterator;
  }

  readonly #onResult = (result: IteratorResult<unknown>): unknown => {
    this.#isReading = false;
    if (!result.done) return result.value;
    this.#needsClosing = false;
    return END;
  };

  readonly #onError = (error: unknown): never => {
    this.#needsClosing = false;
    throw error;
  };
}
