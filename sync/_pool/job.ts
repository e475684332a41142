import type { AnyResult } from "../../_internal/result/methods.ts";
import type { TaskError } from "../../errors.ts";

/** One call of `run` or `map`, as the scheduler sees it. */
export interface Call {
  readonly task: string;
  /** Whether a worker gives up the rest of a job at its first `Err`. */
  readonly stopOnError: boolean;
  /** The most inputs that one message should carry now. */
  readonly batchSize: number;
  /** Inputs from this position on are no longer wanted. */
  cutoff: number;
  /** Whether the input at `start` should wait until more results are read. */
  isTooFarAhead(start: number): boolean;
  /** Takes the results for the inputs from `start` on. Runs no user code. */
  deliver(start: number, results: AnyResult[], bytes: number): void;
  /** Learns that none of its remaining inputs can run. Runs no user code. */
  fail(error: TaskError): void;
  /** Learns how long some of its inputs took. */
  timed(count: number, milliseconds: number): void;
}

/** Consecutive inputs of one call. */
export interface Job {
  readonly call: Call;
  /** Its turn among all of the pool's jobs. The parts of a job share one. */
  readonly turn: number;
  /** The position of the first input among all of the call's. */
  readonly start: number;
  readonly inputs: readonly unknown[];
  /** What moves with the inputs. Such a job can be sent only once. */
  readonly transfer?: readonly object[] | undefined;
}

/** The inputs of a job from `from` up to `to`, as a job of their own. */
export function partOf(job: Job, from: number, to?: number): Job {
  const inputs = job.inputs.slice(from, to);
  return { ...job, start: job.start + from, inputs };
}

interface Link {
  readonly job: Job;
  previous: Link | undefined;
  next: Link | undefined;
}

/** Jobs that no worker has. A call's own leave it without a search. */
export class JobQueue {
  /** How many inputs the jobs hold between them. */
  inputs = 0;
  #first: Link | undefined;
  #last: Link | undefined;
  readonly #linksOf = new Map<Call, Link[]>();

  get first(): Job | undefined {
    return this.#first?.job;
  }

  pushBack(job: Job): void {
    this.#insert({ job, previous: this.#last, next: undefined });
  }

  /** Puts a job that had left back in its place, which is near the front. */
  restore(job: Job): void {
    let next = this.#first;
    while (next && isBefore(next.job, job)) next = next.next;
    this.#insert({ job, previous: next ? next.previous : this.#last, next });
  }

  dropFirst(): void {
    if (this.#first) this.#remove(this.#first);
  }

  /** Drops the jobs that are past the call's cutoff. */
  dropUnwanted(call: Call): void {
    for (const link of this.#linksOf.get(call)?.slice() ?? []) {
      if (link.job.start >= call.cutoff) this.#remove(link);
    }
  }

  /** The calls that have a job here. */
  calls(): Call[] {
    return [...this.#linksOf.keys()];
  }

  #insert(link: Link): void {
    if (link.previous) link.previous.next = link;
    else this.#first = link;
    if (link.next) link.next.previous = link;
    else this.#last = link;
    const { call, inputs } = link.job;
    const links = this.#linksOf.get(call);
    if (links) links.push(link);
    else this.#linksOf.set(call, [link]);
    this.inputs += inputs.length;
  }

  #remove(link: Link): void {
    if (link.previous) link.previous.next = link.next;
    else this.#first = link.next;
    if (link.next) link.next.previous = link.previous;
    else this.#last = link.previous;
    const { call, inputs } = link.job;
    // `#insert` made the entry. A call has only a few jobs for each worker.
    const links = this.#linksOf.get(call)!;
    if (links.length === 1) this.#linksOf.delete(call);
    else links.splice(links.indexOf(link), 1);
    this.inputs -= inputs.length;
  }
}

function isBefore(a: Job, b: Job): boolean {
  return (a.turn - b.turn || a.start - b.start) < 0;
}
