import type { AsyncResult } from "../../async_result.ts";
import type { FsError } from "../../errors.ts";
import { Ok, type Result } from "../../result.ts";
import { checkInteger, mismatch } from "../base/check.ts";
import { addHooks } from "../base/hooks.ts";
import { show } from "../base/show.ts";
import { Fault, faultOf } from "../host/files/fault.ts";
import { type Steps, wait } from "../host/files/steps.ts";
import type { Descriptor, Files, OpenMode } from "../host/files/types.ts";
import { bytesOf, isPiece, writeAll } from "./content.ts";
import { type Job, run, runSync } from "./job.ts";
import { checkNotStandard } from "./lookup.ts";
import type { OpenOptions } from "./options.ts";
import { allocate, CHUNK_SIZE, MAX_TRANSFER } from "./read.ts";
import { flagOf } from "./settings.ts";

/**
 * An open file, to read and write in place at any offset.
 *
 * Async calls run one after another, in the order in which they were made, and
 * cannot be cancelled. Any call after `close` throws `TypeError`, and so does a
 * sync call while an async one is unfinished. Disposing of it closes it, and
 * throws `FsError` if that fails.
 */
export interface FileHandle extends Disposable, AsyncDisposable {
  /** The path that it was opened by. */
  readonly path: string;
  /** Reads `length` bytes from `offset`, and fewer only at the end of the file. */
  readAt(
    offset: number,
    length: number,
  ): AsyncResult<Uint8Array<ArrayBuffer>, FsError>;
  /** The synchronous {@linkcode FileHandle.readAt}. */
  readAtSync(
    offset: number,
    length: number,
  ): Result<Uint8Array<ArrayBuffer>, FsError>;
  /**
   * Writes all of `data` at `offset`; text becomes UTF-8. A gap after the old
   * end reads as zeros. A failure may leave a part of `data`.
   */
  writeAt(
    offset: number,
    data: string | Uint8Array,
  ): AsyncResult<void, FsError>;
  /** The synchronous {@linkcode FileHandle.writeAt}. */
  writeAtSync(offset: number, data: string | Uint8Array): Result<void, FsError>;
  /** Its length in bytes. */
  size(): AsyncResult<number, FsError>;
  /** The synchronous {@linkcode FileHandle.size}. */
  sizeSync(): Result<number, FsError>;
  /** Cuts it to `length` bytes, by default none, or extends it with zeros. */
  truncate(length?: number): AsyncResult<void, FsError>;
  /** The synchronous {@linkcode FileHandle.truncate}. */
  truncateSync(length?: number): Result<void, FsError>;
  /** Waits until what has been written is on the disk. */
  sync(): AsyncResult<void, FsError>;
  /** The synchronous {@linkcode FileHandle.sync}. */
  syncSync(): Result<void, FsError>;
  /** Closes it once earlier calls are done. Closing it again does nothing. */
  close(): AsyncResult<void, FsError>;
  /**
   * The synchronous {@linkcode FileHandle.close}. If async calls are unfinished,
   * it returns at once; the file is closed after them, and `close` tells how that went.
   */
  closeSync(): Result<void, FsError>;
}

export function open(
  path: string,
  options: OpenOptions | undefined,
): Job<FileHandle> {
  const write = flagOf(options, "write", "open a file");
  const create = flagOf(options, "create", "open a file");
  if (create && options?.write === false) {
    throw new TypeError(
      "Cannot open a file: create needs write, which is false",
    );
  }
  const how = create ? "editOrCreate" : write ? "edit" : "read";
  return { operation: "open", path, steps: (files) => begin(files, path, how) };
}

function* begin(files: Files, path: string, how: OpenMode): Steps<FileHandle> {
  checkNotStandard(path);
  const file = yield* files.open(path, how);
  try {
    if (file.status().kind === "Dir") throw faultOf("EISDIR", path);
    return new OpenFile(path, file, files.isSync, how !== "read");
  } catch (thrown) {
    file.close();
    throw thrown;
  }
}

type Work<T> = (file: Descriptor) => Steps<T>;

class OpenFile implements FileHandle {
  readonly path: string;
  readonly #file: Descriptor;
  readonly #twin: Descriptor;
  readonly #isOpenedSync: boolean;
  readonly #isWritable: boolean;
  #isClosed = false;
  #closed: AsyncResult<void, FsError> | undefined;
  /** Settles when the last async call has. Absent if none is unfinished. */
  #tail: Promise<void> | undefined;

  constructor(
    path: string,
    file: Descriptor,
    isSync: boolean,
    isWritable: boolean,
  ) {
    this.path = path;
    this.#file = file;
    this.#twin = file.twin();
    this.#isOpenedSync = isSync;
    this.#isWritable = isWritable;
  }

  readAt(
    offset: number,
    length: number,
  ): AsyncResult<Uint8Array<ArrayBuffer>, FsError> {
    return this.#async("read", reading(this.path, offset, length));
  }
  readAtSync(
    offset: number,
    length: number,
  ): Result<Uint8Array<ArrayBuffer>, FsError> {
    return this.#sync("read", reading(this.path, offset, length));
  }
  writeAt(
    offset: number,
    data: string | Uint8Array,
  ): AsyncResult<void, FsError> {
    return this.#async("write", writing(this.path, offset, data));
  }
  writeAtSync(
    offset: number,
    data: string | Uint8Array,
  ): Result<void, FsError> {
    return this.#sync("write", writing(this.path, offset, data));
  }
  size(): AsyncResult<number, FsError> {
    return this.#async("stat", (file) => wait(file.status().size));
  }
  sizeSync(): Result<number, FsError> {
    return this.#sync("stat", (file) => wait(file.status().size));
  }
  truncate(length = 0): AsyncResult<void, FsError> {
    return this.#async("truncate", truncating(length));
  }
  truncateSync(length = 0): Result<void, FsError> {
    return this.#sync("truncate", truncating(length));
  }
  sync(): AsyncResult<void, FsError> {
    return this.#async("sync", syncing);
  }
  syncSync(): Result<void, FsError> {
    return this.#sync("sync", syncing);
  }
  close(): AsyncResult<void, FsError> {
    return this.#closed ??= run(this.#job("close", this.#closing()));
  }
  closeSync(): Result<void, FsError> {
    if (!this.#tail) return runSync(this.#job("close", this.#closing()));
    // It cannot be waited for here, but a later `close` gives its result.
    void this.close();
    return Ok();
  }
  [Symbol.dispose](): void {
    const closed = this.closeSync();
    if (closed.isErr()) throw closed.error;
  }
  async [Symbol.asyncDispose](): Promise<void> {
    const closed = await this.close();
    if (closed.isErr()) throw closed.error;
  }

  #closing(): Work<void> {
    const wasOpen = !this.#isClosed;
    this.#isClosed = true;
    return () => wait(wasOpen ? this.#file.close() : undefined);
  }

  #async<T>(operation: string, work: Work<T>): AsyncResult<T, FsError> {
    this.#checkOpen(operation);
    return run(this.#job(operation, work));
  }

  #sync<T>(operation: string, work: Work<T>): Result<T, FsError> {
    this.#checkOpen(operation);
    if (this.#tail) {
      const reason = "an async call on the same handle is unfinished";
      throw new TypeError(`Cannot ${operation} ${show(this.path)}: ${reason}`);
    }
    return runSync(this.#job(operation, work));
  }

  #checkOpen(operation: string): void {
    if (!this.#isClosed) return;
    throw new TypeError(
      `Cannot ${operation} ${show(this.path)}: the handle is closed`,
    );
  }

  #job<T>(operation: string, work: Work<T>): Job<T> {
    const steps = ({ isSync }: Files) => this.#inOrder(operation, work, isSync);
    return { operation, path: this.path, steps };
  }

  // Deno can only seek and then read, so two calls at once would mix offsets.
  *#inOrder<T>(operation: string, work: Work<T>, isSync: boolean): Steps<T> {
    if (
      !this.#isWritable && (operation === "write" || operation === "truncate")
    ) {
      // Each runtime has another error for it.
      const reason = "it was opened without { write: true }";
      throw new Fault("PermissionDenied", this.path, reason);
    }
    const file = isSync === this.#isOpenedSync ? this.#file : this.#twin;
    if (isSync) return yield* work(file);
    const before = this.#tail;
    let finish!: () => void;
    const ours = this.#tail = new Promise<void>((resolve) => finish = resolve);
    try {
      if (before) yield before;
      return yield* work(file);
    } finally {
      if (this.#tail === ours) this.#tail = undefined;
      finish();
    }
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return `FileHandle(${show(this.path)}${
        this.#isClosed ? ", closed" : ""
      })`;
    },
  });
}

function reading(
  path: string,
  offset: number,
  length: number,
): Work<Uint8Array<ArrayBuffer>> {
  checkInteger(offset, 0, "read a file", "offset");
  checkInteger(length, 0, "read a file", "length");
  return (file) => readAt(file, path, offset, length);
}

function* readAt(
  file: Descriptor,
  path: string,
  offset: number,
  wanted: number,
): Steps<Uint8Array<ArrayBuffer>> {
  let room = wanted;
  if (wanted > CHUNK_SIZE) {
    // The length may come from a damaged file, so it is not allocated on trust.
    const { kind, size } = file.status();
    if (kind === "File") {
      room = Math.min(wanted, Math.max(size - offset, CHUNK_SIZE));
    }
  }
  const bytes = allocate(room, path);
  for (let at = 0; at < room;) {
    const into = bytes.subarray(at, at + MAX_TRANSFER);
    const count = yield* file.read(into, offset + at);
    if (count === 0) return bytes.slice(0, at);
    at += count;
  }
  return bytes;
}

function writing(
  path: string,
  offset: number,
  data: string | Uint8Array,
): Work<void> {
  checkInteger(offset, 0, "write a file", "offset");
  if (!isPiece(data)) {
    throw mismatch("write a file", "a string or a Uint8Array", data);
  }
  return (file) =>
    writeAll(
      { path, signal: undefined },
      bytesOf(data, path),
      (rest, at) => file.write(rest, offset + at),
    );
}

function truncating(length: number): Work<void> {
  checkInteger(length, 0, "truncate a file", "length");
  return (file) => nothing(file.truncate(length));
}

function syncing(file: Descriptor): Steps<void> {
  return nothing(file.sync());
}

/** Deno gives `null` for some calls. */
function* nothing(steps: Steps<void>): Steps<void> {
  yield* steps;
}
