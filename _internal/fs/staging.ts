// New content is put together under a temporary name beside its destination,
// and then takes its place in one step.
import { Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { join, randomName, split } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, FsKind } from "../host/files/types.ts";
import { platform } from "../host/runtime.ts";
import { ifPresent } from "./lookup.ts";

/**
 * A free name beside `path`. It omits that name, which may be at the limit.
 * Users may delete a `.tmp`, so the only copy of something is an `.old`.
 */
export function tempBeside(
  path: string,
  extension: "tmp" | "old" = "tmp",
): string {
  return join(split(path).parent, `.ochre-${randomName()}.${extension}`);
}

/**
 * Runs `steps` on a temporary path beside `path`. If they fail, whatever they
 * left there is removed, and the fault is put down to `path`.
 */
export function* staged(
  files: Files,
  path: string,
  steps: (temp: string) => Steps<void>,
): Steps<void> {
  const temp = tempBeside(path);
  try {
    yield* steps(temp);
  } catch (thrown) {
    yield* faultIn(files.removeTree(temp));
    if (!(thrown instanceof Fault) || !thrown.path.startsWith(temp)) {
      throw thrown;
    }
    const blamed = path + thrown.path.slice(temp.length);
    throw new Fault(thrown.kind, blamed, thrown.reason, thrown.cause);
  }
}

/** Adds the way out to a fault, if it may be down to the temporary file. */
export function suggestInPlace(fault: Fault): Fault {
  // A file that is mounted on its own cannot be renamed over.
  if (fault.kind !== "PermissionDenied" && fault.code !== "EBUSY") return fault;
  const reason = `${fault.reason}; being atomic takes a temporary file in ` +
    "the same folder, and { atomic: false } does without one";
  return new Fault(fault.kind, fault.path, reason, fault.cause);
}

/** Renames, unless something is at `to`. `release` frees the old name. */
export function* renameNew(
  files: Files,
  from: string,
  to: string,
  kind: FsKind,
  release: () => Steps<void> = () => files.unlink(from),
): Steps<void> {
  // Of two who race for a name, a hard link lets exactly one have it.
  if (kind === "File" && !(yield* faultIn(files.link(from, to)))) {
    const fault = yield* faultIn(release());
    if (!fault) return;
    if (fault.kind === "NotFound") {
      // Someone else took `from` meanwhile. Yield to them, unless ours is now
      // the file's last name.
      const ours = yield* ifPresent(files.lstat(to));
      if ((ours?.nlink ?? 1) === 1) return;
    }
    yield* faultIn(files.unlink(to));
    throw fault;
  }
  if (yield* ifPresent(files.lstat(to))) throw faultOf("EEXIST", to);
  yield* files.rename(from, to);
}

/** Waits until a file's content, or a folder's list, is on the disk. */
export function* flush(files: Files, path: string, kind: FsKind): Steps<void> {
  // Windows flushes only what is open for writing, which no folder can be.
  const isWindows = platform() === "win32";
  if (isWindows && kind === "Dir") return;
  const handle = yield* files.open(path, isWindows ? "update" : "read");
  try {
    yield* handle.sync();
  } finally {
    handle.close();
  }
}

/** Gives `path` an owner and a group, as far as this user may. */
export function* tryChown(
  files: Files,
  path: string,
  { uid, gid }: { uid: number | null; gid: number | null },
): Steps<void> {
  if (yield* faultIn(files.chown(path, uid, gid))) {
    yield* faultIn(files.chown(path, null, gid));
  }
}
