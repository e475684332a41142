import { builtin } from "../runtime.ts";
import { borrowing } from "./descriptors.ts";
import { notUtf8 } from "./fault.ts";
import { NodeApi, toChild, toStatus } from "./node_api.ts";
import { NodeHandle } from "./node_handle.ts";
import { lock } from "./node_lock.ts";
import { nodePipe } from "./node_stdio.ts";
import { join, randomName } from "./paths.ts";
import { StandardHandle } from "./standard.ts";
import { type Steps, wait } from "./steps.ts";
import type {
  Child,
  Descriptor,
  Files,
  Handle,
  LockRequest,
  OpenMode,
  StandardName,
  Status,
  TempRequest,
} from "./types.ts";
import { onFile, onFolder, replacing } from "./windows.ts";

function openFlags({ fs }: NodeApi): Record<OpenMode, string | number> {
  const { O_CREAT, O_RDWR, O_WRONLY } = fs.constants;
  return {
    read: "r",
    update: O_WRONLY,
    create: "wx",
    ensure: O_WRONLY | O_CREAT,
    truncate: "w",
    append: "a",
    edit: O_RDWR,
    editOrCreate: O_RDWR | O_CREAT,
  };
}

/** The file system on Node and Bun. */
export class NodeFiles implements Files {
  readonly isSync: boolean;
  readonly #api: NodeApi;
  readonly #flags: Record<OpenMode, string | number>;

  constructor(isSync: boolean) {
    this.isSync = isSync;
    this.#api = new NodeApi(isSync);
    this.#flags = openFlags(this.#api);
  }

  open(path: string, how: OpenMode, mode?: number): Steps<Descriptor> {
    const opening = NodeHandle.open(this.#api, path, this.#flags[how], mode);
    return onFile(this, path, opening);
  }
  standard(name: StandardName, path: string): Handle {
    const pipe = nodePipe(name, path, this.isSync);
    return new StandardHandle(name, path, pipe, this.isSync);
  }
  *stat(path: string): Steps<Status> {
    return toStatus(yield* this.#api.call(path, "stat", path));
  }
  *lstat(path: string): Steps<Status> {
    return toStatus(yield* this.#api.call(path, "lstat", path));
  }
  *readDir(path: string): Steps<Child[]> {
    const options = { withFileTypes: true } as const;
    const entries = yield* borrowing(
      this.isSync,
      () =>
        onFolder(this, path, this.#api.call(path, "readdir", path, options)),
    );
    return entries.map(toChild);
  }
  tryReadDirs(paths: string[]): Steps<(Child[] | undefined)[]> {
    return borrowing(false, () => wait(this.#api.tryReadDirs(paths)));
  }
  readLink(path: string): Steps<string> {
    return this.#resolve("readlink", path);
  }
  realPath(path: string): Steps<string> {
    return this.#resolve("realpath", path);
  }
  mkdir(path: string, mode = 0o777): Steps<void> {
    return this.#api.call(path, "mkdir", path, { mode });
  }
  mkdirAll(path: string): Steps<void> {
    return this.#api.call(path, "mkdir", path, { recursive: true });
  }
  *makeTempFile(request: TempRequest): Steps<string> {
    const path = tempPath(request);
    (yield* this.open(path, "create", 0o600)).close();
    return path;
  }
  *makeTempDir(request: TempRequest): Steps<string> {
    const path = tempPath(request);
    yield* this.mkdir(path, 0o700);
    return path;
  }
  copyFile(from: string, to: string): Steps<void> {
    return borrowing(
      this.isSync,
      () => this.#api.call(to, "copyFile", from, to),
    );
  }
  rename(from: string, to: string): Steps<void> {
    return replacing(this, to, () => this.#api.call(to, "rename", from, to));
  }
  link(from: string, to: string): Steps<void> {
    return this.#api.call(to, "link", from, to);
  }
  symlink(target: string, path: string, isDir: boolean): Steps<void> {
    const type = isDir ? "dir" : "file";
    return this.#api.call(path, "symlink", target, path, type);
  }
  chmod(path: string, mode: number): Steps<void> {
    return this.#api.call(path, "chmod", path, mode);
  }
  chown(path: string, uid: number | null, gid: number | null): Steps<void> {
    return this.#api.call(path, "chown", path, uid ?? -1, gid ?? -1);
  }
  utime(path: string, accessed: Date, modified: Date): Steps<void> {
    return this.#api.call(path, "utimes", path, accessed, modified);
  }
  unlink(path: string): Steps<void> {
    return this.#api.call(path, "unlink", path);
  }
  rmdir(path: string): Steps<void> {
    return onFolder(this, path, this.#api.call(path, "rmdir", path));
  }
  removeTree(path: string): Steps<void> {
    return borrowing(
      this.isSync,
      () => this.#api.call(path, "rm", path, { recursive: true }),
    );
  }
  mayRead(path: string): boolean {
    return may("fs.read", path);
  }
  mayRename(path: string): boolean {
    return may("fs.read", path) && may("fs.write", path);
  }
  lock(path: string, request: LockRequest): Steps<Handle | undefined> {
    return lock(this.#api, path, request);
  }

  /** Node puts U+FFFD for bytes that are not UTF-8, which names another file. */
  *#resolve(how: "readlink" | "realpath", path: string): Steps<string> {
    const found = yield* this.#api.call(path, how, path, "utf8");
    if (!found.includes("\ufffd")) return found;
    const bytes = yield* this.#api.call(path, how, path, "latin1");
    const genuine = bytes.split("\xef\xbf\xbd").length;
    if (genuine === found.split("\ufffd").length) return found;
    throw notUtf8(path);
  }
}

function may(scope: "fs.read" | "fs.write", path: string): boolean {
  type Process = { permission?: { has(scope: string, of: string): boolean } };
  return builtin<Process>("node:process")?.permission?.has(scope, path) ?? true;
}

function tempPath({ dir, prefix, suffix }: TempRequest): string {
  // Where `node:fs` is, this is too.
  const parent = dir ?? builtin<{ tmpdir(): string }>("node:os")!.tmpdir();
  return join(parent, prefix + randomName() + suffix);
}
