import type { ParseError, SchemaError } from "../../errors.ts";
import { Err, Ok, type Result } from "../../result.ts";
import { signalOf } from "../base/abort.ts";
import { checkInteger, checkLimit } from "../base/check.ts";
import { show } from "../base/show.ts";
import {
  type StandardSchema,
  validate,
  validateAsync,
} from "../errors/schema.ts";
import { Fault, faultOf } from "../host/files/fault.ts";
import { standardName } from "../host/files/standard.ts";
import { type Steps, wait } from "../host/files/steps.ts";
import type { Files, Handle, Status } from "../host/files/types.ts";
import { decodeText } from "../text/decode.ts";
import { checkEncoding } from "../text/encoding.ts";
import { parseJson, schemaOf } from "../text/json.ts";
import { MAX_TEXT } from "../text/lines.ts";
import { type Batches, checkAbort, type Job, type StreamJob } from "./job.ts";
import { Lendable } from "./lendable.ts";
import { isSameFile } from "./lookup.ts";
import type {
  ReadBytesOptions,
  ReadChunksOptions,
  ReadTextOptions,
} from "./options.ts";
import { currentConsumer, type OpenStream, streams } from "./sources.ts";

export const CHUNK_SIZE = 65_536;
/** Runtimes refuse to move 2 GiB in one call. */
export const MAX_TRANSFER = 0x4000_0000;
/** 2 GiB. */
const MAX_BYTES = 0x8000_0000;

/** The options of `readJson`, with or without a schema. */
export type JsonOptions = ReadTextOptions & {
  schema?: StandardSchema | undefined;
};

/** A file to read, and the bounds on reading it. */
export interface Source {
  operation: "read";
  path: string;
  signal: AbortSignal | undefined;
  maxBytes: number;
}

export function sourceOf(
  path: string,
  options: ReadBytesOptions | undefined,
  defaultMaxBytes: number,
): Source {
  const signal = signalOf(options, "read a file");
  const maxBytes = options?.maxBytes ?? defaultMaxBytes;
  checkLimit(maxBytes, 0, "read a file", "maxBytes");
  return { operation: "read", path, signal, maxBytes };
}

/** An open file that counts what it gives against the bounds. */
export class Reader implements OpenStream {
  /** The size that the system claims: 0 for a pipe, and for most of /proc. */
  size = 0;
  end = Infinity;
  readonly #handle: Handle;
  readonly #source: Source;
  #count = 0;

  constructor(handle: Handle, source: Source) {
    this.#handle = handle;
    this.#source = source;
  }

  static *open(files: Files, source: Source, isStream: boolean): Steps<Reader> {
    const { path, maxBytes } = source;
    const standard = standardName(path);
    if (standard) {
      if (standard !== "stdin") {
        throw new Fault("InvalidInput", path, "it is only for writing");
      }
      const reader = new Reader(files.standard(standard, path), source);
      if (isStream) streams.add(reader);
      return reader;
    }
    const consumer = isStream ? currentConsumer() : undefined;
    const handle = yield* files.open(path, "read");
    try {
      const { kind, size } = handle.status();
      if (kind === "Dir") throw faultOf("EISDIR", path);
      // What is in /proc claims no size, and may not read the same twice.
      const mayLend = isStream && !files.isSync && kind === "File" && size > 0;
      if (kind === "File" && size > maxBytes) {
        throw tooLarge(source, `${size} bytes`);
      }
      const reader = new Reader(
        mayLend ? new Lendable(files, path, "read", handle) : handle,
        source,
      );
      if (kind === "File") reader.size = size;
      const original = consumer?.original;
      if (original && reader.isOf(original)) reader.end = original.size;
      if (isStream) streams.add(reader);
      return reader;
    } catch (thrown) {
      handle.close();
      throw thrown;
    }
  }

  *read(into: Uint8Array): Steps<number> {
    const source = this.#source;
    checkAbort(source.signal, source.path);
    if (this.size === 0) currentConsumer()?.onPause?.();
    const found = yield* this.#handle.read(
      into.length > MAX_TRANSFER ? into.subarray(0, MAX_TRANSFER) : into,
    );
    const count = Math.max(Math.min(found, this.end - this.#count), 0);
    this.#count += count;
    if (this.#count > source.maxBytes) throw tooLarge(source, "more");
    return count;
  }

  isOf(file: Status): boolean {
    return isSameFile(file, this.#handle.status());
  }

  close(): void {
    streams.delete(this);
    this.#handle.close();
  }
}

export function readBytes(
  path: string,
  options: ReadBytesOptions | undefined,
): Job<Uint8Array<ArrayBuffer>> {
  const source = sourceOf(path, options, MAX_BYTES);
  return jobFor(source, (files) => readAll(files, source, allocate));
}

export function readText(
  path: string,
  options: ReadTextOptions | undefined,
): Job<string> {
  const source = sourceOf(path, options, MAX_TEXT);
  checkEncoding(options?.encoding);
  return jobFor(source, (files) => readAndDecode(files, source, options));
}

export function readJson(
  path: string,
  options: JsonOptions | undefined,
): Job<Result<unknown, SchemaError>> {
  const text = readText(path, options);
  const schema = schemaOf(options, "read a file");
  function* steps(files: Files): Steps<Result<unknown, SchemaError>> {
    const value = valueOf(parseJson(yield* text.steps(files)), path);
    if (schema === undefined) return Ok(value);
    const check = files.isSync ? validate : validateAsync;
    const checked = yield* wait(check(schema, value, `read ${show(path)}`));
    return checked.error ? Err(checked.error) : Ok(checked.value);
  }
  return { ...text, steps };
}

export function readChunks(
  path: string,
  options: ReadChunksOptions | undefined,
): StreamJob<Uint8Array<ArrayBuffer>> {
  const source = sourceOf(path, options, Infinity);
  const chunkSize = options?.chunkSize ?? CHUNK_SIZE;
  checkInteger(chunkSize, 1, "read a file", "chunkSize");
  return { ...source, batches: (files) => chunks(files, source, chunkSize) };
}

function jobFor<T>(source: Source, steps: Job<T>["steps"]): Job<T> {
  const { operation, path, signal } = source;
  return { operation, path, signal, steps };
}

function* readAll(
  files: Files,
  source: Source,
  obtain: typeof allocate,
): Steps<Uint8Array<ArrayBuffer>> {
  const reader = yield* Reader.open(files, source, false);
  try {
    let bytes = obtain(reader.size || CHUNK_SIZE, source.path);
    let length = 0;
    while (true) {
      const count = yield* reader.read(length ? bytes.subarray(length) : bytes);
      length += count;
      if (count === 0) return bytes.slice(0, length);
      if (length === reader.size) return bytes;
      if (length === bytes.length) {
        const room = Math.min(length * 2, source.maxBytes + 1);
        const larger = allocate(room, source.path);
        larger.set(bytes);
        bytes = larger;
      }
    }
  } finally {
    reader.close();
  }
}

function* readAndDecode(
  files: Files,
  source: Source,
  options: ReadTextOptions | undefined,
): Steps<string> {
  const bytes = yield* readAll(files, source, borrow);
  const text = decodeText(bytes, options);
  giveBack(bytes);
  return valueOf(text, source.path);
}

function* chunks(
  files: Files,
  source: Source,
  chunkSize: number,
): Batches<Uint8Array<ArrayBuffer>> {
  const reader = yield* Reader.open(files, source, true);
  try {
    const buffer = allocate(Math.min(chunkSize, MAX_TRANSFER), source.path);
    for (let count; (count = yield* reader.read(buffer)) > 0;) {
      yield [Ok(buffer.slice(0, count))];
    }
  } finally {
    reader.close();
  }
}

function valueOf<T>(parsed: Result<T, ParseError>, path: string): T {
  if (parsed.isOk()) return parsed.value;
  const { error } = parsed;
  const kind = error.kind === "TooLarge" ? "TooLarge" : "InvalidData";
  const reason = error.message
    .replace(/^Cannot decode text: /, "")
    .replace(/^Cannot parse JSON: /, "as JSON, ");
  throw new Fault(kind, path, reason, error);
}

function tooLarge({ path, maxBytes }: Source, found: string): Fault {
  const reason = `maxBytes is ${maxBytes} and it has ${found}`;
  return new Fault("TooLarge", path, reason);
}

// Memory to read into.

const MAX_SPARE = 4_194_304;

// Fresh memory is slow, and bytes that have become text are of no more use, so
// the last such buffer serves the next read.
let spare: ArrayBuffer | undefined;

/** New bytes, for reading the file at `path`. */
export function allocate(
  length: number,
  path: string,
): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    const reason = `${length} bytes are more than this runtime can hold`;
    throw new Fault("TooLarge", path, reason, cause);
  }
}

/** Like `allocate`, for bytes that no user will see: they may not be zeros. */
function borrow(length: number, path: string): Uint8Array<ArrayBuffer> {
  if (!spare || spare.byteLength < length) return allocate(length, path);
  const bytes = new Uint8Array(spare, 0, length);
  spare = undefined;
  return bytes;
}

/** Hands over bytes that nothing refers to any more. */
function giveBack({ buffer }: Uint8Array<ArrayBuffer>): void {
  if (buffer.byteLength <= MAX_SPARE) spare = buffer;
}
