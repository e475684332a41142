import { isThenable } from "../base/recognise.ts";
import { type Puller, resultOf } from "../iter/protocol.ts";

/** Runs operations one after another, however they are called. */
export class Turns {
  #unfinished = 0;
  #last: Promise<void> | undefined;

  take<R>(operation: () => R | PromiseLike<R>): Promise<R> {
    const outcome = this.#unfinished > 0 && this.#last
      ? this.#last.then(operation)
      : operation();
    const promise = Promise.resolve(outcome);
    if (isThenable(outcome)) {
      this.#unfinished++;
      this.#last = promise.then(this.#finish, this.#finish);
    }
    return promise;
  }

  readonly #finish = (): void => void this.#unfinished--;
}

/** An async puller behind JavaScript's async iterator protocol. */
export class AsyncPullerIterator<T> implements AsyncIterableIterator<T> {
  readonly #puller: Puller;
  readonly #turns: Turns;

  constructor(puller: Puller, turns: Turns = new Turns()) {
    this.#puller = puller;
    this.#turns = turns;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    return this.#turns.take(this.#pull);
  }

  // Does not wait its turn, so that it can call off a pending read.
  async return(): Promise<IteratorResult<T, undefined>> {
    await this.#puller.close();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  readonly #pull = ():
    | IteratorResult<T, undefined>
    | PromiseLike<IteratorResult<T, undefined>> => {
    const item = this.#puller.next();
    return isThenable(item) ? item.then(resultOf<T>) : resultOf(item);
  };
}

/** A stream that pulls an item only when it is read. */
export function toReadableStream<T>(
  iterator: AsyncPullerIterator<T>,
): ReadableStream<T> {
  let isCancelled = false;
  return new ReadableStream<T>({
    async pull(controller) {
      const next = await iterator.next();
      if (isCancelled) return;
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel() {
      isCancelled = true;
      await iterator.return();
    },
  }, { highWaterMark: 0 });
}
