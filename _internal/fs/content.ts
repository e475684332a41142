// Turns what a caller wants written into bytes for an open file.
import type { Result } from "../../result.ts";
import { onAbort } from "../base/abort.ts";
import { mismatch } from "../base/check.ts";
import { brandOf } from "../base/recognise.ts";
import { Fault } from "../host/files/fault.ts";
import { type Steps, wait } from "../host/files/steps.ts";
import type { Handle } from "../host/files/types.ts";
import { checkAbort } from "./job.ts";
import { CHUNK_SIZE, MAX_TRANSFER } from "./read.ts";

/** Where bytes go. */
export interface Sink {
  handle: Pick<Handle, "write">;
  path: string;
  signal: AbortSignal | undefined;
}

/** Pieces or lines, each of which is checked as it comes. */
export type Items = Iterable<unknown> | AsyncIterable<unknown>;

/** Writes itself to a sink. It is made before the file is touched. */
export interface Content {
  /** Whether it is still to come, and so may depend on the file it replaces. */
  isStreamed: boolean;
  writeTo(sink: Sink): Steps<void>;
}

/** An `Err` among the items, which ends the write and becomes its result. */
export class SourceFailure {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

export function isPiece(value: unknown): value is string | Uint8Array {
  // A `Buffer` from another realm, as in a test sandbox, fails `instanceof`.
  return typeof value === "string" ||
    (ArrayBuffer.isView(value) &&
      Reflect.get(value, Symbol.toStringTag) === "Uint8Array");
}

export function whole(data: string | Uint8Array, path: string): Content {
  const bytes = typeof data === "string" ? encode(data, path) : data;
  return { isStreamed: false, writeTo: (sink) => writeAll(sink, bytes) };
}

/** Throws `TypeError` unless `items` can be iterated in this kind of call. */
export function checkItems(
  items: unknown,
  isSync: boolean,
  expected: string,
): void {
  const isIterable = Symbol.iterator in Object(items) ||
    (!isSync && Symbol.asyncIterator in Object(items));
  // These are iterable too, but never over what the caller means.
  const isSingle = typeof items === "string" || ArrayBuffer.isView(items) ||
    ["Result", "Option", "AsyncResult"].includes(String(brandOf(items)));
  if (!isIterable || isSingle) throw mismatch("write a file", expected, items);
}

/** Content from pieces, or from lines if there is a `lineEnding`. */
export function streamed(
  items: Items,
  isSync: boolean,
  lineEnding?: string,
): Content {
  const writeTo = (sink: Sink) => writeItems(sink, items, isSync, lineEnding);
  return { isStreamed: true, writeTo };
}

function* writeItems(
  sink: Sink,
  items: Items,
  isSync: boolean,
  lineEnding: string | undefined,
): Steps<void> {
  const isAsync = !isSync && Symbol.asyncIterator in items;
  const iterator = isAsync
    ? items[Symbol.asyncIterator]()
    // `checkItems` saw to it.
    : (items as Iterable<unknown>)[Symbol.iterator]();
  let text = "";
  while (true) {
    const pulled = iterator.next();
    const step = isAsync
      ? yield* wait(unlessAborted(pulled, sink.signal))
      // A synchronous iterator gives no promise.
      : pulled as IteratorResult<unknown>;
    if (step?.done) break;
    try {
      checkAbort(sink.signal, sink.path);
      const piece = pieceOf(step?.value, lineEnding);
      if (typeof piece === "string") {
        text += piece;
        // A piece may end in the first half of a surrogate pair.
        if (text.length < CHUNK_SIZE || /[\ud800-\udbff]$/.test(text)) continue;
      }
      yield* writeAll(sink, encode(text, sink.path));
      text = "";
      if (typeof piece !== "string") yield* writeAll(sink, piece);
    } catch (thrown) {
      const closing = close(iterator);
      // A source that is still busy with `next` may never get round to it.
      if (isAsync && step) yield closing;
      throw thrown;
    }
  }
  yield* writeAll(sink, encode(text, sink.path));
}

function pieceOf(
  item: unknown,
  lineEnding: string | undefined,
): string | Uint8Array {
  let value = item;
  if (typeof item !== "string" && brandOf(item) === "Result") {
    // The brand says so.
    const result = item as Result<unknown, unknown>;
    if (result.isErr()) throw new SourceFailure(result.error);
    value = result.value;
  }
  if (lineEnding === undefined) {
    if (isPiece(value)) return value;
    throw mismatch("write a file", "a string or a Uint8Array", value);
  }
  if (typeof value === "string") return value + lineEnding;
  throw mismatch("write a line", "a string", value);
}

function unlessAborted<T>(
  pending: T | Promise<T>,
  signal: AbortSignal | undefined,
): Promise<T | undefined> {
  const promise = Promise.resolve(pending);
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    if (signal.aborted) resolve(undefined);
    const unwatch = onAbort(signal, () => resolve(undefined));
    promise.then(resolve, reject).finally(unwatch);
  });
}

async function close(
  iterator: Iterator<unknown> | AsyncIterator<unknown>,
): Promise<void> {
  try {
    await iterator.return?.();
  } catch {
    // As in `for…of`, the failure that came first is the one to report.
  }
}

function* writeAll(
  { handle, path, signal }: Sink,
  bytes: Uint8Array,
): Steps<void> {
  for (let at = 0; at < bytes.length;) {
    checkAbort(signal, path);
    const count = yield* handle.write(bytes.subarray(at, at + MAX_TRANSFER));
    if (count === 0) throw new Fault("Other", path, "it takes no more bytes");
    at += count;
  }
}

function encode(text: string, path: string): Uint8Array {
  if (text.isWellFormed()) return new TextEncoder().encode(text);
  const reason = "the text has half of a surrogate pair in it, which UTF-8 " +
    "cannot hold; toWellFormed() replaces it";
  throw new Fault("InvalidData", path, reason);
}
