import {
  startThread,
  type Thread,
  threw,
} from "../../_internal/host/worker.ts";
import type { AnyResult } from "../../_internal/result/methods.ts";
import { Err } from "../../result.ts";
import { Assignment } from "./assignment.ts";
import { Board, SLOTS } from "./board.ts";
import type { Call, Job } from "./job.ts";
import { pack, unpackOutput, unpackThrown } from "./packing.ts";
import {
  BATCH_BYTES,
  BATCH_MS,
  failure,
  notCloneable,
  OVERDUE_MS,
  type Reply,
  type Request,
} from "./protocol.ts";
import { after, type Settings } from "./settings.ts";
import { Lull, Startup } from "./handshakes.ts";

/** What a lane reports to the scheduler. */
export interface LaneEvents {
  /** Results for the inputs of `call` from `start` on. */
  onResults(
    call: Call,
    start: number,
    results: AnyResult[],
    bytes: number,
  ): void;
  /** These inputs never began, and need a worker. */
  onReturn(job: Job): void;
  /** These inputs did not survive the trip to the worker. */
  onUnsendable(job: Job, cause: unknown): void;
  /** The lane can take more work. */
  onRoom(lane: Lane): void;
  /** The worker ended of an error that no call has been told of. */
  onStray(reason: string, cause: unknown): void;
  /** The worker is gone, and all that it held is accounted for. */
  onEnd(lane: Lane, reason: string, cause: unknown): void;
}

/** One worker as the pool sees it, with the jobs that it holds. */
export class Lane {
  /** The names that the worker serves, once it is ready. */
  tasks: ReadonlySet<string> | undefined;
  /** Whether any task has begun here. If not, an end is a failure to load. */
  hasWorked = false;
  readonly #settings: Settings;
  readonly #events: LaneEvents;
  readonly #board = Board.create();
  readonly #thread: Thread;
  readonly #startup: Startup;
  readonly #lull: Lull;
  /** In the order in which the worker runs them. */
  #held: Assignment[] = [];
  #nextSlot = 0;
  /** How many jobs it may hold: more than one only while they are short. */
  #depth = 1;
  #lastJobMs = 0;
  #lastSeen: Assignment | undefined;

  constructor(settings: Settings, events: LaneEvents) {
    this.#settings = settings;
    this.#events = events;
    this.#thread = startThread(settings.source, {
      // Anything else has another tag, or none.
      onMessage: (message) => this.#receive(message as Reply | undefined),
      onUnreadable: (cause) => this.#lose(cause),
      onLoad: (claimed) => this.#startup.loaded(claimed),
      onEnd: (reason, cause) => this.#end(reason, cause),
    });
    this.#startup = new Startup(this.#thread, settings.loadTimeout, {
      greet: () => this.#post(["ochre:hello", this.#board?.buffer]),
      giveUp: (reason) => this.#end(reason),
    });
    this.#lull = new Lull(this.#thread, () => this.#post(["ochre:ping"]));
  }

  /** How many jobs it holds. */
  get load(): number {
    return this.#held.length;
  }

  /** How many inputs it has to answer for. */
  get owed(): number {
    return this.#held.reduce((sum, each) => sum + each.owed - each.received, 0);
  }

  /** The calls that it has jobs of. */
  calls(): Call[] {
    return this.#held.map(({ job }) => job.call);
  }

  /** How many results of `call` are finished, but wait behind a slow task. */
  heldBack(call: Call): number {
    const [running] = this.#held;
    return running?.job.call === call ? running.heldBack : 0;
  }

  canTake(job: Job): boolean {
    // What was transferred cannot be taken back, so it must not have to wait.
    return this.tasks !== undefined &&
      this.load < (job.transfer ? 1 : this.#depth);
  }

  send(job: Job): void {
    const { call, inputs, transfer } = job;
    const slot = this.#nextSlot;
    const start = performance.now();
    this.#board?.reset(slot);
    try {
      this.#post(
        ["ochre:job", slot, call.task, inputs.map(pack), call.stopOnError],
        transfer,
      );
    } catch (error) {
      return this.#events.onUnsendable(job, error);
    }
    const sendMs = performance.now() - start;
    this.#nextSlot = (slot + 1) % SLOTS;
    const assignment = new Assignment(job, slot, this.#board, sendMs);
    if (this.#held.push(assignment) === 1) this.#lull.end();
  }

  /** Aborts the jobs that are past the call's cutoff. */
  abortUnwanted(call: Call): void {
    for (const each of this.#held) {
      const { job } = each;
      if (job.call !== call || job.start < call.cutoff) continue;
      if (each.aborted) continue;
      each.aborted = true;
      each.revoke();
      if (each.started === each.received) continue;
      this.#board?.abort(each.slot);
      this.#post(["ochre:abort", each.slot]);
      this.#evictLater(each);
    }
  }

  /**
   * Called at intervals. If the same job still runs, takes back what waits
   * behind its current input. Returns whether to call again.
   */
  relieve(): boolean {
    const [running] = this.#held;
    if (!this.#board || !running) return false;
    // Until it has begun, the job may only be slow to arrive.
    if (running === this.#lastSeen && running.started > 0) {
      running.job.call.timed(1, OVERDUE_MS);
      this.#takeBack();
    }
    this.#lastSeen = running;
    return this.#held.some((each) => each.needsWatching);
  }

  /** Gives up what waits here for an idle worker, unless its jobs are quick. */
  share(): void {
    if (this.load > 1 && this.#lastJobMs > 2 * BATCH_MS) this.#takeBack(1);
  }

  /** Ends the worker, and forgets what it holds. An idle one is heard out. */
  async stop(): Promise<void> {
    this.#startup.finish();
    if (this.load > 0 || !this.hasWorked) this.hurry();
    for (const { graceTimer } of this.#held) clearTimeout(graceTimer);
    this.#held = [];
    const lastWord = this.#lull.hearOut();
    if (lastWord) await lastWord;
    this.#lull.finish();
    await this.#thread.stop();
  }

  /** Gives up waiting for what the worker may still have to say. */
  hurry(): void {
    this.#lull.finish();
  }

  #receive(reply: Reply | undefined): void {
    switch (reply?.[0]) {
      case "ochre:done":
        return reply[1] === this.#held[0]?.slot
          ? this.#done(reply[2], reply[3], reply[4])
          : this.#end(GARBLED);
      case "ochre:expect":
        if (reply[1] !== this.#held[0]?.slot) return this.#end(GARBLED);
        this.#held[0].expected = reply[2];
        return;
      case "ochre:outputs":
        this.#held[0].expected = 0;
        return this.#deliver(reply[1].map(unpackOutput), reply[2]);
      case "ochre:pong":
        return this.#lull.answered();
      case "ochre:ready":
        this.#startup.finish();
        this.tasks = new Set(reply[1]);
        return this.#advance();
      case "ochre:unreadable": {
        const unread = this.#held[0].release(0);
        if (unread) this.#events.onUnsendable(unread, UNREADABLE);
        return this.#advance();
      }
      case "ochre:ending":
        return this.#end(reply[2], unpackThrown(reply[3]), reply[1]);
    }
  }

  // A worker on an older copy of the package weighs nothing.
  #done(outputs: unknown[], milliseconds: number, bytes = 0): void {
    const [running] = this.#held;
    this.#deliver(outputs.map(unpackOutput), bytes);
    if (running.received > 0) {
      running.job.call.timed(running.received, milliseconds + running.sendMs);
      this.#lastJobMs = milliseconds;
      if (this.#board) this.#depth = depthFor(milliseconds, bytes);
    }
    this.#return(running.release(running.received));
    // Jobs have turned slow, so it holds more than its share.
    if ((this.load - 2) * milliseconds > OVERDUE_MS) this.#takeBack(2);
    this.#advance();
  }

  // Node's workers have a larger stack, so can send what is too deep to read.
  #lose(cause: unknown): void {
    const [running] = this.#held;
    if (!running) return this.#end(GARBLED, cause);
    const { expected, job } = running;
    // What was not announced is the job's last message.
    if (expected === 0) this.#return(running.revoke());
    const error = notCloneable(job.call.task, "output", cause ?? UNREADABLE);
    const count = expected || running.owed - running.received;
    running.expected = 0;
    this.#deliver(new Array(count).fill(Err(error)));
    if (expected === 0) this.#advance();
  }

  #deliver(
    results: AnyResult[],
    bytes = 0,
    from: Assignment = this.#held[0],
  ): void {
    if (results.length === 0) return;
    const start = from.job.start + from.received;
    from.received += results.length;
    this.hasWorked = true;
    this.#events.onResults(from.job.call, start, results, bytes);
  }

  #advance(): void {
    const graceTimer = this.#held.shift()?.graceTimer;
    if (graceTimer !== undefined) clearTimeout(graceTimer);
    this.#lastSeen = undefined;
    if (this.load === 0) this.#lull.begin();
    this.#events.onRoom(this);
  }

  /** Returns what has not begun, but for the first `spared` jobs. */
  #takeBack(spared = 0): void {
    this.#depth = 1;
    // Last first, or the worker could skip one job and begin the next.
    for (const each of this.#held.slice(spared).reverse()) {
      if (!each.job.transfer) this.#return(each.revoke());
    }
  }

  #return(job: Job | undefined): void {
    if (job) this.#events.onReturn(job);
  }

  #evictLater(aborted: Assignment): void {
    const { gracePeriod } = this.#settings;
    aborted.graceTimer = after(gracePeriod, () => this.#evict(aborted));
  }

  /** Replaces a worker whose aborted task does not end. */
  #evict(stubborn: Assignment): void {
    // The jobs before it are finished, and their replies must not be lost.
    if (stubborn !== this.#held[0]) return this.#evictLater(stubborn);
    this.#takeBack();
    // The task may have ended after all, with its reply still on the way.
    if (this.#held.findLast((each) => each.started > 0) === stubborn) {
      this.#end("was stopped because an aborted task did not end");
    }
  }

  /** `inTask` is known only if the worker saw its end coming. */
  #end(reason: string, cause?: unknown, inTask?: boolean): void {
    this.#takeBack();
    const held = this.#held;
    this.#held = [];
    this.#lull.finish();
    let isTold = false;
    for (const each of held) {
      clearTimeout(each.graceTimer);
      const { call, transfer } = each.job;
      if (!this.#board && inTask !== undefined && !transfer) {
        this.#return(each.release(each.received + Number(inTask)));
      }
      const lost = each.owed - each.received;
      if (lost === 0) continue;
      isTold ||= each.job.start + each.received < call.cutoff;
      const error = failure(
        "Crashed",
        call.task,
        `the worker ${reason}`,
        cause,
      );
      this.#deliver(new Array(lost).fill(Err(error)), 0, each);
    }
    // To exit, or to be stopped, is no error.
    const isError = cause !== undefined || reason === threw(undefined);
    if (isError && !isTold && this.hasWorked) {
      this.#events.onStray(reason, cause);
    }
    this.#events.onEnd(this, reason, cause);
  }

  #post(request: Request, transfer?: readonly object[]): void {
    this.#thread.post(request, transfer);
  }
}

const UNREADABLE = "it could not be read on arrival";
const GARBLED = "posted a message of its own that cannot be read";

// Enough jobs that the worker does not wait for the next, and no more.
function depthFor(milliseconds: number, bytes: number): number {
  if (milliseconds >= OVERDUE_MS) return 1;
  const jobs = Math.min(BATCH_MS / milliseconds, BATCH_BYTES / bytes);
  return Math.min(SLOTS, 1 + Math.ceil(jobs));
}
