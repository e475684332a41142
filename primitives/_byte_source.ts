// What the functions that read a byte source share: its errors, and its closing.
import { through } from "../_internal/async_iter/through.ts";
import { abortedTask, isAbortOf } from "../_internal/base/abort.ts";
import { mismatch } from "../_internal/base/check.ts";
import { brandOf } from "../_internal/base/recognise.ts";
import { endingErr } from "../_internal/iter/ending.ts";
import { AsyncIter } from "../async_iter.ts";
import type { Result } from "../result.ts";
import { isBytes } from "./_arguments.ts";
import type { ByteSource } from "./_types.ts";

/** Thrown by a transform, to end a stream with `error` as its last item. */
export class Stop {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/** Some results. They come together to save a promise on each. */
export type Batch<T> = Iterable<
  Result<T, unknown> | Promise<Result<T, unknown>>
>;

/** The work on one run of a source, whose chunks are never empty. */
export type Transform<T> = (
  chunks: AsyncIterable<Uint8Array>,
) => AsyncIterable<Batch<T>>;

/**
 * The results that `transform` makes of `source`. The first `Err` of the source
 * is the last of them, because bytes after a gap mean nothing. The caller
 * states the error type.
 */
export function transformBytes<T, E>(
  source: ByteSource,
  { action, signal }: { action: string; signal?: AbortSignal | undefined },
  transform: Transform<T>,
): AsyncIter<Result<T, E>> {
  if (typeof source === "string" || ArrayBuffer.isView(source)) {
    const found = typeof source === "string" ? "a string" : "one";
    throw new TypeError(
      `Cannot ${action}: expected a stream or a list of Uint8Arrays, ` +
        `found ${found}`,
    );
  }
  const items = AsyncIter.from<unknown>(source);
  async function* run(input: AsyncIterable<unknown>): AsyncGenerator<Batch<T>> {
    try {
      yield* transform(chunksOf(input, action));
    } catch (thrown) {
      if (thrown instanceof Stop) yield [endingErr(thrown.error)];
      else if (!isAbortOf(signal, thrown)) throw thrown;
      else yield [endingErr(abortedTask(action, signal?.reason))];
    }
  }
  const batches = through(signal ? items.withSignal(signal) : items, run);
  // The errors are the source's and the transform's, which the caller knows.
  return batches.flatten() as AsyncIter<Result<T, E>>;
}

async function* chunksOf(
  items: AsyncIterable<unknown>,
  action: string,
): AsyncGenerator<Uint8Array> {
  for await (let item of items) {
    if (brandOf(item) === "Result") {
      // The brand says so.
      const result = item as Result<unknown, unknown>;
      if (result.isErr()) throw new Stop(result.error);
      item = result.value;
    }
    if (!isBytes(item)) throw mismatch(action, "a Uint8Array", item);
    if (item.length > 0) yield item;
  }
}
