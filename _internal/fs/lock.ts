import { Mutex } from "../../sync/mutex.ts";
import { signalOf, type WaitOptions } from "../base/abort.ts";
import { Fault } from "../host/files/fault.ts";
import { pause, type Steps, wait } from "../host/files/steps.ts";
import type { Files, Handle } from "../host/files/types.ts";
import { checkAbort, type Job } from "./job.ts";
import { followLinks, ifPresent, isSameFile } from "./lookup.ts";

/** An exclusive lock between processes, held until it is unlocked. */
export interface FileLock extends Disposable {
  /** The path of the lock file, which is never removed. */
  readonly path: string;
  /** Releases the lock. Releasing it again does nothing. */
  unlock(): void;
}

const MAX_POLL_MS = 25;

/** The locks that this thread holds, with the paths of their lock files. */
const held = /* @__PURE__ */ new Map<Handle, string>();

/** By lock file, those in this thread who wait. Only the first asks the kernel. */
const queues = /* @__PURE__ */ new Map<
  string,
  { turn: Mutex<void>; length: number }
>();

export function lock(path: string, options?: WaitOptions): Job<FileLock> {
  const signal = signalOf(options, "lock a file");
  const steps = (files: Files) => acquire(files, path, signal);
  return { operation: "lock", path, signal, steps };
}

export function tryLock(path: string): Job<FileLock> {
  return { operation: "lock", path, steps: (files) => attempt(files, path) };
}

class HeldLock implements FileLock {
  readonly path: string;
  readonly #handle: Handle;

  constructor(path: string, handle: Handle) {
    this.path = path;
    this.#handle = handle;
    held.set(handle, path);
  }

  unlock(): void {
    if (held.delete(this.#handle)) this.#handle.close();
  }
  [Symbol.dispose](): void {
    this.unlock();
  }
}

/** The file itself will not do: a `write` puts another in its place. */
function* lockPathOf(files: Files, path: string): Steps<string> {
  return `${(yield* followLinks(files, path)).path}.lock`;
}

function* attempt(files: Files, file: string): Steps<FileLock> {
  const path = yield* lockPathOf(files, file);
  const handle = yield* files.lock(path, { wait: false, signal: undefined });
  if (handle) return new HeldLock(path, handle);
  throw new Fault("Locked", file, "it is locked already");
}

function* acquire(
  files: Files,
  file: string,
  signal: AbortSignal | undefined,
): Steps<FileLock> {
  const path = yield* lockPathOf(files, file);
  if (files.isSync) {
    if (yield* isHeldHere(files, path)) {
      const reason = "this thread holds the lock, and would wait for ever";
      throw new Fault("Locked", file, reason);
    }
    return yield* contend(files, file, path, signal);
  }
  const queue = queues.get(path) ?? { turn: new Mutex(undefined), length: 0 };
  queues.set(path, queue);
  queue.length++;
  // It rejects only on an abort, which `contend` reports before all else.
  const turn = yield* wait(queue.turn.lock({ signal }).catch(() => undefined));
  try {
    return yield* contend(files, file, path, signal);
  } finally {
    turn?.unlock();
    if (--queue.length === 0) queues.delete(path);
  }
}

function* contend(
  files: Files,
  file: string,
  path: string,
  signal: AbortSignal | undefined,
): Steps<FileLock> {
  for (let delay = 1;; delay = Math.min(delay * 2, MAX_POLL_MS)) {
    checkAbort(signal, file);
    const handle = yield* files.lock(path, { wait: true, signal });
    if (handle) return new HeldLock(path, handle);
    yield* pause(delay, files.isSync, signal);
  }
}

function* isHeldHere(files: Files, path: string): Steps<boolean> {
  for (const other of held.values()) {
    if (other === path) return true;
    if (!files.mayRead(other) || !files.mayRead(path)) continue;
    const ours = yield* ifPresent(files.stat(other));
    const wanted = yield* ifPresent(files.stat(path));
    if (ours && wanted && isSameFile(ours, wanted)) return true;
  }
  return false;
}
