import { nextTurn, Pacer } from "../_internal/base/time.ts";
import { None, type Option, Some } from "../option.ts";
import { receiving } from "./_receiving.ts";
import { WaitQueue } from "./_wait_queue.ts";

interface Link<R> {
  next: (Link<R> & { readonly result: R }) | undefined;
}

/**
 * The results of a group's tasks, in submission order and in completion order.
 *
 * The second is a list that is only ever appended to, so each reader needs just
 * its place in it. If nothing holds the start, what all have read is garbage.
 */
export class ResultLog<R> {
  readonly #submitted: (R | undefined)[] | undefined;
  readonly #start: Link<R> | undefined;
  #end: Link<R> = { next: undefined };
  #pending = 0;
  #pacer: Pacer | undefined;
  #pause: Promise<void> | undefined;
  readonly #readers = new WaitQueue<void, void>();
  readonly #joiners = new WaitQueue<void, void>();

  constructor(keepsResults: boolean) {
    if (keepsResults) {
      this.#submitted = [];
      this.#start = this.#end;
    }
  }

  /** How many places have no result yet. */
  get pending(): number {
    return this.#pending;
  }

  /** Makes a place for a result to come. */
  reserve(): number {
    this.#pending++;
    return (this.#submitted?.push(undefined) ?? 0) - 1;
  }

  record(place: number, result: R): void {
    if (this.#submitted) this.#submitted[place] = result;
    const link = { result, next: undefined };
    this.#end.next = link;
    this.#end = link;
    this.#readers.serveAll(nothing);
    if (--this.#pending === 0) this.#joiners.serveAll(nothing);
  }

  /**
   * Notes that the group has paused until `turn`, to let timers run. Its tasks
   * may run out meanwhile, which is no end: the producer was only held back.
   */
  notePause(turn: Promise<void>): void {
    this.#pause = turn;
  }

  /** Waits until every place is filled, those made meanwhile too. */
  async all(signal: AbortSignal | undefined): Promise<R[]> {
    const turn = signal && (this.#pacer ??= new Pacer()).step();
    if (turn) await turn;
    signal?.throwIfAborted();
    while (this.#mayGrow()) await this.#change(this.#joiners, signal);
    // No place is empty now.
    return (this.#submitted?.slice() ?? []) as R[];
  }

  /**
   * Reads in completion order, until every place is filled. Each batch is all
   * that is unread, so that a reader can catch up with quick tasks.
   */
  [Symbol.asyncIterator](): AsyncIterator<R[]> {
    let place = this.#start ?? this.#end;
    return receiving({
      receive: async (signal): Promise<Option<R[]>> => {
        while (!place.next && this.#mayGrow()) {
          await this.#change(this.#readers, signal);
        }
        const batch = [];
        for (; place.next; place = place.next) batch.push(place.next.result);
        return batch.length > 0 ? Some(batch) : None;
      },
    });
  }

  #mayGrow(): boolean {
    return this.#pending > 0 || this.#pause !== undefined;
  }

  #change(
    queue: WaitQueue<void, void>,
    signal: AbortSignal | undefined,
  ): Promise<void> {
    const pause = this.#pause;
    if (this.#pending > 0 || !pause) return queue.wait(undefined, signal);
    // By the turn after, whoever was held back has gone on.
    return pause.then(nextTurn).then(() => {
      if (this.#pause === pause) this.#pause = undefined;
      signal?.throwIfAborted();
    });
  }
}

function nothing(): void {}
