// The parts of Deno's API in use, so that its own types are not needed.
import type { FsKind, StandardName, Status, TempRequest } from "./types.ts";

interface Flags {
  isFile: boolean;
  isDirectory: boolean;
  isSymlink: boolean;
}
type Info = Flags & Omit<Status, "kind" | "mode"> & { mode: number | null };
export type Access = "read" | "write";
type Entry = Flags & { name: string };

/** Each function `f`, with its twin `fSync`. */
type Twins<Calls extends Record<keyof Calls, (...args: never) => unknown>> =
  & {
    [Name in keyof Calls]: (
      ...args: Parameters<Calls[Name]>
    ) => Promise<ReturnType<Calls[Name]>>;
  }
  & { [Name in keyof Calls & string as `${Name}Sync`]: Calls[Name] };

export type Stream = Twins<{
  read(into: Uint8Array): number | null;
  write(bytes: Uint8Array): number;
}>;

export type FsFile =
  & Stream
  & Twins<{
    seek(offset: number, whence: 0): number;
    truncate(length: number): void;
    sync(): void;
    stat(): Info;
    tryLock(exclusive: boolean): boolean;
  }>
  & { close(): void };

export interface Calls {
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
  symlink(target: string, path: string, options: object): void;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number | null, gid: number | null): void;
  utime(path: string, accessed: Date, modified: Date): void;
  remove(path: string, options?: object): void;
}

export type DenoApi = Twins<Calls> & Record<StandardName, Stream> & {
  version: { deno: string };
  FsFile: { prototype: object };
  readDir(path: string): AsyncIterable<Entry>;
  readDirSync(path: string): Iterable<Entry>;
  permissions: {
    querySync(query: { name: Access; path?: string }): Permission;
  };
};

/** It is `partial` if a `--deny-…` flag applies. */
interface Permission {
  state: string;
  partial?: boolean;
}

export function kindOf(flags: Flags): FsKind {
  if (flags.isFile) return "File";
  if (flags.isDirectory) return "Dir";
  return flags.isSymlink ? "Symlink" : "Other";
}

export function toStatus(info: Info): Status {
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
