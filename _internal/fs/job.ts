import { AsyncIter } from "../../async_iter.ts";
import { AsyncResult } from "../../async_result.ts";
import { FsError } from "../../errors.ts";
import { Iter } from "../../iter.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { show } from "../base/show.ts";
import { Fault } from "../host/files/fault.ts";
import { hostFiles } from "../host/files/mod.ts";
import { drive, driveSync, resume, type Steps } from "../host/files/steps.ts";
import type { Files } from "../host/files/types.ts";
import { endingErr } from "../iter/ending.ts";

/** What is being done, for the message if it fails. */
export interface Subject {
  operation: string;
  /** What follows "Cannot", where the operation alone would not do. */
  action?: string;
  /** Absent where the path is yet to be chosen. */
  path?: string | undefined;
  to?: string;
  signal?: AbortSignal | undefined;
}

/** An operation whose arguments are checked, ready to run sync or async. */
export interface Job<T> extends Subject {
  steps(files: Files): Steps<T>;
}

/** Some items of a stream. They come in arrays to save a promise on each. */
export type Batch<T> = Result<T, FsError>[];

/** Like {@linkcode Steps}, but batches are yielded among the promises. */
export type Batches<T> = Generator<Promise<unknown> | Batch<T>, void, unknown>;

/** A job that gives many items. A fault that it throws is the last of them. */
export interface StreamJob<T> extends Subject {
  batches(files: Files): Batches<T>;
}

export function run<T>(job: Job<T>): AsyncResult<T, FsError> {
  return AsyncResult.from(drive(outcome(job, false)));
}

export function runSync<T>(job: Job<T>): Result<T, FsError> {
  return driveSync(outcome(job, true));
}

export function stream<T>(job: StreamJob<T>): AsyncIter<Result<T, FsError>> {
  return AsyncIter.from({ [Symbol.asyncIterator]: () => driveBatches(job) })
    .flatten();
}

export function streamSync<T>(job: StreamJob<T>): Iter<Result<T, FsError>> {
  // A synchronous host has no promises to yield.
  const start = () => batches(job, true) as Iterator<Batch<T>>;
  return Iter.from<Batch<T>>({ [Symbol.iterator]: start }).flatten();
}

/** Throws the fault for an abort. Algorithms call it where stopping is safe. */
export function checkAbort(
  signal: AbortSignal | undefined,
  path: string,
): void {
  if (signal?.aborted) {
    throw new Fault("Aborted", path, "it was aborted", signal.reason);
  }
}

/** The `Err` for a fault. Anything else is a callback's, and is thrown on. */
export function failure(
  thrown: unknown,
  { operation, action = operation, path, to }: Subject,
): Err<FsError> {
  if (!(thrown instanceof Fault)) throw thrown;
  const { kind, reason, cause } = thrown;
  const subject = (path === undefined ? "" : ` ${show(path)}`) +
    (to === undefined ? "" : ` to ${show(to)}`);
  const isPlain = to === undefined && thrown.path === (path ?? "");
  const where = isPlain ? "" : ` (at ${show(thrown.path)})`;
  const message = `Cannot ${action}${subject}: ${reason}${where}`;
  const details = { path: thrown.path, operation };
  const options = cause === undefined ? details : { ...details, cause };
  return Err(new FsError(kind, message, options));
}

function* outcome<T>(job: Job<T>, isSync: boolean): Steps<Result<T, FsError>> {
  try {
    return Ok(yield* job.steps(begin(job, isSync)));
  } catch (thrown) {
    return failure(thrown, job);
  }
}

function* batches<T>(job: StreamJob<T>, isSync: boolean): Batches<T> {
  try {
    yield* job.batches(begin(job, isSync));
  } catch (thrown) {
    yield [endingErr(failure(thrown, job).error)];
  }
}

async function* driveBatches<T>(job: StreamJob<T>): AsyncGenerator<Batch<T>> {
  const steps = batches(job, false);
  try {
    for (let step = steps.next(); !step.done;) {
      if (step.value instanceof Promise) {
        step = await resume(steps, step.value);
      } else {
        yield step.value;
        step = steps.next();
      }
    }
  } finally {
    // Closing may have to wait too.
    let step = steps.return();
    while (step.value instanceof Promise) {
      step = await resume(steps, step.value);
    }
  }
}

function begin({ path, to, signal }: Subject, isSync: boolean): Files {
  if (path !== undefined) checkPath(path);
  if (to !== undefined) checkPath(to);
  checkAbort(signal, path ?? "");
  const files = hostFiles(isSync);
  if (files) return files;
  const reason = "this runtime has no file system; it takes Deno, Bun, or " +
    "Node 20.19 or later";
  throw new Fault("Unsupported", path ?? "", reason);
}

// Each runtime has another error for these two, or throws.
function checkPath(path: string): void {
  if (path === "") throw new Fault("InvalidInput", path, "the path is empty");
  if (path.includes("\0")) {
    throw new Fault("InvalidInput", path, "the path has a NUL character in it");
  }
}
