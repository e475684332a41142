// Turns what a caller wants written into bytes for an open file.
import type { Result } from "../../result.ts";
import { mismatch } from "../base/check.ts";
import { brandOf } from "../base/recognise.ts";
import { Fault } from "../host/files/fault.ts";
import { type Steps, wait } from "../host/files/steps.ts";
import { checkAbort } from "./job.ts";
import { CHUNK_SIZE, MAX_TRANSFER } from "./read.ts";
import type { Consumer } from "./sources.ts";

/** Where bytes go. */
export interface Sink {
  /** Writes all of them. It is never given none. */
  write(bytes: Uint8Array): Steps<void>;
  path: string;
  signal: AbortSignal | undefined;
  /** Whether someone may be waiting at the other end, as of a pipe. */
  isLive: boolean;
}

/** Pieces or lines, each of which is checked as it comes. */
export type Items = Iterable<unknown> | AsyncIterable<unknown>;

/** Writes itself to a sink. It is made before the file is touched. */
export interface Content {
  /** Whether it is still to come, and so may depend on the file it replaces. */
  isStreamed: boolean;
  /** Whether its source can keep it waiting, for any time. */
  isAsync: boolean;
  writeTo(sink: Sink, consumer: Consumer): Steps<void>;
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

export function bytesOf(data: string | Uint8Array, path: string): Uint8Array {
  if (typeof data !== "string") return data;
  if (data.isWellFormed()) return new TextEncoder().encode(data);
  const reason = "the text has half of a surrogate pair in it, which UTF-8 " +
    "cannot hold; toWellFormed() replaces it";
  throw new Fault("InvalidData", path, reason);
}

export function whole(data: string | Uint8Array, path: string): Content {
  const bytes = bytesOf(data, path);
  const writeTo = (sink: Sink) =>
    bytes.length > 0 ? sink.write(bytes) : wait(undefined);
  return { isStreamed: false, isAsync: false, writeTo };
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

/** Items that have come and are not written yet. */
export class Backlog {
  /** That of a flush which could not throw it. Whatever comes next does. */
  fault: Fault | undefined;
  readonly #sink: Sink;
  readonly #lineEnding: string | undefined;
  #text = "";
  #bytes: Uint8Array | undefined;

  /** It takes pieces, or lines if there is a `lineEnding`. */
  constructor(sink: Sink, lineEnding: string | undefined) {
    this.#sink = sink;
    this.#lineEnding = lineEnding;
  }

  /** Whether it must be flushed before it takes another item. */
  get isFull(): boolean {
    return this.#text.length >= CHUNK_SIZE || this.#bytes !== undefined;
  }

  add(item: unknown): void {
    if (this.fault) throw this.fault;
    checkAbort(this.#sink.signal, this.#sink.path);
    const piece = pieceOf(item, this.#lineEnding);
    if (typeof piece === "string") this.#text += piece;
    else this.#bytes = piece;
  }

  *flush(isLast: boolean): Steps<void> {
    if (this.fault) throw this.fault;
    const sink = this.#sink;
    const text = this.#text;
    const bytes = this.#bytes;
    // A piece may end in the first half of a surrogate pair.
    const isCut = !isLast && !bytes && /[\ud800-\udbff]/.test(text.slice(-1));
    const ready = isCut ? text.slice(0, -1) : text;
    this.#text = text.slice(ready.length);
    this.#bytes = undefined;
    if (ready !== "") yield* sink.write(bytesOf(ready, sink.path));
    if (bytes?.length) yield* sink.write(bytes);
  }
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

/** Calls `write` with what is left, and where that starts, until nothing is. */
export function* writeAll(
  { path, signal }: Pick<Sink, "path" | "signal">,
  bytes: Uint8Array,
  write: (rest: Uint8Array, at: number) => Steps<number>,
): Steps<void> {
  for (let at = 0; at < bytes.length;) {
    checkAbort(signal, path);
    const count = yield* write(bytes.subarray(at, at + MAX_TRANSFER), at);
    if (count === 0) throw new Fault("Other", path, "it takes no more bytes");
    at += count;
  }
}
