import { builtin, platform, realGlobal } from "../runtime.ts";
import {
  type Access,
  type Calls,
  type DenoApi,
  kindOf,
  toStatus,
} from "./deno_api.ts";
import { DenoHandle, DenoStream } from "./deno_handle.ts";
import { borrowing, taking } from "./descriptors.ts";
import { call, caught, Fault, faultIn, faultOf } from "./fault.ts";
import { join, prefixOf, randomName } from "./paths.ts";
import { StandardHandle } from "./standard.ts";
import type { Steps } from "./steps.ts";
import type {
  Child,
  Files,
  Handle,
  OpenMode,
  StandardName,
  Status,
  TempRequest,
} from "./types.ts";
import { onFile, onFolder, replacing } from "./windows.ts";

interface NodeRmdir {
  rmdirSync(path: string): void;
  promises: { rmdir(path: string): Promise<void> };
}

const OPEN_OPTIONS: Record<OpenMode, object> = {
  read: { read: true },
  update: { write: true },
  create: { write: true, createNew: true },
  ensure: { write: true, create: true },
  truncate: { write: true, create: true, truncate: true },
  append: { append: true, create: true },
  edit: { read: true, write: true },
  editOrCreate: { read: true, write: true, create: true },
};

/** The file system through Deno's own API. */
export class DenoFiles implements Files {
  readonly isSync: boolean;
  readonly #deno: DenoApi = realGlobal<{ Deno: DenoApi }>().Deno;

  constructor(isSync: boolean) {
    this.isSync = isSync;
  }

  open(path: string, how: OpenMode, mode?: number): Steps<DenoHandle> {
    const options = mode === undefined
      ? OPEN_OPTIONS[how]
      : { ...OPEN_OPTIONS[how], mode };
    return onFile(this, path, this.#open(path, options));
  }
  standard(name: StandardName, path: string): Handle {
    const pipe = new DenoStream(this.#deno[name], path, this.isSync);
    return new StandardHandle(name, path, pipe, this.isSync);
  }
  *stat(path: string): Steps<Status> {
    return toStatus(yield* this.#call(path, "stat", path));
  }
  *lstat(path: string): Steps<Status> {
    return toStatus(yield* this.#call(path, "lstat", path));
  }
  readDir(path: string): Steps<Child[]> {
    const list = () => this.isSync ? this.#listSync(path) : this.#list(path);
    return borrowing(this.isSync, () => onFolder(this, path, call(path, list)));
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
    return borrowing(
      this.isSync,
      () => this.#call(request.dir ?? "", "makeTempFile", request),
    );
  }
  makeTempDir(request: TempRequest): Steps<string> {
    return this.#call(request.dir ?? "", "makeTempDir", request);
  }
  copyFile(from: string, to: string): Steps<void> {
    return borrowing(this.isSync, () => this.#call(to, "copyFile", from, to));
  }
  rename(from: string, to: string): Steps<void> {
    return replacing(this, to, () => this.#call(to, "rename", from, to));
  }
  link(from: string, to: string): Steps<void> {
    return this.#call(to, "link", from, to);
  }
  symlink(target: string, path: string, isDir: boolean): Steps<void> {
    const type = isDir ? "dir" : "file";
    // Windows would store a slash, and then fail to follow it.
    const text = platform() === "win32" ? target.replaceAll("/", "\\") : target;
    return this.#call(path, "symlink", text, path, { type });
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
    // `Deno.remove` would as gladly delete a file, and so did this at first.
    if (this.#isBefore("2.6.10")) return this.#removeIfFolder(path);
    // Such a Deno has the module.
    const fs = builtin<NodeRmdir>("node:fs")!;
    const remove = () =>
      this.isSync ? fs.rmdirSync(path) : fs.promises.rmdir(path);
    return onFolder(this, path, call(path, remove));
  }
  removeTree(path: string): Steps<void> {
    return borrowing(
      this.isSync,
      () => this.#call(path, "remove", path, { recursive: true }),
    );
  }
  mayRead(path: string): boolean {
    return this.#may("read", path);
  }
  mayRename(path: string): boolean {
    return this.#may("read", path) && this.#may("write", path);
  }

  // Never waits, because `FsFile.lock` cannot be cancelled.
  *lock(path: string): Steps<Handle | undefined> {
    if (!("tryLockSync" in this.#deno.FsFile.prototype)) {
      throw this.#tooOld(path, "a lock takes Deno 2.7 or later");
    }
    // Windows cannot lock a file that is open only for appending.
    const handle = yield* caught(this.open(path, "ensure"));
    if (handle instanceof Fault) {
      // Node holds its lock there by sharing the file with nobody.
      if (handle.code === "EBUSY" && platform() === "win32") return undefined;
      throw handle;
    }
    let isLocked = false;
    try {
      isLocked = handle.tryLock();
    } finally {
      if (!isLocked) handle.close();
    }
    return isLocked ? handle : undefined;
  }

  *#open(path: string, options: object): Steps<DenoHandle> {
    const file = yield* taking(
      this.isSync,
      () => this.#call(path, "open", path, options),
    );
    return new DenoHandle(file, path, this.isSync);
  }

  *#removeIfFolder(path: string): Steps<void> {
    if (this.mayRead(path)) {
      const { kind } = yield* this.lstat(path);
      if (kind !== "Dir") throw faultOf("ENOTDIR", path);
    } else if (platform() === "win32") {
      throw this.#tooOld(
        path,
        "without --allow-read it takes Deno 2.6.10 or later",
      );
    } else {
      // Below a file, removing what is not there fails in a different way.
      const fault = yield* faultIn(this.unlink(join(path, randomName())));
      if (fault?.code === "ENOTDIR") throw faultOf("ENOTDIR", path);
    }
    // The separator makes the system refuse a file that took its place since.
    yield* this.#call(path, "remove", prefixOf(path));
  }

  #isBefore(version: string): boolean {
    const ours = this.#deno.version.deno.split(".");
    const gaps = version.split(".").map((part, at) =>
      parseInt(ours[at]) - Number(part)
    );
    return (gaps.find((gap) => gap !== 0) ?? 0) < 0;
  }

  #tooOld(path: string, need: string): Fault {
    const reason = `${need}, and this is ${this.#deno.version.deno}`;
    return new Fault("Unsupported", path, reason);
  }

  #may(name: Access, path: string): boolean {
    const { permissions } = this.#deno;
    // Deno never forgets a path that it was asked about, so ask only if need be.
    const everywhere = permissions.querySync({ name });
    if (everywhere.state === "granted" && !everywhere.partial) return true;
    return permissions.querySync({ name, path }).state === "granted";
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
