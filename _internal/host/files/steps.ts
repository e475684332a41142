import { sleep } from "../../base/abort.ts";

/**
 * An algorithm that is written once and runs both ways. On an asynchronous
 * host it yields each promise that it must wait for. On a synchronous host
 * there are none, so it never yields.
 */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

/** What a call returns: the value itself, or a promise of it. */
export type Pending<T> = T | Promise<T>;

/** The `await` of {@linkcode Steps}: `yield* wait(pending)`. */
export function* wait<T>(pending: Pending<T>): Steps<T> {
  // The driver sends back what the promise resolved to.
  return pending instanceof Promise ? (yield pending) as T : pending;
}

/** Lets time pass. Only an asynchronous host can notice the signal. */
export function* pause(
  milliseconds: number,
  isSync: boolean,
  signal?: AbortSignal,
): Steps<void> {
  if (!isSync) return yield* wait(sleep(milliseconds, signal));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Runs steps that were made on a synchronous host. */
export function driveSync<T>(steps: Steps<T>): T {
  // Nothing is yielded, so the first result is the last.
  return steps.next().value as T;
}

/** Runs steps, waiting for each promise that they yield. */
export async function drive<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) step = await resume(steps, step.value);
  return step.value;
}

/** Continues a generator with the outcome of the promise that it yielded. */
export function resume<Yielded, T>(
  steps: Generator<Yielded, T, unknown>,
  promise: Promise<unknown>,
): Promise<IteratorResult<Yielded, T>> {
  return promise.then(
    (value) => steps.next(value),
    (error) => steps.throw(error),
  );
}
