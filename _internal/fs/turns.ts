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
import type { Files } from "../host/files/types.ts";
import { checkAbort } from "./job.ts";
import { followLinks } from "./lookup.ts";

/** How long a write that waits for its source keeps later ones waiting. */
const GRACE_MS = 100;

/** These may lead to a regular file, but not to one that can be replaced. */
export const SPECIAL =
  /^\/(?:proc\/(?![^/]+\/(?:root|cwd)\/)|dev\/(?:fd\/|std(?:in|out|err)$))/;

/** The unfinished writes to one file, oldest first. */
interface Queue {
  /** Made for the first async one. */
  mutex?: Mutex<void>;
  readonly turns: Set<Turn>;
  /** The paths by which it is known in `queues`. */
  readonly paths: string[];
}

const queues = /* @__PURE__ */ new Map<string, Queue>();
/** A write that is alone need not find out which file its path leads to. */
let unresolved: Queue | undefined;

/** A write's place among the others to its file, from its call to its end. */
export class Turn {
  /** Whether a later write has replaced the file, which makes this one moot. */
  isSuperseded = false;
  /** For an append, its bytes, until somebody writes them. */
  unsent: Uint8Array | undefined;
  /** For a replacement, what later calls have appended to the old content. */
  readonly missed: Uint8Array[] = [];
  readonly #isAppend: boolean;
  readonly #path: string;
  readonly #signal: AbortSignal | undefined;
  readonly #queue: Queue;
  #guard: MutexGuard<void> | undefined;
  #isResting = false;
  #isOverdue = false;
  #cancelGrace: (() => void) | undefined;
  #commit: ((files: Files) => Steps<void>) | undefined;

  constructor(
    path: string,
    signal: AbortSignal | undefined,
    appending?: Uint8Array,
  ) {
    this.unsent = appending;
    this.#isAppend = appending !== undefined;
    this.#path = path;
    this.#signal = signal;
    this.#queue = queueFor(path);
    this.#queue.turns.add(this);
  }

  /** Waits until no other async write is at work on the file. */
  *take(files: Files): Steps<void> {
    this.#isResting = false;
    if (files.isSync) return yield* this.#finishCommits(files);
    if (this.#guard) return;
    const signal = this.#signal;
    const mutex = this.#queue.mutex ??= new Mutex();
    // It rejects only on an abort.
    const locking = mutex.lock({ signal }).catch(() => undefined);
    this.#guard = yield* wait(locking);
    checkAbort(signal, this.#path);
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

  /** This append, after any earlier ones that it would otherwise overtake. */
  dueAppends(): Turn[] {
    const earlier = this.#earlier().filter((turn) => !turn.#signal?.aborted);
    return [...earlier, this].filter((it) => it.unsent && !it.isSuperseded);
  }

  /** The earlier replacements that are not done, and would wipe this append. */
  overtaken(): Turn[] {
    return this.#earlier().filter((turn) => !turn.#isAppend);
  }

  end(): void {
    this.#cancelGrace?.();
    this.#unlock();
    const queue = this.#queue;
    queue.turns.delete(this);
    if (queue.turns.size > 0) return;
    for (const path of queue.paths) queues.delete(path);
    if (unresolved === queue) unresolved = undefined;
  }

  #earlier(): Turn[] {
    const earlier: Turn[] = [];
    for (const turn of this.#queue.turns) {
      if (turn === this) break;
      earlier.push(turn);
    }
    return earlier;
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

/**
 * Where the links at the end of `path` lead, if that can be seen. It does not
 * wait, so that calls stay in their order.
 */
export function peek(
  path: string,
): { path: string; isThere: boolean; isDevice: boolean } {
  // Only a job calls this, and so there is a file system.
  const files = hostFiles(true)!;
  const found = standardName(path) === undefined && files.mayRead(path)
    ? driveSync(caught(followLinks(files, path, SPECIAL)))
    : undefined;
  if (!found || found instanceof Fault) {
    return { path, isThere: false, isDevice: SPECIAL.test(path) };
  }
  const { status } = found;
  const isDevice = status?.kind === "Other" || SPECIAL.test(found.path);
  return { path: found.path, isThere: status !== undefined, isDevice };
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
  return { turns: new Set(), paths: [] };
}

function register(path: string, queue: Queue): Queue {
  queues.set(path, queue);
  queue.paths.push(path);
  return queue;
}

/** One path for a file however it is reached, even before it exists. */
function identify(start: string): string {
  const { path, isThere } = peek(start);
  const standard = standardName(path);
  if (standard) return `/dev/${standard}`;
  // As in `peek`.
  const files = hostFiles(true)!;
  const missing: string[] = [];
  let known = path;
  for (let mayExist = isThere;; mayExist = true) {
    const real = mayExist && files.mayRead(known) &&
      driveSync(caught(files.realPath(known)));
    if (typeof real === "string") return missing.reduceRight(join, real);
    const { parent, name } = split(known);
    if (parent === known) return missing.reduceRight(join, known);
    if (name !== ".") missing.push(name);
    known = parent;
  }
}
