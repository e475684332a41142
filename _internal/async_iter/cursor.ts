import { AsyncResult } from "../../async_result.ts";
import { None, type Option } from "../../option.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { checkFunction, checkInteger } from "../base/check.ts";
import { found } from "../iter/consumers/basic.ts";
import { hasEnding } from "../iter/ending.ts";
import type { Plan } from "../iter/plan.ts";
import { END } from "../iter/protocol.ts";
import { AsyncRun } from "./async_run.ts";
import { AsyncPullerIterator, Turns } from "./iterator.ts";
import type { Later } from "./types.ts";

/**
 * One run of an `AsyncIter`, stepped by hand. Calls that overlap take turns.
 * Dropping items stops short of the error that ends one of Ochre's own streams.
 *
 * ```ts
 * import { AsyncIter, Some } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * await using rows = AsyncIter.of("name", "ochre", "umber").cursor();
 * assertEquals(await rows.next(), Some("name"));
 * assertEquals(await AsyncIter.from(rows).collect(), ["ochre", "umber"]);
 * ```
 */
export interface AsyncCursor<T> extends AsyncIterable<T>, AsyncDisposable {
  /** Takes the next item. */
  next(): Promise<Option<T>>;
  /** Drops `n` items, and takes the next. */
  nth(n: number): Promise<Option<T>>;
  /** The next item, which stays there. */
  peek(): Promise<Option<T>>;
  /** Takes the next item only if it passes `test`. */
  nextIf(test: (item: T) => Later<boolean>): Promise<Option<T>>;
  /** Drops `n` items. The error is how many were missing. */
  advanceBy(n: number): AsyncResult<void, number>;
  /** Takes `n` items. The error holds the fewer that there were. */
  nextChunk(n: number): AsyncResult<T[], T[]>;
  /** Ends the run and closes its source. Closing twice does nothing. */
  close(): Promise<void>;
}

export class AsyncPlanCursor<T> implements AsyncCursor<T> {
  readonly #run: AsyncRun;
  readonly #turns = new Turns();
  readonly #iterator: AsyncIterator<T>;
  #peeked: T | typeof END = END;

  constructor(plan: Plan) {
    this.#run = new AsyncRun(plan);
    const puller = { next: () => this.#pull(), close: () => this.close() };
    this.#iterator = new AsyncPullerIterator(puller, this.#turns);
  }

  next(): Promise<Option<T>> {
    return this.nth(0);
  }

  nth(n: number): Promise<Option<T>> {
    return this.#advance(
      n,
      undefined,
      async () => found<T>(await this.#pull()),
    );
  }

  peek(): Promise<Option<T>> {
    return this.#turns.take(() => this.#peek());
  }

  nextIf(test: (item: T) => Later<boolean>): Promise<Option<T>> {
    checkFunction(test, "nextIf");
    return this.#turns.take(async () => {
      const next = await this.#peek();
      if (next.isNone() || !await test(next.value)) return None;
      this.#peeked = END;
      return next;
    });
  }

  advanceBy(n: number): AsyncResult<void, number> {
    const conclude = (missing: number): Result<void, number> =>
      missing > 0 ? Err(missing) : Ok();
    return AsyncResult.from(this.#advance(n, undefined, conclude));
  }

  nextChunk(n: number): AsyncResult<T[], T[]> {
    const chunk: T[] = [];
    const conclude = (missing: number): Result<T[], T[]> =>
      missing > 0 ? Err(chunk) : Ok(chunk);
    return AsyncResult.from(this.#advance(n, chunk, conclude));
  }

  close(): Promise<void> {
    this.#peeked = END;
    return this.#run.close();
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    return this.#iterator;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** In one turn, moves past `n` items and then asks `conclude` for the result. */
  #advance<R>(
    n: number,
    into: T[] | undefined,
    conclude: (missing: number) => Later<R>,
  ): Promise<R> {
    checkInteger(n, 0, "move the cursor", "the count");
    return this.#turns.take(async () => {
      for (; n > 0; n--) {
        const item = await this.#pull();
        if (item === END) break;
        if (into) into.push(item);
        else if (hasEnding(item)) {
          this.#peeked = item;
          break;
        }
      }
      return conclude(n);
    });
  }

  async #peek(): Promise<Option<T>> {
    return found<T>(this.#peeked = await this.#pull());
  }

  #pull(): Later<T | typeof END> {
    const peeked = this.#peeked;
    this.#peeked = END;
    // The caller knows what its plan yields.
    return peeked === END ? this.#run.next() as Later<T | typeof END> : peeked;
  }
}
