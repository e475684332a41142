import { mismatch } from "../base/check.ts";
import type { Indexed, Opener, Range, Source } from "./plan.ts";
import { END, type Puller } from "./protocol.ts";

/** A puller for any source but an array, which the engines read themselves. */
export function pullerOf(source: Exclude<Source, { op: "array" }>): Puller {
  switch (source.op) {
    case "range":
      return new RangePuller(source.arg);
    case "indexed":
      return new Ends(source.arg).front;
    case "backwards":
      return new Ends(source.arg).back;
    case "iterable":
      return new IteratorPuller(source.arg);
    case "puller":
      return source.arg.open();
  }
}

/** The error for a second run over a source that is used up. */
export function secondRunError(): TypeError {
  return new TypeError(
    "Cannot iterate again: the source is one-shot, such as a generator, so " +
      "collect it first or make the iterator anew",
  );
}

/** Opens an iterable, unless it gives the iterator that it gave last time. */
export function openOnce(opener: Opener): Iterator<unknown> {
  const iterator = opener.iterable[Symbol.iterator]();
  if (iterator === opener.opened) throw secondRunError();
  return opener.opened = iterator;
}

/** Pulls from the two ends of an indexed source until they meet. */
export class Ends {
  readonly front: Puller;
  readonly back: Puller;

  constructor({ length, at }: Indexed) {
    let low = 0;
    let high = Infinity;
    // The length is read at every pull, so a source that shrinks yields no phantom.
    this.front = {
      next: () => low < high && low < length() ? at(low++) : END,
      close() {},
    };
    this.back = {
      next() {
        high = Math.min(high, length());
        if (high === Infinity) {
          throw new RangeError("Cannot read from the back: there is no end");
        }
        return low < high ? at(--high) : END;
      },
      close() {},
    };
  }
}

class RangePuller implements Puller {
  readonly #range: Range;
  #index = 0;

  constructor(range: Range) {
    this.#range = range;
  }

  next(): unknown {
    const { start, step, length } = this.#range;
    return this.#index < length ? start + this.#index++ * step : END;
  }

  close(): void {}
}

class IteratorPuller implements Puller {
  readonly #opener: Opener;
  #iterator: Iterator<unknown> | undefined;
  #needsClosing = false;

  constructor(opener: Opener) {
    this.#opener = opener;
  }

  next(): unknown {
    // As in `for…of`, an iterator that ends or throws has closed itself.
    this.#needsClosing = false;
    const next = (this.#iterator ??= openOnce(this.#opener)).next();
    checkIteratorResult(next);
    if (next.done) return END;
    const item = next.value;
    this.#needsClosing = true;
    return item;
  }

  close(): void {
    if (!this.#needsClosing) return;
    this.#needsClosing = false;
    if (this.#iterator?.return) checkIteratorResult(this.#iterator.return());
  }
}

// `for…of` insists on this, and so a generated loop does.
function checkIteratorResult(result: unknown): void {
  if (typeof result === "object" ? !result : typeof result !== "function") {
    throw mismatch("iterate", "the iterator to return an object", result);
  }
}
