import { builtin } from "../runtime.ts";
import { kindOf, NodeApi, toStatus } from "./node_api.ts";
import { NodeHandle } from "./node_handle.ts";
import { lock } from "./node_lock.ts";
import { join, randomName } from "./paths.ts";
import type { Steps } from "./steps.ts";
import type {
  Child,
  Files,
  Handle,
  LockRequest,
  OpenMode,
  Status,
  TempRequest,
} from "./types.ts";

const OPEN_FLAGS: Record<OpenMode, string | number> = {
  read: "r",
  // O_WRONLY, which no string stands for.
  update: 1,
  create: "wx",
  truncate: "w",
  append: "a",
};

/** The file system on Node and Bun. */
export class NodeFiles implements Files {
  readonly isSync: boolean;
  readonly #api: NodeApi;

  constructor(isSync: boolean) {
    this.isSync = isSync;
    this.#api = new NodeApi(isSync);
  }

  open(path: string, how: OpenMode, mode?: number): Steps<Handle> {
    return NodeHandle.open(this.#api, path, OPEN_FLAGS[how], mode);
  }
  *stat(path: string): Steps<Status> {
    return toStatus(yield* this.#api.call(path, "stat", path));
  }
  *lstat(path: string): Steps<Status> {
    return toStatus(yield* this.#api.call(path, "lstat", path));
  }
  *readDir(path: string): Steps<Child[]> {
    const options = { withFileTypes: true } as const;
    const entries = yield* this.#api.call(path, "readdir", path, options);
    return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  }
  readLink(path: string): Steps<string> {
    return this.#api.call(path, "readlink", path);
  }
  realPath(path: string): Steps<string> {
    return this.#api.call(path, "realpath", path);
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
    return this.#api.call(to, "copyFile", from, to);
  }
  rename(from: string, to: string): Steps<void> {
    return this.#api.call(to, "rename", from, to);
  }
  link(from: string, to: string): Steps<void> {
    return this.#api.call(to, "link", from, to);
  }
  symlink(target: string, path: string): Steps<void> {
    return this.#api.call(path, "symlink", target, path);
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
    return this.#api.call(path, "rmdir", path);
  }
  removeTree(path: string): Steps<void> {
    return this.#api.call(path, "rm", path, { recursive: true });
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
