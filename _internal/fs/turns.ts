// One thread's writes to a file take effect in the order of their calls.
//
// Async ones queue. Two kinds cannot: a sync call, which cannot wait, and a
// write whose source is slow, which may be waiting for a later write. So a
// write can be overtaken, and then makes up for what happened meanwhile.
import { Mutex, type MutexGuard } from "../../sync/mutex.ts";
import { startTimer } from "../base/time.ts";
import { caught, Fault, faultIn } from "../host/files/fault.ts";
import { hostFiles } from "../host/files/mod.ts";
import { join, split } from "../host/files/paths.ts";
import { standardName } from "../host/files/standard.ts";
import { driveSync, type Steps, wait } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { checkAbort } from "./job.ts";
import { followLinks } from "./lookup.ts";
import type { Consumer } from "./sources.ts";

/** How long a write that waits for its source keeps later ones waiting. */
const GRACE_MS = 100;
/** How many of the appends that wait behind it one takes along. */
const MAX_PASSENGERS = 64;

/** These may lead to a regular file, but not to one that can be replaced. */
export const SPECIAL =
  /^\/(?:proc\/(?![^/]+\/(?:root|cwd)\/)|dev\/(?:fd\/|std(?:in|out|err)$))/;

/** A file to write, with the options checked. */
export interface Target {
  path: string;
  signal: AbortSignal | undefined;
  durable: boolean;
  mode: number | undefined;
}

/** An append to send, and the unfinished earlier writes that would wipe it. */
export interface Due {
  append: Turn;
  overtaken: Turn[];
}

/** The unfinished writes to one file. */
interface Queue {
  /** Made for the first async one. */
  mutex: Mutex<void> | undefined;
  newest: Turn | undefined;
  /** The paths by which it is known in `queues`. */
  readonly paths: string[];
}

const queues = /* @__PURE__ */ new Map<string, Queue>();
/** A write that is alone need not find out which file its path leads to. */
let unresolved: Queue | undefined;

/** A write's place among the others to its file, from its call to its end. */
export class Turn implements Target, Consumer {
  readonly path: string;
  readonly signal: AbortSignal | undefined;
  /** A write that stands in for others keeps their promises too. */
  durable: boolean;
  mode: number | undefined;
  original: Status | undefined;
  onPause: (() => void) | undefined;
  /** Whether a later write has replaced the file, which makes this one moot. */
  isSuperseded = false;
  /** For an append, its bytes, until somebody writes them. */
  unsent: Uint8Array | undefined;
  /** What writing them failed with. */
  fault: Fault | undefined;
  /** For a replacement, what later calls have appended to the old content. */
  readonly missed: Uint8Array[] = [];
  readonly #isAppend: boolean;
  readonly #queue: Queue;
  #older: Turn | undefined;
  #newer: Turn | undefined;
  #guard: MutexGuard<void> | undefined;
  #isResting = false;
  #isOverdue = false;
  #cancelGrace: (() => void) | undefined;
  #commit: ((files: Files) => Steps<void>) | undefined;

  constructor({ path, signal, durable, mode }: Target, appending?: Uint8Array) {
    this.path = path;
    this.signal = signal;
    this.durable = durable;
    this.mode = mode;
    this.unsent = appending;
    this.#isAppend = appending !== undefined;
    this.#queue = queueFor(path);
    this.#older = this.#queue.newest;
    if (this.#older) this.#older.#newer = this;
    this.#queue.newest = this;
  }

  /** Waits until no other async write is at work on the file. */
  *take(files: Files, { mayAbort = true } = {}): Steps<void> {
    this.#isResting = false;
    if (files.isSync) return yield* this.#finishCommits(files);
    if (this.#guard) return;
    const signal = mayAbort ? this.signal : undefined;
    const mutex = this.#queue.mutex ??= new Mutex();
    this.#guard = mutex.tryLock().unwrapOr(undefined);
    if (this.#guard) return;
    // It rejects only on an abort.
    const locking = mutex.lock({ signal }).catch(() => undefined);
    this.#guard = yield* wait(locking);
    checkAbort(signal, this.path);
  }

  /** Until the next `take`, later writes may go ahead if this one is slow. */
  rest(): void {
    this.#isResting = true;
    if (this.#isOverdue) return this.#unlock();
    this.#cancelGrace ??= startTimer(() => {
      this.#isOverdue = true;
      if (this.#isResting) this.#unlock();
    }, GRACE_MS);
  }

  /** Runs the one call that puts new content in place. */
  *commit(files: Files, step: (files: Files) => Steps<void>): Steps<void> {
    this.#commit = step;
    const fault = yield* faultIn(step(files));
    const isDone = !fault || this.#commit !== step;
    this.#commit = undefined;
    if (!isDone) throw fault;
    this.supersedeEarlier();
  }

  supersedeEarlier(): void {
    for (const turn of this.#earlier()) turn.isSuperseded = true;
  }

  /** A replacement takes on the options of those that it will displace. */
  inherit(): void {
    if (this.#isAppend) return;
    for (const turn of this.#earlier().reverse()) {
      if (turn.signal?.aborted) continue;
      this.mode ??= turn.mode;
      this.durable ||= turn.durable;
    }
  }

  /** This append, the earlier ones that it would overtake, and some next ones. */
  dueAppends(): Due[] {
    const dues: Due[] = [];
    let overtaken: Turn[] = [];
    for (const turn of this.#earlier()) {
      if (turn.unsent) dues.push({ append: turn, overtaken });
      if (!turn.#isAppend) overtaken = [...overtaken, turn];
    }
    const most = dues.push({ append: this, overtaken }) + MAX_PASSENGERS;
    for (let next = this.#newer; next?.unsent; next = next.#newer) {
      const isAlike = next.path === this.path && next.mode === this.mode;
      if (!isAlike || next.signal || dues.length === most) break;
      dues.push({ append: next, overtaken });
    }
    return dues;
  }

  end(): void {
    this.#cancelGrace?.();
    this.#unlock();
    this.unsent = undefined;
    const queue = this.#queue;
    if (this.#older) this.#older.#newer = this.#newer;
    if (this.#newer) this.#newer.#older = this.#older;
    else queue.newest = this.#older;
    if (queue.newest) return;
    for (const path of queue.paths) queues.delete(path);
    if (unresolved === queue) unresolved = undefined;
  }

  /** Those that may still take effect, oldest first. */
  #earlier(): Turn[] {
    const earlier: Turn[] = [];
    for (let turn = this.#older; turn; turn = turn.#older) {
      const isOff = turn.signal?.aborted && turn.unsent;
      if (!turn.isSuperseded && !isOff) earlier.push(turn);
    }
    return earlier.reverse();
  }

  /** A commit in another thread could land after ours, so race it to its end. */
  *#finishCommits(files: Files): Steps<void> {
    for (const turn of this.#earlier()) {
      if (turn.#commit && !(yield* faultIn(turn.#commit(files)))) {
        turn.#commit = undefined;
      }
    }
  }

  #unlock(): void {
    this.#guard?.unlock();
    this.#guard = undefined;
  }
}

/** Where the links at the end of a path lead, as far as that can be seen. */
interface Glimpse {
  path: string;
  status: Status | undefined;
  isDevice: boolean;
  /** Whether it is known to be a regular file, or nothing yet. */
  isPlain: boolean;
}

/** It does not wait, so that calls stay in their order. */
export function peek(path: string): Glimpse {
  // Only a job calls this, and so there is a file system.
  const files = hostFiles(true)!;
  const found = standardName(path) === undefined && files.mayRead(path)
    ? driveSync(caught(followLinks(files, path, SPECIAL)))
    : undefined;
  if (!found || found instanceof Fault) {
    const isDevice = SPECIAL.test(path);
    return { path, status: undefined, isDevice, isPlain: false };
  }
  const { status } = found;
  const isDevice = status?.kind === "Other" || SPECIAL.test(found.path);
  return { path: found.path, status, isDevice, isPlain: !isDevice };
}

function queueFor(path: string): Queue {
  if (queues.size === 0) return unresolved = register(path, newQueue());
  const known = queues.get(path);
  if (known) return known;
  if (unresolved) register(identify(unresolved.paths[0]), unresolved);
  unresolved = undefined;
  const real = identify(path);
  return register(path, queues.get(real) ?? register(real, newQueue()));
}

function newQueue(): Queue {
  return { mutex: undefined, newest: undefined, paths: [] };
}

function register(path: string, queue: Queue): Queue {
  queues.set(path, queue);
  queue.paths.push(path);
  return queue;
}

/** One path for a file however it is reached, even before it exists. */
function identify(start: string): string {
  const { path, status } = peek(start);
  const standard = standardName(path);
  if (standard) return `/dev/${standard}`;
  // As in `peek`.
  const files = hostFiles(true)!;
  const missing: string[] = [];
  let known = path;
  for (let mayExist = status !== undefined;; mayExist = true) {
    const real = mayExist && files.mayRead(known) &&
      driveSync(caught(files.realPath(known)));
    if (typeof real === "string") return missing.reduceRight(join, real);
    const { parent, name } = split(known);
    if (parent === known) return missing.reduceRight(join, known);
    if (name !== ".") missing.push(name);
    known = parent;
  }
}
