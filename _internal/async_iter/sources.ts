import { mismatch } from "../base/check.ts";
import { isThenable } from "../base/recognise.ts";
import { isOneShot, type Plan, planOf, pullerSource } from "../iter/plan.ts";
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
  & Pick<ReadableStream<unknown>, "getReader">
  & { [ASYNC_PLAN](): Plan }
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
  if (getReader) return asyncSource(() => readerIterator(getReader()), true);
  const iterate = source[Symbol.asyncIterator]?.bind(source);
  if (iterate) {
    // A Node stream gives a fresh iterator each time, yet cannot start again.
    const isStream = "pipe" in source && "read" in source;
    return asyncSource(iterate, isStream, isStream || "next" in source);
  }

  const plan = planOf(value);
  // An `Iter`'s own stages must not begin to await their callbacks.
  return plan.upstream
    ? pullerSource(() => new Run(plan), isOneShot(plan))
    : plan;
}

function asyncSource(
  iterate: () => AsyncIterator<unknown>,
  isStream: boolean,
  mayBeOneShot: boolean = isStream,
): Plan {
  let opened: AsyncIterator<unknown> | undefined;
  function openOnce(): AsyncIterator<unknown> {
    if (opened && isStream) throw secondRunError();
    const iterator = iterate();
    if (iterator === opened) throw secondRunError();
    return opened = iterator;
  }
  return pullerSource(() => new AsyncIteratorPuller(openOnce), mayBeOneShot);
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

class AsyncIteratorPuller implements Puller {
  readonly #open: () => AsyncIterator<unknown>;
  #iterator: AsyncIterator<unknown> | undefined;
  #needsClosing = false;
  #isReading = false;

  constructor(open: () => AsyncIterator<unknown>) {
    this.#open = open;
  }

  next(): Promise<unknown> {
    this.#needsClosing = false;
    const next = (this.#iterator ??= this.#open()).next();
    // Already now, because closing is how a pending read is called off.
    this.#needsClosing = this.#isReading = true;
    return Promise.resolve(next).then(this.#onResult, this.#onError);
  }

  close(deadline?: Promise<void>): unknown {
    if (!this.#needsClosing) return undefined;
    this.#needsClosing = false;
    const closing = this.#iterator?.return?.();
    return deadline && this.#isReading
      ? Promise.race([closing, deadline])
      : closing;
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
