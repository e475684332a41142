import type { AsyncIter } from "../../async_iter.ts";
import type { AsyncResult } from "../../async_result.ts";
import type { FsError } from "../../errors.ts";
import type { Iter } from "../../iter.ts";
import { None, Option, Some } from "../../option.ts";
import type { Result } from "../../result.ts";
import { addHooks } from "../base/hooks.ts";
import { show } from "../base/show.ts";
import { hasOwnName, split } from "../host/files/paths.ts";
import { chmod, chown, setTimes } from "./attributes.ts";
import { copyDir } from "./copy_tree.ts";
import { File } from "./file.ts";
import { escapeGlob, glob } from "./glob.ts";
import { run, runSync, stream, streamSync } from "./job.ts";
import type {
  DirEntry,
  GlobOptions,
  ReadDirOptions,
  WalkOptions,
} from "./listing_options.ts";
import {
  create,
  createDirs,
  exists,
  readLink,
  realPath,
  remove,
  removeAll,
  stat,
  symlink,
} from "./manage.ts";
import type {
  CreateOptions,
  FsOwner,
  FsStat,
  FsTimes,
  OverwriteOptions,
  PathLike,
  RemoveOptions,
  StatOptions,
  TempOptions,
} from "./options.ts";
import { childPath, pathOf, relativePath } from "./path.ts";
import { rename } from "./rename.ts";
import { makeTemp, removedOnDispose } from "./temp.ts";
import { list, walk } from "./walk.ts";

/**
 * The path of a folder, with what can be done there. It holds nothing open,
 * and making one does no I/O.
 *
 * ```ts
 * import { Dir, Ok } from "@ochre/std";
 * import { assertEquals } from "@std/assert";
 *
 * await using root = await Dir.temp().unwrap();
 * await root.dir("src/lib").createAll().unwrap();
 * await root.file("src/main.ts").create().unwrap();
 *
 * const names = root.walk().mapOk((entry) => entry.name);
 * assertEquals(await names.tryCollect(), Ok(["src", "lib", "main.ts"]));
 * ```
 */
export class Dir {
  /** The path as it was given, less any separator at its end. */
  readonly path: string;

  /** Names a folder, which need not exist. */
  constructor(path: PathLike) {
    this.path = pathOf(path);
  }

  /**
   * Makes an empty folder that only this user can enter. Disposing of it
   * removes it with all that it holds, and throws `FsError` if that fails.
   */
  static temp(
    options?: TempOptions,
  ): AsyncResult<Dir & Disposable & AsyncDisposable, FsError> {
    return run(makeTemp(true, options)).map(temporary);
  }
  /** The synchronous {@linkcode Dir.temp}. */
  static tempSync(
    options?: TempOptions,
  ): Result<Dir & Disposable & AsyncDisposable, FsError> {
    return runSync(makeTemp(true, options)).map(temporary);
  }

  /**
   * The pattern for just this name or relative path, whatever is in it.
   *
   * ```ts
   * import { Dir } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(`${Dir.escapeGlob("[draft]")}/*.md`, "\\[draft\\]/*.md");
   * ```
   */
  static escapeGlob(name: string): string {
    return escapeGlob(name);
  }

  /** The last part of the path, which is empty for a root. */
  get name(): string {
    return split(this.path).name;
  }
  /**
   * The folder that the path puts it in: `.` for a bare name. The path does not
   * tell for a root, nor if it ends in `.` or `..`; see {@linkcode Dir.realPath}.
   */
  get parent(): Option<Dir> {
    return hasOwnName(this.path)
      ? Some(new Dir(split(this.path).parent))
      : None;
  }

  /** The file at this name, or relative path. A `..` in it can lead outside. */
  file(name: string): File {
    return new File(childPath(this.path, name));
  }
  /** The folder at this name, or relative path. A `..` in it can lead outside. */
  dir(name: string): Dir {
    return new Dir(childPath(this.path, name));
  }

  /**
   * Whether `path` is this folder or is below it, by the text of the two paths.
   * A `..` after the part that they share makes it false. It does no I/O, so it
   * does not see a link that leads outside: give it real paths for that.
   *
   * ```ts
   * import { Dir } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * const site = new Dir("site");
   * assertEquals(site.contains(site.file("css/main.css")), true);
   * assertEquals(site.contains(site.file("../secrets.json")), false);
   * assertEquals(site.contains("site-old/index.html"), false);
   * ```
   */
  contains(path: PathLike): boolean {
    return relativePath(this.path, pathOf(path)) !== undefined;
  }
  /** Its path from `dir`, if that {@linkcode Dir.contains | contains} it: `.` for itself. */
  relativeTo(dir: PathLike): Option<string> {
    return Option.fromNullable(relativePath(pathOf(dir), this.path));
  }

  /** Whether the path leads to a folder. */
  exists(): AsyncResult<boolean, FsError> {
    return run(exists(this.path, true));
  }
  /** The synchronous {@linkcode Dir.exists}. */
  existsSync(): Result<boolean, FsError> {
    return runSync(exists(this.path, true));
  }

  /** Describes whatever the path leads to. */
  stat(options?: StatOptions): AsyncResult<FsStat, FsError> {
    return run(stat(this.path, options));
  }
  /** The synchronous {@linkcode Dir.stat}. */
  statSync(options?: StatOptions): Result<FsStat, FsError> {
    return runSync(stat(this.path, options));
  }

  /** The same folder by its absolute path, with every link resolved. */
  realPath(): AsyncResult<Dir, FsError> {
    return run(realPath(this.path)).map((path) => new Dir(path));
  }
  /** The synchronous {@linkcode Dir.realPath}. */
  realPathSync(): Result<Dir, FsError> {
    return runSync(realPath(this.path)).map((path) => new Dir(path));
  }

  /** Streams its own entries. */
  read(options?: ReadDirOptions): AsyncIter<Result<DirEntry, FsError>> {
    return stream(list(this.path, options));
  }
  /** The synchronous {@linkcode Dir.read}. */
  readSync(options?: ReadDirOptions): Iter<Result<DirEntry, FsError>> {
    return streamSync(list(this.path, options));
  }

  /**
   * Streams everything below it, each folder before what it holds. A folder
   * that cannot be listed is one `Err` item, and the walk goes on. With
   * `followLinks`, so is a link that leads round in a circle (`Loop`).
   *
   * It lists folders ahead of their turn, so it may miss what you change
   * meanwhile. {@linkcode Dir.walkSync} does not.
   */
  walk(options?: WalkOptions): AsyncIter<Result<DirEntry, FsError>> {
    return stream(walk("walk", this.path, options));
  }
  /** The synchronous {@linkcode Dir.walk}. */
  walkSync(options?: WalkOptions): Iter<Result<DirEntry, FsError>> {
    return streamSync(walk("walk", this.path, options));
  }

  /**
   * Walks to the entries, of any kind, whose path from here matches a pattern.
   * Patterns are bash's, with `/` on every platform, and one that starts with
   * `!` excludes. A folder that can hold no match is never opened.
   *
   * ```ts
   * import { Dir, Ok } from "@ochre/std";
   * import { assertEquals } from "@std/assert";
   *
   * await using root = await Dir.temp().unwrap();
   * for (const name of ["a.ts", "a_test.ts", "b.js", "c.md"]) {
   *   await root.file(name).create().unwrap();
   * }
   *
   * const found = root.glob("*.{js,ts}", { exclude: "*_test.ts" });
   * const names = await found.mapOk((entry) => entry.name).tryCollect();
   * assertEquals(names, Ok(["a.ts", "b.js"]));
   * ```
   */
  glob(
    patterns: string | readonly string[],
    options?: GlobOptions,
  ): AsyncIter<Result<DirEntry, FsError>> {
    return stream(glob(this.path, patterns, options));
  }
  /** The synchronous {@linkcode Dir.glob}. */
  globSync(
    patterns: string | readonly string[],
    options?: GlobOptions,
  ): Iter<Result<DirEntry, FsError>> {
    return streamSync(glob(this.path, patterns, options));
  }

  /** Creates it in a parent that exists. If anything is there, that is `AlreadyExists`. */
  create(options?: CreateOptions): AsyncResult<void, FsError> {
    return run(create(this.path, true, options));
  }
  /** The synchronous {@linkcode Dir.create}. */
  createSync(options?: CreateOptions): Result<void, FsError> {
    return runSync(create(this.path, true, options));
  }

  /** Creates it and its parents, as far as they are missing. */
  createAll(): AsyncResult<void, FsError> {
    return run(createDirs(this.path));
  }
  /** The synchronous {@linkcode Dir.createAll}. */
  createAllSync(): Result<void, FsError> {
    return runSync(createDirs(this.path));
  }

  /**
   * Copies the tree to the path `to`, with its modes and with links as links,
   * and gives the copy. A new copy that fails is removed. With `overwrite`, it
   * merges into a folder that is there, replacing files of the same name.
   */
  copy(to: PathLike, options?: OverwriteOptions): AsyncResult<Dir, FsError> {
    const copy = new Dir(to);
    return run(copyDir(this.path, copy.path, options)).map(() => copy);
  }
  /** The synchronous {@linkcode Dir.copy}. */
  copySync(to: PathLike, options?: OverwriteOptions): Result<Dir, FsError> {
    const copy = new Dir(to);
    return runSync(copyDir(this.path, copy.path, options)).map(() => copy);
  }

  /**
   * Moves it to the path `to`, and gives the folder there. With `overwrite`, a
   * folder that is there is replaced, with all that it holds. Across devices,
   * the original is removed only once the copy is whole and on the disk.
   */
  rename(to: PathLike, options?: OverwriteOptions): AsyncResult<Dir, FsError> {
    const moved = new Dir(to);
    return run(rename(this.path, moved.path, options, true)).map(() => moved);
  }
  /** The synchronous {@linkcode Dir.rename}. */
  renameSync(to: PathLike, options?: OverwriteOptions): Result<Dir, FsError> {
    const moved = new Dir(to);
    const job = rename(this.path, moved.path, options, true);
    return runSync(job).map(() => moved);
  }

  /** Removes it, if it is empty. */
  remove(options?: RemoveOptions): AsyncResult<void, FsError> {
    return run(remove(this.path, true, options));
  }
  /** The synchronous {@linkcode Dir.remove}. */
  removeSync(options?: RemoveOptions): Result<void, FsError> {
    return runSync(remove(this.path, true, options));
  }

  /** Removes it with all that it holds. Links are removed, never followed. */
  removeAll(options?: RemoveOptions): AsyncResult<void, FsError> {
    return run(removeAll(this.path, options));
  }
  /** The synchronous {@linkcode Dir.removeAll}. */
  removeAllSync(options?: RemoveOptions): Result<void, FsError> {
    return runSync(removeAll(this.path, options));
  }

  /** Sets its permission bits, such as `0o700`, and not those of what it holds. */
  chmod(mode: number): AsyncResult<void, FsError> {
    return run(chmod(this.path, mode));
  }
  /** The synchronous {@linkcode Dir.chmod}. */
  chmodSync(mode: number): Result<void, FsError> {
    return runSync(chmod(this.path, mode));
  }

  /** Sets its user, its group or both. On Windows, that is `Unsupported`. */
  chown(owner: FsOwner): AsyncResult<void, FsError> {
    return run(chown(this.path, owner));
  }
  /** The synchronous {@linkcode Dir.chown}. */
  chownSync(owner: FsOwner): Result<void, FsError> {
    return runSync(chown(this.path, owner));
  }

  /** Sets when it was last read, last changed or both, to the millisecond. */
  setTimes(times: FsTimes): AsyncResult<void, FsError> {
    return run(setTimes(this.path, times));
  }
  /** The synchronous {@linkcode Dir.setTimes}. */
  setTimesSync(times: FsTimes): Result<void, FsError> {
    return runSync(setTimes(this.path, times));
  }

  /** Makes this path a link to the folder `target`, as {@linkcode File.symlink} does. */
  symlink(target: PathLike): AsyncResult<void, FsError> {
    return run(symlink(this.path, target, true));
  }
  /** The synchronous {@linkcode Dir.symlink}. */
  symlinkSync(target: PathLike): Result<void, FsError> {
    return runSync(symlink(this.path, target, true));
  }

  /** The target of the link at this path, as it is stored. No link is `InvalidInput`. */
  readLink(): AsyncResult<string, FsError> {
    return run(readLink(this.path));
  }
  /** The synchronous {@linkcode Dir.readLink}. */
  readLinkSync(): Result<string, FsError> {
    return runSync(readLink(this.path));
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
      return `Dir(${show(this.path)})`;
    },
  });
}

function temporary(path: string): Dir & Disposable & AsyncDisposable {
  return removedOnDispose(new Dir(path), removeAll(path));
}
