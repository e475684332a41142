import { builtin } from "../runtime.ts";
import { call, callNow } from "./fault.ts";
import type { Pending, Steps } from "./steps.ts";
import type {
  Child,
  Files,
  FsKind,
  Handle,
  OpenMode,
  Status,
  TempRequest,
} from "./types.ts";

// The parts of Deno's API in use, so that its own types are not needed.
interface Flags {
  isFile: boolean;
  isDirectory: boolean;
  isSymlink: boolean;
}
type Info = Flags & Omit<Status, "kind" | "mode"> & { mode: number | null };
type Access = "read" | "write";
type Entry = Flags & { name: string };

/** Each function `f`, with its twin `fSync`. */
type Twins<Calls extends Record<keyof Calls, (...args: never) => unknown>> =
  & {
    [Name in keyof Calls]: (
      ...args: Parameters<Calls[Name]>
    ) => Promise<ReturnType<Calls[Name]>>;
  }
  & { [Name in keyof Calls & string as `${Name}Sync`]: Calls[Name] };

type FsFile =
  & Twins<{
    read(into: Uint8Array): number | null;
    write(bytes: Uint8Array): number;
    sync(): void;
    stat(): Info;
    tryLock(exclusive: boolean): boolean;
  }>
  & { close(): void };

interface Calls {
  open(path: string, options: object): FsFile;
  stat(path: string): Info;
  lstat(path: string): Info;
  readLink(path: string): string;
  realPath(path: string): string;
  mkdir(path: string, options: object): void;
  makeTempFile(options: TempRequest): string;
  makeTempDir(options: TempRequest): string;
  copyFile(from: string, to: string): void;
  rename(from: string, to: string): void;
  link(from: string, to: string): void;
  symlink(target: string, path: string): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number | null, gid: number | null): void;
  utime(path: string, accessed: Date, modified: Date): void;
  remove(path: string, options?: object): void;
}

type DenoApi = Twins<Calls> & {
  readDir(path: string): AsyncIterable<Entry>;
  readDirSync(path: string): Iterable<Entry>;
  permissions: {
    querySync(query: { name: Access; path: string }): { state: string };
  };
};

interface NodeRmdir {
  rmdirSync(path: string): void;
  promises: { rmdir(path: string): Promise<void> };
}

const OPEN_OPTIONS: Record<OpenMode, object> = {
  read: { read: true },
  update: { write: true },
  create: { write: true, createNew: true },
  truncate: { write: true, create: true, truncate: true },
  append: { append: true, create: true },
};

/** The file system through Deno's own API. */
export class DenoFiles implements Files {
  readonly isSync: boolean;
  readonly #deno: DenoApi = Reflect.get(globalThis, "Deno");

  constructor(isSync: boolean) {
    this.isSync = isSync;
  }

  *open(path: string, how: OpenMode, mode?: number): Steps<DenoHandle> {
    const options = mode ? { ...OPEN_OPTIONS[how], mode } : OPEN_OPTIONS[how];
    const file = yield* this.#call(path, "open", path, options);
    return new DenoHandle(file, path, this.isSync);
  }
  *stat(path: string): Steps<Status> {
    return toStatus(yield* this.#call(path, "stat", path));
  }
  *lstat(path: string): Steps<Status> {
    return toStatus(yield* this.#call(path, "lstat", path));
  }
  readDir(path: string): Steps<Child[]> {
    return call(
      path,
      () => this.isSync ? this.#listSync(path) : this.#list(path),
    );
  }
  readLink(path: string): Steps<string> {
    return this.#call(path, "readLink", path);
  }
  realPath(path: string): Steps<string> {
    return this.#call(path, "realPath", path);
  }
  mkdir(path: string, mode = 0o777): Steps<void> {
    return this.#call(path, "mkdir", path, { mode });
  }
  mkdirAll(path: string): Steps<void> {
    return this.#call(path, "mkdir", path, { recursive: true });
  }
  makeTempFile(request: TempRequest): Steps<string> {
    return this.#call(request.dir ?? "", "makeTempFile", request);
  }
  makeTempDir(request: TempRequest): Steps<string> {
    return this.#call(request.dir ?? "", "makeTempDir", request);
  }
  copyFile(from: string, to: string): Steps<void> {
    return this.#call(to, "copyFile", from, to);
  }
  rename(from: string, to: string): Steps<void> {
    return this.#call(to, "rename", from, to);
  }
  link(from: string, to: string): Steps<void> {
    return this.#call(to, "link", from, to);
  }
  symlink(target: string, path: string): Steps<void> {
    return this.#call(path, "symlink", target, path);
  }
  chmod(path: string, mode: number): Steps<void> {
    return this.#call(path, "chmod", path, mode);
  }
  chown(path: string, uid: number | null, gid: number | null): Steps<void> {
    return this.#call(path, "chown", path, uid, gid);
  }
  utime(path: string, accessed: Date, modified: Date): Steps<void> {
    return this.#call(path, "utime", path, accessed, modified);
  }
  unlink(path: string): Steps<void> {
    return this.#call(path, "remove", path);
  }
  rmdir(path: string): Steps<void> {
    // `Deno.remove` would as gladly delete a file. Deno always has the module.
    const fs = builtin<NodeRmdir>("node:fs")!;
    return call(
      path,
      () => this.isSync ? fs.rmdirSync(path) : fs.promises.rmdir(path),
    );
  }
  removeTree(path: string): Steps<void> {
    return this.#call(path, "remove", path, { recursive: true });
  }
  mayRead(path: string): boolean {
    return this.#may("read", path);
  }
  mayRename(path: string): boolean {
    return this.#may("read", path) && this.#may("write", path);
  }

  // Never waits, because `FsFile.lock` cannot be cancelled.
  *lock(path: string): Steps<Handle | undefined> {
    const handle = yield* this.open(path, "append");
    let isLocked = false;
    try {
      isLocked = handle.tryLock();
    } finally {
      if (!isLocked) handle.close();
    }
    return isLocked ? handle : undefined;
  }

  #may(name: Access, path: string): boolean {
    return this.#deno.permissions.querySync({ name, path }).state === "granted";
  }

  #call<Name extends keyof Calls>(
    path: string,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Steps<ReturnType<Calls[Name]>> {
    const twin = this.#deno[this.isSync ? `${name}Sync` as const : name];
    return call(path, () => Reflect.apply(twin, undefined, args));
  }

  #listSync(path: string): Child[] {
    const children: Child[] = [];
    for (const entry of this.#deno.readDirSync(path)) {
      children.push({ name: entry.name, kind: kindOf(entry) });
    }
    return children;
  }

  async #list(path: string): Promise<Child[]> {
    const children: Child[] = [];
    for await (const entry of this.#deno.readDir(path)) {
      children.push({ name: entry.name, kind: kindOf(entry) });
    }
    return children;
  }
}

class DenoHandle implements Handle {
  readonly #file: FsFile;
  readonly #path: string;
  readonly #isSync: boolean;

  constructor(file: FsFile, path: string, isSync: boolean) {
    this.#file = file;
    this.#path = path;
    this.#isSync = isSync;
  }

  *read(into: Uint8Array): Steps<number> {
    const read = (): Pending<number | null> =>
      this.#isSync ? this.#file.readSync(into) : this.#file.read(into);
    return (yield* call(this.#path, read)) ?? 0;
  }
  write(bytes: Uint8Array): Steps<number> {
    const write = (): Pending<number> =>
      this.#isSync ? this.#file.writeSync(bytes) : this.#file.write(bytes);
    return call(this.#path, write);
  }
  sync(): Steps<void> {
    const sync = (): Pending<void> =>
      this.#isSync ? this.#file.syncSync() : this.#file.sync();
    return call(this.#path, sync);
  }
  status(): Status {
    return toStatus(callNow(this.#path, () => this.#file.statSync()));
  }
  tryLock(): boolean {
    return callNow(this.#path, () => this.#file.tryLockSync(true));
  }
  close(): void {
    callNow(this.#path, () => this.#file.close());
  }
}

function kindOf(flags: Flags): FsKind {
  if (flags.isFile) return "File";
  if (flags.isDirectory) return "Dir";
  return flags.isSymlink ? "Symlink" : "Other";
}

function toStatus(info: Info): Status {
  const { size, uid, gid, dev, ino, nlink, mtime, atime, birthtime } = info;
  const kind = kindOf(info);
  const mode = (info.mode ?? 0o666) & 0o7777;
  return {
    kind,
    size,
    mode,
    uid,
    gid,
    dev,
    ino,
    nlink,
    mtime,
    atime,
    birthtime,
  };
}
