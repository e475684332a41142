// The operations that take one or two calls.
import { Option } from "../../option.ts";
import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import { standardName } from "../host/files/standard.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import type { Job } from "./job.ts";
import { checkKind, checkNamed, checkNotStandard } from "./lookup.ts";
import type {
  CreateOptions,
  FsStat,
  PathLike,
  RemoveOptions,
  StatOptions,
} from "./options.ts";
import { absolute, pathOf } from "./path.ts";
import { flagOf, modeOf } from "./settings.ts";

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

export function readLink(path: string): Job<string> {
  function* steps(files: Files): Steps<string> {
    // Each system has another error for it.
    if ((yield* files.lstat(path)).kind !== "Symlink") {
      throw new Fault("InvalidInput", path, "it is not a symbolic link");
    }
    return yield* files.readLink(path);
  }
  return { operation: "readLink", action: "read the link", path, steps };
}

export function symlink(path: string, to: PathLike, isDir: boolean): Job<void> {
  // The path of a File starts from the current folder, and a link's from its own.
  const target = typeof to === "string" ? to : absolute(pathOf(to));
  const steps = (files: Files) => files.symlink(target, path, isDir);
  return { operation: "symlink", action: "link", path, to: target, steps };
}

export function realPath(path: string): Job<string> {
  return { operation: "resolve", path, steps: (files) => files.realPath(path) };
}

export function create(
  path: string,
  isDir: boolean,
  options: CreateOptions | undefined,
): Job<void> {
  const mode = modeOf(options, "create");
  function* steps(files: Files): Steps<void> {
    if (isDir) yield* files.mkdir(path, mode);
    else (yield* files.open(path, "create", mode)).close();
    // The umask may have taken some of it away.
    if (mode !== undefined) yield* files.chmod(path, mode);
  }
  return { operation: "create", path, steps };
}

export function createDirs(path: string): Job<void> {
  return { operation: "create", path, steps: (files) => mkdirAll(files, path) };
}

/** Makes the folders that `path` is to be in, as far as they are missing. */
export function* createParentsOf(files: Files, path: string): Steps<void> {
  if (standardName(path)) return;
  const { parent } = split(path);
  const fault = yield* faultIn(files.mkdirAll(parent));
  if (fault?.kind === "AlreadyExists") throw faultOf("ENOTDIR", parent);
  if (fault) throw fault;
}

export function remove(
  path: string,
  isDir: boolean,
  options?: RemoveOptions,
): Job<void> {
  return removal(path, isDir ? removeEmpty : removeFile, options);
}

export function removeAll(path: string, options?: RemoveOptions): Job<void> {
  return removal(path, removeTree, options);
}

function removal(
  path: string,
  how: (files: Files, path: string) => Steps<void>,
  options: RemoveOptions | undefined,
): Job<void> {
  // A name that was listed with U+FFFD may well be there, under its real one.
  const missingOk = flagOf(options, "missingOk", "remove") &&
    !path.includes("\ufffd");
  function* steps(files: Files): Steps<void> {
    const fault = yield* faultIn(how(files, path));
    if (fault && !(missingOk && fault.kind === "NotFound")) throw fault;
  }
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

// Node's gives the first folder that it made.
function* mkdirAll(files: Files, path: string): Steps<void> {
  yield* files.mkdirAll(path);
}

function* removeFile(files: Files, path: string): Steps<void> {
  checkNotStandard(path);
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
  const failed = yield* faultIn(files.removeTree(path));
  if (!failed) return;
  // If another is removing it too, that may be about just one thing in it.
  if (failed.kind === "NotFound") yield* files.removeTree(path);
  else throw failed;
}
