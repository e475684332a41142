// The parts of `node:fs` in use, so that Node's own types are not needed.
import { builtin } from "../runtime.ts";
import { call } from "./fault.ts";
import type { Steps } from "./steps.ts";
import type { Child, FsKind, Status } from "./types.ts";

interface Tests {
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}
type Stats = Tests & Omit<Status, "kind">;

type Transfer = (
  fd: number,
  bytes: Uint8Array,
  at: 0,
  length: number,
  offset: number | null,
) => number;

/** Each exists as `fSync`, and as `f` with a callback. */
interface Calls {
  open(path: string, flags: string | number, mode?: number): number;
  read: Transfer;
  write: Transfer;
  ftruncate(fd: number, length: number): void;
  fsync(fd: number): void;
  stat(path: string): Stats;
  lstat(path: string): Stats;
  readdir(
    path: string,
    options: { withFileTypes: true },
  ): (Tests & { name: string })[];
  readlink(path: string, encoding: "latin1" | "utf8"): string;
  realpath(path: string, encoding: "latin1" | "utf8"): string;
  mkdir(path: string, options: object): void;
  copyFile(from: string, to: string): void;
  rename(from: string, to: string): void;
  link(from: string, to: string): void;
  symlink(target: string, path: string, type: "dir" | "file"): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number, gid: number): void;
  utimes(path: string, accessed: Date, modified: Date): void;
  unlink(path: string): void;
  rmdir(path: string): void;
  rm(path: string, options: { recursive: true }): void;
}

type Callable = ((...args: never) => unknown) & { native?: Callable };

type NodeFs = Record<keyof Calls | `${keyof Calls}Sync`, Callable> & {
  fstatSync(fd: number): Stats;
  closeSync(fd: number): void;
  constants: Record<"O_CREAT" | "O_RDWR" | "O_WRONLY" | "O_NONBLOCK", number>;
};

/** `node:fs`, with each call made in its sync or in its callback form. */
export class NodeApi {
  readonly isSync: boolean;
  // Made only once the module is known to be there.
  readonly fs: NodeFs = builtin<NodeFs>("node:fs")!;

  constructor(isSync: boolean) {
    this.isSync = isSync;
  }

  /** Calls a function by name. A failure is blamed on `path`. */
  call<Name extends keyof Calls>(
    path: string,
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Steps<ReturnType<Calls[Name]>> {
    const twin = this.fs[this.isSync ? `${name}Sync` as const : name];
    // The `realpath` in JavaScript drops a `..` before it follows links.
    const run = twin.native ?? twin;
    if (this.isSync) return call(path, () => Reflect.apply(run, null, args));
    return call(path, () =>
      new Promise((resolve, reject) => {
        const done = (error: unknown, value: ReturnType<Calls[Name]>) =>
          error ? reject(error) : resolve(value);
        Reflect.apply(run, null, [...args, done]);
      }));
  }

  /** Lists one folder or more, with one promise for all to save time. */
  tryReadDirs(paths: string[]): Promise<(Child[] | undefined)[]> {
    const listings: (Child[] | undefined)[] = paths.map(() => undefined);
    const options = { withFileTypes: true };
    let left = paths.length;
    return new Promise((resolve) =>
      paths.forEach((path, at) => {
        const done = (_: unknown, entries?: ReturnType<Calls["readdir"]>) => {
          listings[at] = entries?.map(toChild);
          if (--left === 0) resolve(listings);
        };
        try {
          Reflect.apply(this.fs.readdir, null, [path, options, done]);
        } catch (refusal) {
          done(refusal);
        }
      })
    );
  }
}

export function toChild(entry: Tests & { name: string }): Child {
  return { name: entry.name, kind: kindOf(entry) };
}

function kindOf(tests: Tests): FsKind {
  if (tests.isFile()) return "File";
  if (tests.isDirectory()) return "Dir";
  return tests.isSymbolicLink() ? "Symlink" : "Other";
}

export function toStatus(stats: Stats): Status {
  const { size, uid, gid, dev, ino, nlink, mtime, atime } = stats;
  const kind = kindOf(stats);
  const mode = stats.mode & 0o7777;
  // Node says 1970 where the file system does not know.
  const birthtime = stats.birthtime?.getTime() ? stats.birthtime : null;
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
