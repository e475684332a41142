import type { Option } from "../../option.ts";
import type { Result } from "../../result.ts";
import { checkFunction, checkInteger } from "../base/check.ts";
import { None, Some } from "../option/variants.ts";
import { Err, Ok } from "../result/variants.ts";
import { found } from "./consumers/basic.ts";
import { hasEnding } from "./ending.ts";
import type { Plan } from "./plan.ts";
import { END, PullerIterator } from "./protocol.ts";
import { TwoEndedRun } from "./two_ended_run.ts";

/**
 * One run of an `Iter`, stepped by hand from either end.
 *
 * The back end needs no buffer where `rev` needs none; otherwise its first use
 * reads all that is left. A cursor closes its source when it is read to the
 * end, when an adapter's callback throws, and when a loop over it is left early.
 * Dropping items stops short of the error that ends one of Ochre's own streams.
 *
 * ```ts
 * import { Iter, None, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * using cursor = Iter.of(1, 2, 3, 4).cursor();
 * assertEquals(cursor.next(), Some(1));
 * assertEquals(cursor.nextBack(), Some(4));
 * assertEquals(cursor.nextIf((n) => n > 2), None);
 * assertEquals([...cursor], [2, 3]);
 * ```
 */
export interface Cursor<T> extends Iterable<T>, Disposable {
  /** Takes the item at the front. */
  next(): Option<T>;
  /** Takes the item at the back. */
  nextBack(): Option<T>;
  /** Drops `n` items from the front, and takes the next. */
  nth(n: number): Option<T>;
  /** Drops `n` items from the back, and takes the next. */
  nthBack(n: number): Option<T>;
  /** The item at the front, which stays there. */
  peek(): Option<T>;
  /** Takes the item at the front only if it passes `test`. */
  nextIf(test: (item: T) => boolean): Option<T>;
  /** Drops `n` items from the front. The error is how many were missing. */
  advanceBy(n: number): Result<void, number>;
  /** Drops `n` items from the back. The error is how many were missing. */
  advanceBackBy(n: number): Result<void, number>;
  /** Takes `n` items from the front. The error holds the fewer that there were. */
  nextChunk(n: number): Result<T[], T[]>;
  /** Ends the run and closes its source. Closing twice does nothing. */
  close(): void;
}

export class PlanCursor<T> implements Cursor<T> {
  readonly #run: TwoEndedRun<T>;
  readonly #iterator: Iterator<T>;

  constructor(plan: Plan) {
    this.#run = new TwoEndedRun(plan);
    this.#iterator = new PullerIterator(this.#run);
  }

  next(): Option<T> {
    return found(this.#run.next());
  }

  nextBack(): Option<T> {
    return found(this.#run.nextBack());
  }

  nth(n: number): Option<T> {
    void this.advanceBy(n);
    return this.next();
  }

  nthBack(n: number): Option<T> {
    void this.advanceBackBy(n);
    return this.nextBack();
  }

  peek(): Option<T> {
    return found(this.#run.peek());
  }

  nextIf(test: (item: T) => boolean): Option<T> {
    checkFunction(test, "nextIf");
    const item = this.#run.peek();
    if (item === END || !test(item)) return None;
    this.#run.next();
    return Some(item);
  }

  advanceBy(n: number): Result<void, number> {
    return advance(n, () => {
      const item = this.#run.next();
      if (item === END || !hasEnding(item)) return item;
      this.#run.putBack(item);
      return END;
    });
  }

  advanceBackBy(n: number): Result<void, number> {
    return advance(n, () => {
      const item = this.#run.nextBack();
      if (item === END || !hasEnding(item)) return item;
      this.#run.putBackLast(item);
      return END;
    });
  }

  nextChunk(n: number): Result<T[], T[]> {
    const chunk: T[] = [];
    const advanced = advance(n, () => {
      const item = this.#run.next();
      return item === END ? END : chunk.push(item);
    });
    return advanced.isOk() ? Ok(chunk) : Err(chunk);
  }

  close(): void {
    this.#run.close();
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#iterator;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

function advance(n: number, pull: () => unknown): Result<void, number> {
  checkInteger(n, 0, "move the cursor", "the count");
  for (; n > 0; n--) if (pull() === END) return Err(n);
  return Ok();
}
