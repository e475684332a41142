// One run over each sort of sync source. Their fields are public for `code`.

import { mismatch } from "../base/check.ts";
import { END, type Puller } from "./protocol.ts";

export interface Range {
  readonly start: number;
  readonly step: number;
  readonly length: number;
}

export interface Indexed {
  readonly length: () => number;
  readonly at: (index: number) => unknown;
  /** What those two read, if it is an array. */
  readonly array?: ArrayLike<unknown>;
}

/** An iterable, and the iterator that it gave last. */
export interface Opener {
  readonly iterable: Iterable<unknown>;
  /** If so, it was handed over open. */
  readonly isIterator: boolean;
  opened: unknown;
}

/** The error for a second run over a source that is used up. */
export function secondRunError(): TypeError {
  return new TypeError(
    "Cannot iterate again: the source is one-shot, such as a generator, so " +
      "collect it first or make the iterator anew",
  );
}

export class RangePuller implements Puller {
  // Not `declare`d: one endless or fractional range would make all of them floats.
  readonly start: number;
  readonly step: number;
  readonly length: number;
  index = 0;

  constructor({ start, step, length }: Range) {
    this.start = start;
    this.step = step;
    this.length = length;
  }

  next(): unknown {
    return this.index < this.length
      ? this.start + this.index++ * this.step
      : END;
  }

  get code(): string {
    return "if (#index >= #length) DONE; item = #start + #index++ * #step;";
  }

  close(): void {}
}

/** The positions that neither end has read. */
export interface Unread {
  low: number;
  high: number;
}

/** Two pullers that share `unread` read from the two ends until they meet. */
export function indexedPuller(
  items: Indexed,
  isBackwards: boolean,
  unread: Unread = { low: 0, high: Infinity },
): Puller {
  return new (isBackwards ? BackPuller : FrontPuller)(items, unread);
}

// The length is read at every pull, so a source that shrinks yields no phantom.
class FrontPuller implements Puller {
  declare readonly length: Indexed["length"];
  declare readonly at: Indexed["at"];
  declare readonly array: Indexed["array"];
  declare readonly unread: Unread;

  constructor({ length, at, array }: Indexed, unread: Unread) {
    this.length = length;
    this.at = at;
    this.array = array;
    this.unread = unread;
  }

  next(): unknown {
    const { unread } = this;
    return unread.low < unread.high && unread.low < this.length()
      ? this.at(unread.low++)
      : END;
  }

  get code(): string {
    return this.array === undefined
      ? `if ($unread.low >= $unread.high || $unread.low >= $length()) DONE;
        item = $at($unread.low++);`
      : `if ($unread.low >= $unread.high || $unread.low >= $array.length) DONE;
        item = $array[$unread.low++];`;
  }

  close(): void {}
}

class BackPuller extends FrontPuller {
  override next(): unknown {
    const { unread } = this;
    return this.clamp(this.length()) > unread.low
      ? this.at(--unread.high)
      : END;
  }

  override get code(): string {
    return `if (state.clamp($length()) <= $unread.low) DONE;
      item = $at(--$unread.high);`;
  }

  clamp(length: number): number {
    const { unread } = this;
    if (length < unread.high) unread.high = length;
    else if (unread.high === Infinity) {
      throw new RangeError("Cannot read from the back: there is no end");
    }
    return unread.high;
  }
}

/** Reads an array from the back, when nobody reads it from the front. */
export class BackOfArrayPuller implements Puller {
  declare readonly array: ArrayLike<unknown>;
  /** How many items are unread, or -1 before the first pull. */
  left = -1;

  constructor(array: ArrayLike<unknown>) {
    this.array = array;
  }

  next(): unknown {
    const { length } = this.array;
    if (this.left < 0 || this.left > length) this.left = length;
    return this.left === 0 ? END : this.array[--this.left];
  }

  get code(): string {
    return `if (#left < 0 || #left > $array.length) #left = $array.length;
      if (#left === 0) DONE;
      item = $array[--#left];`;
  }

  close(): void {}
}

/** Reads one of our own collections, which has nothing to close. */
export class ReaderPuller implements Puller {
  declare readonly reader: Pick<Puller, "next">;

  constructor(reader: Pick<Puller, "next">) {
    this.reader = reader;
  }

  next(): unknown {
    return this.reader.next();
  }

  get code(): string {
    return "item = $reader.next(); if (isEnd(item)) DONE;";
  }

  close(): void {}
}

export class IteratorPuller implements Puller {
  readonly #opener: Opener;
  iterator: Iterator<unknown> | undefined;
  /** The iterator's `next`, read once, as the language does. */
  step: Iterator<unknown>["next"] | undefined;
  isBuiltIn = false;
  needsClosing = false;

  constructor(opener: Opener) {
    this.#opener = opener;
  }

  next(): unknown {
    // As in `for…of`, an iterator that ends or throws has closed itself.
    this.needsClosing = false;
    const result = (this.step ?? this.open()).call(this.iterator);
    this.check(result);
    if (result.done) return END;
    const item = result.value;
    this.needsClosing = true;
    return item;
  }

  // V8 inlines only a method call, and nobody can see a built-in one being read.
  get code(): string {
    return `state.needsClosing = false;
      const step = state.step ?? state.open(), { iterator } = state;
      const result = state.isBuiltIn && iterator.next === step
        ? iterator.next() : step.call(iterator);
      if (typeof result !== "object" || result === null) state.check(result);
      if (result.done) DONE;
      item = result.value;
      state.needsClosing = true;`;
  }

  close(): void {
    const opener = this.#opener;
    if (opener.isIterator && opener.opened === undefined) {
      this.iterator = opener.opened = opener.iterable[Symbol.iterator]();
    } else if (!this.needsClosing) return;
    this.needsClosing = false;
    if (this.iterator?.return) this.check(this.iterator.return());
  }

  open(): Iterator<unknown>["next"] {
    const opener = this.#opener;
    const last = opener.opened;
    // An iterable that throws here is not asked again, to be closed.
    opener.opened ??= null;
    const iterator = opener.iterable[Symbol.iterator]();
    if (iterator === last) throw secondRunError();
    const step = (this.iterator = opener.opened = iterator)?.next;
    if (typeof step !== "function") {
      throw mismatch("iterate", "an iterator with a next method", iterator);
    }
    // Such as "Set Iterator" or "Generator". A subclass of `Iterator` is not.
    const tag = Reflect.get(iterator, Symbol.toStringTag);
    this.isBuiltIn = tag !== undefined && tag !== "Iterator";
    return this.step = step;
  }

  check(result: unknown): void {
    if (typeof result === "object" ? !result : typeof result !== "function") {
      throw mismatch("iterate", "the iterator to return an object", result);
    }
  }
}
