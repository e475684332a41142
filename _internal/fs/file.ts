import type { AsyncIter } from "../../async_iter.ts";
import type { AsyncResult } from "../../async_result.ts";
import type { FsError, SchemaError } from "../../errors.ts";
import type { Iter } from "../../iter.ts";
import { Option } from "../../option.ts";
import type { ErrOf, Result } from "../../result.ts";
import type { WaitOptions } from "../base/abort.ts";
import { addHooks } from "../base/hooks.ts";
import { show } from "../base/show.ts";
import { split } from "../host/files/paths.ts";
import type { Items } from "./content.ts";
import { chmod, chown, setTimes } from "./attributes.ts";
import { copyFile } from "./copy.ts";
import { Dir } from "./dir.ts";
import { type FileHandle, open } from "./handle.ts";
import { run, runSync, stream, streamSync } from "./job.ts";
import { readLines } from "./lines.ts";
import { type FileLock, lock, tryLock } from "./lock.ts";
import {
  create,
  exists,
  readLink,
  realPath,
  remove,
  stat,
  symlink,
} from "./manage.ts";
import type {
  AppendOptions,
  CopyFileOptions,
  CreateOptions,
  FsOwner,
  FsStat,
  FsTimes,
  OpenOptions,
  OverwriteOptions,
  PathLike,
  ReadBytesOptions,
  ReadChunksOptions,
  ReadJsonOptions,
  ReadLinesOptions,
  ReadTextOptions,
  RemoveOptions,
  StatOptions,
  TempOptions,
  WriteJsonOptions,
  WriteLinesOptions,
  WriteOptions,
} from "./options.ts";
import { pathOf, relativePath, splitName, withExtension } from "./path.ts";
import {
  type JsonOptions,
  readBytes,
  readChunks,
  readJson,
  readText,
} from "./read.ts";
import { rename } from "./rename.ts";
import { makeTemp, removedOnDispose } from "./temp.ts";
import { append, write, writeJson, writeLines } from "./write.ts";

/** @internal */
type OrResult<T> = T | Result<T, unknown>;

/**
 * The path of a file, with what can be done there. It holds nothing open, and
 * making one does no I/O.
 *
 * ```ts
 * import { Dir, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * await using dir = await Dir.temp().unwrap();
 * const notes = dir.file("notes.txt");
 *
 * assertEquals((await notes.read()).unwrapErr().kind, "NotFound");
 * assertEquals(await notes.write("one\ntwo\n"), Ok());
 * assertEquals(await notes.lines().tryCollect(), Ok(["one", "two"]));
 * ```
 */
export class File {
  /** The path as it was given, less any separator at its end. */
  readonly path: string;

  /** Names a file, which need not exist. */
  constructor(path: PathLike) {
    this.path = pathOf(path);
  }

  /**
   * The process's standard input, for the methods that read. Each goes on from
   * where the system has got to, so what one has read ahead is lost to the
   * next. Like the other two, it needs no permission and is never closed.
   */
  static get stdin(): File {
    return new File("/dev/stdin");
  }
  /**
   * The process's standard output, for the methods that write. Lines go out
   * whenever their source pauses. If the reader goes away, as `head` does, the
   * write ends with an error whose `isBrokenPipe` is true.
   *
   * ```ts
   * import { File } from "@ochre/std";
   *
   * const written = await File.stdout.writeLines(["one", "two"]);
   * if (written.isErr() && !written.error.isBrokenPipe) throw written.error;
   * ```
   */
  static get stdout(): File {
    return new File("/dev/stdout");
  }
  /** The process's standard error, in the way of {@linkcode File.stdout}. */
  static get stderr(): File {
    return new File("/dev/stderr");
  }

  /**
   * Makes an empty file that only this user can open. Disposing of it removes
   * it, and throws `FsError` if it is there and cannot be removed.
   *
   * ```ts
   * import { File, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const file = await File.temp({ suffix: ".csv" }).unwrap();
   * {
   *   await using _ = file;
   *   assertEquals(await file.exists(), Ok(true));
   * }
   * assertEquals(await file.exists(), Ok(false));
   * ```
   */
  static temp(
    options?: TempOptions,
  ): AsyncResult<File & Disposable & AsyncDisposable, FsError> {
    return run(makeTemp(false, options)).map(temporary);
  }
  /** The synchronous {@linkcode File.temp}. */
  static tempSync(
    options?: TempOptions,
  ): Result<File & Disposable & AsyncDisposable, FsError> {
    return runSync(makeTemp(false, options)).map(temporary);
  }

  /** The last part of the path. */
  get name(): string {
    return split(this.path).name;
  }
  /** What follows the last dot of the name: `"gz"` for `a.tar.gz`, none for `.env`. */
  get extension(): Option<string> {
    return Option.fromNullable(splitName(this.path).extension);
  }
  /** The name without its extension: `"a.tar"` for `a.tar.gz`, `".env"` for `.env`. */
  get stem(): string {
    return splitName(this.path).stem;
  }
  /** The folder that the path puts it in: `.` for a bare name. */
  get parent(): Dir {
    return new Dir(split(this.path).parent);
  }

  /**
   * The file beside it with this extension in the place of its own, if it has
   * one. The dot may be left out, and `""` is no extension.
   */
  withExtension(extension: string): File {
    return new File(withExtension(this.path, extension));
  }
  /** Its path from `dir`, if that {@linkcode Dir.contains | contains} it. */
  relativeTo(dir: PathLike): Option<string> {
    return Option.fromNullable(relativePath(pathOf(dir), this.path));
  }

  /** Whether the path leads to something other than a folder. */
  exists(): AsyncResult<boolean, FsError> {
    return run(exists(this.path, false));
  }
  /** The synchronous {@linkcode File.exists}. */
  existsSync(): Result<boolean, FsError> {
    return runSync(exists(this.path, false));
  }

  /** Describes whatever the path leads to. */
  stat(options?: StatOptions): AsyncResult<FsStat, FsError> {
    return run(stat(this.path, options));
  }
  /** The synchronous {@linkcode File.stat}. */
  statSync(options?: StatOptions): Result<FsStat, FsError> {
    return runSync(stat(this.path, options));
  }

  /** The same file by its absolute path, with every link resolved. */
  realPath(): AsyncResult<File, FsError> {
    return run(realPath(this.path)).map((path) => new File(path));
  }
  /** The synchronous {@linkcode File.realPath}. */
  realPathSync(): Result<File, FsError> {
    return runSync(realPath(this.path)).map((path) => new File(path));
  }

  /**
   * Reads all of it as text: UTF-8, or what a byte-order mark or `encoding`
   * says. Bytes that do not fit are `InvalidData`.
   *
   * ```ts
   * import { File, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * await using file = await File.temp().unwrap();
   * await file.write(Uint8Array.of(0x35, 0x80)).unwrap();
   *
   * assertEquals((await file.read()).unwrapErr().kind, "InvalidData");
   * assertEquals(await file.read({ encoding: "windows-1252" }), Ok("5€"));
   * ```
   */
  read(options?: ReadTextOptions): AsyncResult<string, FsError> {
    return run(readText(this.path, options));
  }
  /** The synchronous {@linkcode File.read}. */
  readSync(options?: ReadTextOptions): Result<string, FsError> {
    return runSync(readText(this.path, options));
  }

  /** Reads all of it as bytes. */
  readBytes(
    options?: ReadBytesOptions,
  ): AsyncResult<Uint8Array<ArrayBuffer>, FsError> {
    return run(readBytes(this.path, options));
  }
  /** The synchronous {@linkcode File.readBytes}. */
  readBytesSync(
    options?: ReadBytesOptions,
  ): Result<Uint8Array<ArrayBuffer>, FsError> {
    return runSync(readBytes(this.path, options));
  }

  /**
   * Reads it as JSON and checks it with a schema of zod, valibot, arktype or
   * any other Standard Schema library.
   */
  readJson<T>(
    options: ReadJsonOptions<T>,
  ): AsyncResult<T, FsError | SchemaError>;
  /** Reads it as JSON. A mistake is `InvalidData`, with its line and column. */
  readJson(
    options?: ReadTextOptions & { schema?: undefined },
  ): AsyncResult<unknown, FsError>;
  readJson(options?: JsonOptions): AsyncResult<unknown, FsError | SchemaError> {
    return run(readJson(this.path, options)).flatten();
  }
  /** The synchronous {@linkcode File.readJson}. An async schema throws `TypeError`. */
  readJsonSync<T>(
    options: ReadJsonOptions<T>,
  ): Result<T, FsError | SchemaError>;
  /** The synchronous {@linkcode File.readJson}. */
  readJsonSync(
    options?: ReadTextOptions & { schema?: undefined },
  ): Result<unknown, FsError>;
  readJsonSync(options?: JsonOptions): Result<unknown, FsError | SchemaError> {
    return runSync(readJson(this.path, options)).flatten();
  }

  /**
   * Streams its lines, without their endings (LF, CRLF or CR), decoded as by
   * {@linkcode File.read}. An error is the last item. Each run opens the file
   * at its first pull, and closes it however it ends.
   */
  lines(options?: ReadLinesOptions): AsyncIter<Result<string, FsError>> {
    return stream(readLines(this.path, options));
  }
  /** The synchronous {@linkcode File.lines}. */
  linesSync(options?: ReadLinesOptions): Iter<Result<string, FsError>> {
    return streamSync(readLines(this.path, options));
  }

  /** Streams its bytes, in chunks that are yours to keep. An error is the last item. */
  chunks(
    options?: ReadChunksOptions,
  ): AsyncIter<Result<Uint8Array<ArrayBuffer>, FsError>> {
    return stream(readChunks(this.path, options));
  }
  /** The synchronous {@linkcode File.chunks}. */
  chunksSync(
    options?: ReadChunksOptions,
  ): Iter<Result<Uint8Array<ArrayBuffer>, FsError>> {
    return streamSync(readChunks(this.path, options));
  }

  /**
   * Replaces its content, or creates it, all or nothing: an abort leaves the
   * old content. Text becomes UTF-8. Of this thread's writes to one file, the
   * last one called wins.
   */
  write(
    data: string | Uint8Array,
    options?: WriteOptions,
  ): AsyncResult<void, FsError>;
  /**
   * Writes pieces as they come, all or nothing. They may come as `Result`s:
   * the first `Err` calls the write off and is returned.
   */
  write<Piece extends OrResult<string | Uint8Array>>(
    pieces: Iterable<Piece> | AsyncIterable<Piece>,
    options?: WriteOptions,
  ): AsyncResult<void, FsError | ErrOf<Piece>>;
  write(
    data: Items,
    options?: WriteOptions,
  ): AsyncResult<void, unknown> {
    return run(write(this.path, data, options, false)).flatten();
  }
  /** The synchronous {@linkcode File.write}. */
  writeSync(
    data: string | Uint8Array,
    options?: WriteOptions,
  ): Result<void, FsError>;
  /** The synchronous {@linkcode File.write}, for pieces. */
  writeSync<Piece extends OrResult<string | Uint8Array>>(
    pieces: Iterable<Piece>,
    options?: WriteOptions,
  ): Result<void, FsError | ErrOf<Piece>>;
  writeSync(
    data: Items,
    options?: WriteOptions,
  ): Result<void, unknown> {
    return runSync(write(this.path, data, options, true)).flatten();
  }

  /**
   * Writes `JSON.stringify(value)` and a line ending, all or nothing. Throws
   * `TypeError` for what has no JSON form, such as a cycle, `undefined`, or a
   * native `Map` or `Set`, whose items JSON would drop.
   */
  writeJson(
    value: unknown,
    options?: WriteJsonOptions,
  ): AsyncResult<void, FsError> {
    return run(writeJson(this.path, value, options));
  }
  /** The synchronous {@linkcode File.writeJson}. */
  writeJsonSync(
    value: unknown,
    options?: WriteJsonOptions,
  ): Result<void, FsError> {
    return runSync(writeJson(this.path, value, options));
  }

  /**
   * Writes each line and an ending, all or nothing. Lines may come as
   * `Result`s: the first `Err` calls the write off and is returned. So a file
   * can be rewritten from itself, in flat memory.
   *
   * ```ts
   * import { File, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * await using file = await File.temp().unwrap();
   * await file.writeLines(["# to do", "milk"]).unwrap();
   *
   * const kept = file.lines().filterOk((line) => !line.startsWith("#"));
   * assertEquals(await file.writeLines(kept), Ok());
   * assertEquals(await file.read(), Ok("milk\n"));
   * ```
   */
  writeLines<Line extends OrResult<string>>(
    lines: object & (Iterable<Line> | AsyncIterable<Line>),
    options?: WriteLinesOptions,
  ): AsyncResult<void, FsError | ErrOf<Line>>;
  writeLines(
    lines: Items,
    options?: WriteLinesOptions,
  ): AsyncResult<void, unknown> {
    return run(writeLines(this.path, lines, options, false)).flatten();
  }
  /** The synchronous {@linkcode File.writeLines}. */
  writeLinesSync<Line extends OrResult<string>>(
    lines: object & Iterable<Line>,
    options?: WriteLinesOptions,
  ): Result<void, FsError | ErrOf<Line>>;
  writeLinesSync(
    lines: Items,
    options?: WriteLinesOptions,
  ): Result<void, unknown> {
    return runSync(writeLines(this.path, lines, options, true)).flatten();
  }

  /**
   * Adds to its end, or creates it, after this thread's earlier writes to it.
   * A failure or an abort may leave a part of `data`.
   */
  append(
    data: string | Uint8Array,
    options?: AppendOptions,
  ): AsyncResult<void, FsError> {
    return run(append(this.path, data, options));
  }
  /** The synchronous {@linkcode File.append}. */
  appendSync(
    data: string | Uint8Array,
    options?: AppendOptions,
  ): Result<void, FsError> {
    return runSync(append(this.path, data, options));
  }

  /**
   * Opens it, to read or write parts of it in place.
   *
   * ```ts
   * import { File, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * await using file = await File.temp().unwrap();
   * await using handle = await file.open({ write: true }).unwrap();
   *
   * await handle.writeAt(2, Uint8Array.of(7)).unwrap();
   * assertEquals(await handle.readAt(1, 10), Ok(Uint8Array.of(0, 7)));
   * ```
   */
  open(options?: OpenOptions): AsyncResult<FileHandle, FsError> {
    return run(open(this.path, options));
  }
  /** The synchronous {@linkcode File.open}. */
  openSync(options?: OpenOptions): Result<FileHandle, FsError> {
    return runSync(open(this.path, options));
  }

  /** Creates it empty. If anything is there, that is `AlreadyExists`. */
  create(options?: CreateOptions): AsyncResult<void, FsError> {
    return run(create(this.path, false, options));
  }
  /** The synchronous {@linkcode File.create}. */
  createSync(options?: CreateOptions): Result<void, FsError> {
    return runSync(create(this.path, false, options));
  }

  /** Copies its content and mode to the path `to`, and gives the copy. */
  copy(to: PathLike, options?: CopyFileOptions): AsyncResult<File, FsError> {
    const copy = new File(to);
    return run(copyFile(this.path, copy.path, options)).map(() => copy);
  }
  /** The synchronous {@linkcode File.copy}. */
  copySync(to: PathLike, options?: CopyFileOptions): Result<File, FsError> {
    const copy = new File(to);
    return runSync(copyFile(this.path, copy.path, options)).map(() => copy);
  }

  /**
   * Moves it to the path `to`, and gives the file there. Across devices, the
   * original is removed only once the copy is whole and on the disk.
   */
  rename(to: PathLike, options?: OverwriteOptions): AsyncResult<File, FsError> {
    const moved = new File(to);
    return run(rename(this.path, moved.path, options, false)).map(() => moved);
  }
  /** The synchronous {@linkcode File.rename}. */
  renameSync(to: PathLike, options?: OverwriteOptions): Result<File, FsError> {
    const moved = new File(to);
    const job = rename(this.path, moved.path, options, false);
    return runSync(job).map(() => moved);
  }

  /** Removes it. If it is a link, removes the link alone. */
  remove(options?: RemoveOptions): AsyncResult<void, FsError> {
    return run(remove(this.path, false, options));
  }
  /** The synchronous {@linkcode File.remove}. */
  removeSync(options?: RemoveOptions): Result<void, FsError> {
    return runSync(remove(this.path, false, options));
  }

  /** Sets its permission bits, such as `0o600`. */
  chmod(mode: number): AsyncResult<void, FsError> {
    return run(chmod(this.path, mode));
  }
  /** The synchronous {@linkcode File.chmod}. */
  chmodSync(mode: number): Result<void, FsError> {
    return runSync(chmod(this.path, mode));
  }

  /** Sets its user, its group or both. On Windows, that is `Unsupported`. */
  chown(owner: FsOwner): AsyncResult<void, FsError> {
    return run(chown(this.path, owner));
  }
  /** The synchronous {@linkcode File.chown}. */
  chownSync(owner: FsOwner): Result<void, FsError> {
    return runSync(chown(this.path, owner));
  }

  /** Sets when it was last read, last changed or both, to the millisecond. */
  setTimes(times: FsTimes): AsyncResult<void, FsError> {
    return run(setTimes(this.path, times));
  }
  /** The synchronous {@linkcode File.setTimes}. */
  setTimesSync(times: FsTimes): Result<void, FsError> {
    return runSync(setTimes(this.path, times));
  }

  /**
   * Makes this path a symbolic link to the file `target`, which need not exist.
   * A string is stored as it is, so a relative one starts from the link's own
   * folder. A `File` is stored by its absolute path. If anything is at this
   * path, that is `AlreadyExists`.
   */
  symlink(target: PathLike): AsyncResult<void, FsError> {
    return run(symlink(this.path, target, false));
  }
  /** The synchronous {@linkcode File.symlink}. */
  symlinkSync(target: PathLike): Result<void, FsError> {
    return runSync(symlink(this.path, target, false));
  }

  /** The target of the link at this path, as it is stored. No link is `InvalidInput`. */
  readLink(): AsyncResult<string, FsError> {
    return run(readLink(this.path));
  }
  /** The synchronous {@linkcode File.readLink}. */
  readLinkSync(): Result<string, FsError> {
    return runSync(readLink(this.path));
  }

  /**
   * Waits for an exclusive lock, which binds only those who also ask for it.
   * It is the kernel's, on `<name>.lock` beside the real file, so it outlives
   * a `write` and ends with its process. The file itself need not exist.
   *
   * ```ts
   * import { Dir } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * await using dir = await Dir.temp().unwrap();
   * const state = dir.file("state.json");
   *
   * using _lock = await state.lock().unwrap();
   * await state.writeJson({ runs: 1 }).unwrap();
   * assertEquals((await state.tryLock()).unwrapErr().kind, "Locked");
   * ```
   */
  lock(options?: WaitOptions): AsyncResult<FileLock, FsError> {
    return run(lock(this.path, options));
  }
  /**
   * The synchronous {@linkcode File.lock}. If this thread holds the lock, that
   * is `Locked`, because the wait could never end.
   */
  lockSync(): Result<FileLock, FsError> {
    return runSync(lock(this.path));
  }

  /** Like {@linkcode File.lock}, but a lock that is taken is `Locked` at once. */
  tryLock(): AsyncResult<FileLock, FsError> {
    return run(tryLock(this.path));
  }
  /** The synchronous {@linkcode File.tryLock}. */
  tryLockSync(): Result<FileLock, FsError> {
    return runSync(tryLock(this.path));
  }

  /** The path. */
  toString(): string {
    return this.path;
  }
  /** The path. */
  toJSON(): string {
    return this.path;
  }

  private static readonly hooks = /* @__PURE__ */ addHooks(this, {
    inspect() {
      return `File(${show(this.path)})`;
    },
  });
}

function temporary(path: string): File & Disposable & AsyncDisposable {
  return removedOnDispose(new File(path), remove(path, false));
}
