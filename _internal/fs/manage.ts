// The operations that take one or two calls.
import { Option } from "../../option.ts";
import { checkInteger } from "../base/check.ts";
import { caught, Fault, faultIn } from "../host/files/fault.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import type { Job } from "./job.ts";
import { checkKind, checkNamed } from "./lookup.ts";
import type { FsStat, StatOptions } from "./options.ts";

export function exists(path: string, isDir: boolean): Job<boolean> {
  return {
    operation: "find",
    path,
    steps: (files) => find(files, path, isDir),
  };
}

export function stat(
  path: string,
  options: StatOptions | undefined,
): Job<FsStat> {
  const how = options?.followLinks ?? true ? "stat" : "lstat";
  const steps = (files: Files) => describe(files[how](path));
  return { operation: "stat", path, steps };
}

export function chmod(path: string, mode: number): Job<void> {
  checkInteger(mode, 0, "chmod", "mode");
  if (mode > 0o7777) {
    throw new RangeError(
      `Cannot chmod: mode must be at most 0o7777, found 0o${mode.toString(8)}`,
    );
  }
  const steps = (files: Files) => files.chmod(path, mode);
  return { operation: "chmod", path, steps };
}

export function realPath(path: string): Job<string> {
  return { operation: "resolve", path, steps: (files) => files.realPath(path) };
}

export function createFile(path: string): Job<void> {
  return { operation: "create", path, steps: (files) => touch(files, path) };
}

export function createDir(path: string): Job<void> {
  return { operation: "create", path, steps: (files) => files.mkdir(path) };
}

export function createDirs(path: string): Job<void> {
  return { operation: "create", path, steps: (files) => mkdirAll(files, path) };
}

export function remove(path: string, isDir: boolean): Job<void> {
  const steps = isDir ? removeEmpty : removeFile;
  return { operation: "remove", path, steps: (files) => steps(files, path) };
}

export function removeAll(path: string): Job<void> {
  const steps = (files: Files) => removeTree(files, path);
  return { operation: "remove", path, steps };
}

function* find(files: Files, path: string, isDir: boolean): Steps<boolean> {
  const status = yield* caught(files.stat(path));
  if (!(status instanceof Fault)) return isDir === (status.kind === "Dir");
  if (status.isAbsence) return false;
  throw status;
}

function* describe(status: Steps<Status>): Steps<FsStat> {
  const { kind, size, mode, mtime, atime, birthtime } = yield* status;
  const modified = mtime ?? new Date(0);
  const created = Option.fromNullable(birthtime);
  return { kind, size, mode, modified, accessed: atime ?? modified, created };
}

function* touch(files: Files, path: string): Steps<void> {
  (yield* files.open(path, "create")).close();
}

// Node's gives the first folder that it made.
function* mkdirAll(files: Files, path: string): Steps<void> {
  yield* files.mkdirAll(path);
}

function* removeFile(files: Files, path: string): Steps<void> {
  if (files.mayRead(path)) checkKind(yield* files.lstat(path), false, path);
  yield* files.unlink(path);
}

function* removeEmpty(files: Files, path: string): Steps<void> {
  checkNamed(path);
  yield* files.rmdir(path);
}

function* removeTree(files: Files, path: string): Steps<void> {
  // This tells a folder from a file with no permission to read.
  const fault = yield* faultIn(removeEmpty(files, path));
  if (!fault) return;
  if (fault.kind === "NotADirectory") {
    if ((yield* files.lstat(path)).kind !== "Symlink") throw fault;
    return yield* files.unlink(path);
  }
  // Anything else, such as a mount point, would only fail once it was emptied.
  if (fault.kind !== "NotEmpty" && fault.kind !== "AlreadyExists") throw fault;
  yield* files.removeTree(path);
}
