import { caught, Fault, faultOf } from "../host/files/fault.ts";
import { hasOwnName, isAbsolute, join, split } from "../host/files/paths.ts";
import { standardName } from "../host/files/standard.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";

/** As many links in a row as Linux follows. */
const MAX_LINKS = 40;

/** The status that `steps` give, or `undefined` if nothing is there. */
export function* ifPresent(steps: Steps<Status>): Steps<Status | undefined> {
  const status = yield* caught(steps);
  if (!(status instanceof Fault)) return status;
  if (status.kind === "NotFound") return undefined;
  throw status;
}

/** Throws unless `status` is of a folder exactly when one is expected. */
export function checkKind(status: Status, isDir: boolean, path: string): void {
  if (isDir !== (status.kind === "Dir")) {
    throw faultOf(isDir ? "ENOTDIR" : "EISDIR", path);
  }
}

/** Whether both describe one file, by whatever paths it was reached. */
export function isSameFile(a: Status, b: Status): boolean {
  // A number rounds a 64-bit inode, so neighbours may seem to share one.
  return Boolean(a.ino) && a.ino === b.ino && a.dev === b.dev &&
    (Number.isSafeInteger(a.ino) ||
      a.birthtime?.getTime() === b.birthtime?.getTime());
}

/**
 * Follows the links at the end of `path`, also to a file that does not exist
 * yet. It stops early at a path that `final` matches.
 */
export function* followLinks(
  files: Files,
  start: string,
  final?: RegExp,
): Steps<{ path: string; status: Status | undefined }> {
  let path = start;
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (final?.test(path)) return { path, status: undefined };
    const status = yield* ifPresent(files.lstat(path));
    if (status?.kind !== "Symlink") return { path, status };
    const target = yield* files.readLink(path);
    path = isAbsolute(target)
      ? target
      : join(yield* files.realPath(split(path).parent), target);
  }
  throw faultOf("ELOOP", start);
}

/** Throws for a standard stream, whose path is the system's and not ours. */
export function checkNotStandard(path: string): void {
  if (standardName(path)) {
    const reason = "a standard stream can only be read or written";
    throw new Fault("InvalidInput", path, reason);
  }
}

/** Throws for a root, `.` and `..`, which no system removes or renames. */
export function checkNamed(path: string): void {
  checkNotStandard(path);
  if (!hasOwnName(path)) {
    const reason = 'the path is a root, or ends in "." or ".."';
    throw new Fault("InvalidInput", path, reason);
  }
}
