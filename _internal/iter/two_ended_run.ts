import { arraySource, type Plan } from "./plan.ts";
import { closeAfterError, END, isEnd, type Puller } from "./protocol.ts";
import { bothEnds } from "./reverse.ts";
import { Run } from "./run.ts";

/**
 * A run from the front and one from the back. When one ends, the other may
 * still hold items (all of them, unless the plan can be read by index): those
 * are buffered, and then serve both ends.
 */
export class TwoEndedRun<T> implements Puller {
  readonly #front: Run;
  readonly #back: Run;
  #peeked: T | typeof END = END;
  #last: T | typeof END = END;
  #buffer: (T | typeof END)[] | undefined;
  #bufferStart = 0;

  constructor(plan: Plan) {
    const ends = bothEnds(plan);
    this.#front = new Run(ends?.front ?? plan);
    this.#back = new Run(ends?.back ?? arraySource([]));
  }

  peek(): T | typeof END {
    return this.#peeked = this.next();
  }

  next(): T | typeof END {
    if (!isEnd(this.#peeked)) return this.#takePeeked();
    if (this.#buffer === undefined) {
      const item = this.#pull(this.#front);
      if (!isEnd(item)) return item;
      this.#buffer = this.#drain(this.#back).reverse();
    }
    if (this.#bufferStart === this.#buffer.length) return this.#takeLast();
    const item = this.#buffer[this.#bufferStart];
    this.#buffer[this.#bufferStart++] = END;
    return item;
  }

  nextBack(): T | typeof END {
    if (!isEnd(this.#last)) return this.#takeLast();
    if (this.#buffer === undefined) {
      const item = this.#pull(this.#back);
      if (!isEnd(item)) return item;
      this.#buffer = this.#drain(this.#front);
    }
    if (this.#bufferStart === this.#buffer.length) return this.#takePeeked();
    return this.#buffer.splice(-1)[0];
  }

  /** Undoes a `next`. */
  putBack(item: T): void {
    this.#peeked = item;
  }

  /** Undoes a `nextBack`. */
  putBackLast(item: T): void {
    this.#last = item;
  }

  close(): void {
    this.#peeked = this.#last = END;
    this.#buffer = [];
    this.#bufferStart = 0;
    try {
      this.#front.close();
    } finally {
      this.#back.close();
    }
  }

  #takePeeked(): T | typeof END {
    const item = this.#peeked;
    this.#peeked = END;
    return item;
  }

  #takeLast(): T | typeof END {
    const item = this.#last;
    this.#last = END;
    return item;
  }

  #pull(run: Run): T | typeof END {
    try {
      // The caller knows what its plan yields.
      return run.next() as T | typeof END;
    } catch (error) {
      closeAfterError(this);
      throw error;
    }
  }

  #drain(run: Run): T[] {
    const items = [];
    for (let item; (item = this.#pull(run)) !== END;) items.push(item);
    return items;
  }
}
