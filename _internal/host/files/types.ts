import type { Steps } from "./steps.ts";

/** What a path leads to. `"Other"` is a device, a pipe or a socket. */
export type FsKind = "File" | "Dir" | "Symlink" | "Other";

/** What the system knows about a path. A field that it lacks is `null`. */
export interface Status {
  kind: FsKind;
  size: number;
  /** The permission bits alone. */
  mode: number;
  uid: number | null;
  gid: number | null;
  dev: number;
  ino: number | null;
  /** How many names it has. */
  nlink: number | null;
  mtime: Date | null;
  atime: Date | null;
  birthtime: Date | null;
}

/** One name in a folder. */
export interface Child {
  name: string;
  kind: FsKind;
}

/**
 * `"update"` writes to a file that exists and `"create"` to one that does not.
 * `"ensure"`, `"truncate"` and `"append"` take either. The two that edit can
 * also read.
 */
export type OpenMode =
  | "read"
  | "update"
  | "create"
  | "ensure"
  | "truncate"
  | "append"
  | "edit"
  | "editOrCreate";

/** One of the streams that a process is started with. */
export type StandardName = "stdin" | "stdout" | "stderr";

/** An open file or standard stream. */
export interface Handle {
  /** Returns how many bytes it read; 0 at the end. */
  read(into: Uint8Array): Steps<number>;
  /** Returns how many bytes it wrote, which may be fewer than it was given. */
  write(bytes: Uint8Array): Steps<number>;
  sync(): Steps<void>;
  status(): Status;
  close(): void;
}

/** An open file. Only one call at a time may use it. */
export interface Descriptor extends Handle {
  /** Like `read`, from `offset` if that is given. */
  read(into: Uint8Array, offset?: number): Steps<number>;
  /** Like `write`, at `offset` if that is given. */
  write(bytes: Uint8Array, offset?: number): Steps<number>;
  truncate(length: number): Steps<void>;
  /** The same open file, for the other kind of call. Close only the original. */
  twin(): Descriptor;
}

/** Whether to wait for a lock that is taken, and what ends the wait. */
export interface LockRequest {
  wait: boolean;
  signal: AbortSignal | undefined;
}

/** Where a temporary file or folder goes, and what it is called. */
export interface TempRequest {
  dir: string | undefined;
  prefix: string;
  suffix: string;
}

/** A runtime's file system, sync or async. Every failure is a `Fault`. */
export interface Files {
  readonly isSync: boolean;
  open(path: string, mode: OpenMode, permissions?: number): Steps<Descriptor>;
  /** A failure is blamed on `path`. */
  standard(name: StandardName, path: string): Handle;
  stat(path: string): Steps<Status>;
  lstat(path: string): Steps<Status>;
  readDir(path: string): Steps<Child[]>;
  /**
   * Many at once, leaving each that fails to `readDir`. Only for async use, and
   * absent where each would hold a descriptor while it waits its turn.
   */
  tryReadDirs?(paths: string[]): Steps<(Child[] | undefined)[]>;
  /** This and `realPath` refuse a result that is not valid UTF-8. */
  readLink(path: string): Steps<string>;
  realPath(path: string): Steps<string>;
  mkdir(path: string, permissions?: number): Steps<void>;
  mkdirAll(path: string): Steps<unknown>;
  makeTempFile(request: TempRequest): Steps<string>;
  makeTempDir(request: TempRequest): Steps<string>;
  /** Copies content and permission bits, over whatever is at `to`. */
  copyFile(from: string, to: string): Steps<void>;
  rename(from: string, to: string): Steps<void>;
  link(from: string, to: string): Steps<void>;
  /** Windows has one kind of link for folders and another for files. */
  symlink(target: string, path: string, isDir: boolean): Steps<void>;
  chmod(path: string, permissions: number): Steps<void>;
  chown(path: string, uid: number | null, gid: number | null): Steps<void>;
  utime(path: string, accessed: Date, modified: Date): Steps<void>;
  /** Removes a file or a link. Deno's also removes an empty folder. */
  unlink(path: string): Steps<void>;
  /** Removes an empty folder, and never a file. */
  rmdir(path: string): Steps<void>;
  removeTree(path: string): Steps<void>;
  /** False if the runtime would refuse to look at `path`, or would ask first. */
  mayRead(path: string): boolean;
  /** The same for renaming from or to `path`, which takes reading and writing. */
  mayRename(path: string): boolean;
  /**
   * Opens `path` under the kernel's exclusive lock, which closing releases.
   * Gives `undefined` if it is taken: also when asked to wait, where the host
   * cannot, or when the signal aborts.
   */
  lock(path: string, request: LockRequest): Steps<Handle | undefined>;
}
