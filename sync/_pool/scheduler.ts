import { excerpt, show } from "../../_internal/base/show.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import { TaskError } from "../../errors.ts";
import { Err } from "../../result.ts";
import { Crew } from "./crew.ts";
import { type Call, type Job, JobQueue, partOf } from "./job.ts";
import type { Lane, LaneEvents } from "./lane.ts";
import { closed, failure, notCloneable } from "./protocol.ts";
import type { Settings } from "./settings.ts";
import type { PoolStats } from "./types.ts";

/** How long the pool stays as small as it is after a worker failed to load. */
const RETRY_MS = 1000;

/** Moves jobs from the queue to the workers, and results back to the calls. */
export class Scheduler implements LaneEvents {
  readonly settings: Settings;
  /** Calls that outlive their jobs, and how to tell each that the pool closed. */
  readonly onClose = new Set<() => void>();
  readonly #queue = new JobQueue();
  /** Jobs that left the queue to wait until their call's results are read. */
  readonly #parked = new Map<Call, Job[]>();
  readonly #crew: Crew;
  #closed: Promise<void> | undefined;
  #onDrained: ((disbanded: Promise<void>) => void) | undefined;
  /** When a worker last failed to load while others carried on. */
  #loadFailedAt = -Infinity;
  #dispatching = false;
  #turns = 0;
  #succeeded = 0;
  #failed = 0;

  constructor(settings: Settings) {
    this.settings = settings;
    this.#crew = new Crew(settings, this);
  }

  get isClosed(): boolean {
    return this.#closed !== undefined;
  }

  get stats(): PoolStats {
    const owed = this.#crew.lanes.map((lane) => lane.owed).filter(Boolean);
    const waiting = [...this.#parked.values()].flat()
      .reduce((sum, job) => sum + job.inputs.length, this.#queue.inputs);
    return {
      workers: this.#crew.lanes.length,
      queued: owed.reduce((sum, each) => sum + each - 1, waiting),
      running: owed.length,
      succeeded: this.#succeeded,
      failed: this.#failed,
    };
  }

  submit(
    call: Call,
    start: number,
    inputs: unknown[],
    transfer?: object[],
  ): void {
    const turn = this.#turns++;
    this.#queue.pushBack({ call, turn, start, inputs, transfer });
    this.#dispatch();
  }

  /** Drops or aborts the inputs of `call` from position `from` on. */
  cancel(call: Call, from = 0): void {
    if (from >= call.cutoff) return;
    call.cutoff = from;
    this.#unpark(call);
    this.#queue.dropUnwanted(call);
    for (const lane of this.#crew.lanes) lane.abortUnwanted(call);
    this.#finishIfDrained();
  }

  /** Goes on with a call that may have been too far ahead of its reader. */
  resume(call: Call): void {
    if (this.#unpark(call)) this.#dispatch();
  }

  /** How many results of `call` are finished, but wait behind slow tasks. */
  heldBack(call: Call): number {
    return this.#crew.lanes.reduce((sum, lane) => sum + lane.heldBack(call), 0);
  }

  /** Adds a result that a caller gets to the statistics. */
  count(result: AnyResult): void {
    if (result.kind === "Ok") this.#succeeded++;
    else this.#failed++;
  }

  close(): Promise<void> {
    const closing = this.#close();
    this.#dispatch();
    return closing;
  }

  terminate(): Promise<void> {
    const closing = this.#close();
    const held = this.#crew.lanes.flatMap((lane) => lane.calls());
    for (const call of new Set([...held, ...this.#queue.calls()])) {
      if (call.cutoff > 0) call.fail(closed(call.task));
    }
    this.#finish();
    this.#crew.hurry();
    return closing;
  }

  onResults(call: Call, start: number, results: AnyResult[], bytes = 0): void {
    if (start < call.cutoff) call.deliver(start, results, bytes);
  }

  onReturn(job: Job): void {
    if (job.start < job.call.cutoff) this.#queue.restore(job);
  }

  // Halving finds the inputs that cannot be cloned, so that only they fail.
  onUnsendable(job: Job, cause: unknown): void {
    const { call, start, inputs } = job;
    if (inputs.length === 1) {
      const error = notCloneable(call.task, "input", cause);
      return this.onResults(call, start, [Err(error)]);
    }
    this.onReturn(partOf(job, 0, inputs.length >> 1));
    this.onReturn(partOf(job, inputs.length >> 1));
  }

  onRoom(lane: Lane): void {
    if (lane.load === 0 && !this.#queue.first) {
      for (const other of this.#crew.lanes) other.share();
    }
    this.#dispatch();
    if (lane.load === 0 && !this.isClosed) this.#crew.rest(lane);
  }

  onEnd(lane: Lane, reason: string, cause: unknown): void {
    this.#crew.dismiss(lane);
    // To replace a worker that never ran a task could go on for ever.
    if (!lane.hasWorked) this.#loadFailed(`the worker ${reason}`, cause);
    this.#dispatch();
  }

  onStray(reason: string, cause: unknown): void {
    const { onError } = this.settings;
    const message = `A pool's worker ${reason}, and no task was there to fail`;
    const error = new TaskError("Crashed", message, { cause });
    // Later, so that whatever it throws or calls finds the pool in order.
    queueMicrotask(() => onError(error));
  }

  #close(): Promise<void> {
    // First, for a map may still hand in the inputs that it has taken.
    for (const tell of this.onClose) tell();
    // The reader may be the one that waits for the pool to close.
    for (const call of this.#parked.keys()) this.#unpark(call);
    return this.#closed ??= new Promise((resolve) => this.#onDrained = resolve);
  }

  #unpark(call: Call): boolean {
    for (const job of this.#parked.get(call) ?? []) this.onReturn(job);
    return this.#parked.delete(call);
  }

  #dispatch(): void {
    // Cloning an input runs its getters, which may call the pool.
    if (this.#dispatching) return;
    this.#dispatching = true;
    let overflow = 0;
    for (let job; (job = this.#queue.first);) {
      const { call } = job;
      if (call.isTooFarAhead(job.start) && !this.isClosed) {
        this.#queue.dropFirst();
        this.#parked.set(call, [...this.#parked.get(call) ?? [], job]);
        continue;
      }
      const lane = this.#crew.pick(job);
      if (!lane) break;
      if (lane.load > 0) overflow++;
      this.#queue.dropFirst();
      this.#send(job, lane);
    }
    this.#grow(overflow + this.#queue.inputs);
    this.#dispatching = false;
    this.#finishIfDrained();
  }

  #send(job: Job, lane: Lane): void {
    const { call } = job;
    if (!lane.tasks?.has(call.task)) {
      const served = show([...lane.tasks ?? []]);
      const reason = `the worker's module serves only ${served}`;
      return call.fail(failure("LoadFailed", call.task, reason));
    }
    if (job.inputs.length > call.batchSize) {
      this.#queue.restore(partOf(job, call.batchSize));
      job = partOf(job, 0, call.batchSize);
    }
    if (lane.load > 0 || job.inputs.length > 1) {
      this.#crew.watch(this.#dispatchLater);
    }
    lane.send(job);
  }

  readonly #dispatchLater = () => this.#dispatch();

  #grow(waiting: number): void {
    if (waiting === 0 || !this.#crew.isShortOf(waiting)) return;
    const { lanes } = this.#crew;
    // Workers that take turns to fail would otherwise never all be gone at once.
    const isProven = lanes.some((lane) => lane.hasWorked);
    const pause = isProven ? RETRY_MS : Infinity;
    const isTooSoon = performance.now() - this.#loadFailedAt < pause;
    if (isTooSoon && lanes.length > 0) return;
    try {
      while (this.#crew.isShortOf(waiting)) this.#crew.grow();
    } catch (error) {
      this.#loadFailed(`no worker could start: ${excerpt(error)}`, error);
    }
  }

  #loadFailed(reason: string, cause: unknown): void {
    const hasOthers = this.#crew.lanes.length > 0;
    this.#loadFailedAt = hasOthers ? performance.now() : -Infinity;
    if (hasOthers) return;
    for (const call of this.#queue.calls()) {
      call.fail(failure("LoadFailed", call.task, reason, cause));
    }
  }

  #finishIfDrained(): void {
    if (!this.#onDrained || this.#queue.first) return;
    if (this.#crew.lanes.every((lane) => lane.load === 0)) this.#finish();
  }

  #finish(): void {
    const onDrained = this.#onDrained;
    this.#onDrained = undefined;
    onDrained?.(this.#crew.disband());
  }
}
