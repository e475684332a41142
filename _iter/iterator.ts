import { END, type Puller } from "./protocol.ts";

/** A puller behind JavaScript's iterator protocol. */
export class PullerIterator<T> implements IterableIterator<T> {
  readonly #puller: Puller;

  constructor(puller: Puller) {
    this.#puller = puller;
  }

  next(): IteratorResult<T, undefined> {
    const item = this.#puller.next();
    return item === END
      ? { done: true, value: undefined }
      // The caller knows what its plan yields.
      : { done: false, value: item as T };
  }

  return(): IteratorResult<T, undefined> {
    this.#puller.close();
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
