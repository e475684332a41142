import { isThenable } from "../base/recognise.ts";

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
