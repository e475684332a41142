import { END, type Puller } from "./protocol.ts";

/** A puller behind JavaScript's iterator protocol. */
export class PullerIterator<T> implements IterableIterator<T> {
  readonly #puller: Puller;

  constructor(puller: Puller) {
    this.#puller = puller;
  }

  next(): IteratorResult<T, undefined> {
    return resultOf(this.#puller.next());
  }

  return(): IteratorResult<T, undefined> {
    this.#puller.close();
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** What a puller gave, as the iterator protocols want it. */
export function resultOf<T>(item: unknown): IteratorResult<T, undefined> {
  return item === END
    ? { done: true, value: undefined }
    // The caller knows what its plan yields.
    : { done: false, value: item as T };
}
