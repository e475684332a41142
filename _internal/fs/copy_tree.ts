// Whatever is new is put together under a temporary name, so that a copy that
// is killed leaves nothing cut short under a real one.
import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { join } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Child, Files, FsKind, Status } from "../host/files/types.ts";
import { platform } from "../host/runtime.ts";
import { copyContent, type Pair, uncopyable } from "./copy.ts";
import { checkAbort, type Job } from "./job.ts";
import { checkKind, ifPresent } from "./lookup.ts";
import type { OverwriteOptions } from "./options.ts";
import { flush, renameNew, staged, tempBeside, tryChown } from "./staging.ts";
import {
  checkApart,
  checkLeadsElsewhere,
  prepare,
  type Transfer,
  transferOf,
} from "./transfer.ts";

/** A move also keeps owners and times, and must be on the disk at its end. */
interface Manner {
  isMove: boolean;
  signal: AbortSignal | undefined;
}

export function copyDir(
  path: string,
  to: string,
  options: OverwriteOptions | undefined,
): Job<void> {
  const transfer = transferOf("copy", path, to, options);
  return { ...transfer, steps: (files) => copyTree(files, transfer) };
}

/** Makes a whole copy at `transfer.to`, where nothing is. */
export function* duplicate(
  files: Files,
  transfer: Transfer,
  kind: FsKind,
  isMove: boolean,
): Steps<void> {
  const { path: from, to, signal } = transfer;
  const manner = { isMove, signal };
  if (kind !== "Dir") return yield* copyLeaf(files, { from, to }, kind, manner);
  yield* files.mkdir(to, 0o700);
  yield* checkApart(files, transfer);
  yield* fill(files, { from, to }, manner);
}

function* copyTree(files: Files, transfer: Transfer): Steps<void> {
  const { path: from, to, overwrite } = transfer;
  const source = yield* files.stat(from);
  checkKind(source, true, from);
  yield* prepare(files, transfer);
  if (yield* ifPresent(files.lstat(to))) {
    const existing = yield* ifPresent(files.stat(to));
    if (existing?.kind !== "Dir") {
      throw faultOf(overwrite ? "ENOTDIR" : "EEXIST", to);
    }
    yield* checkApart(files, transfer);
    if (!overwrite) throw faultOf("EEXIST", to);
    return yield* merge(files, transfer);
  }
  if (!files.mayRename(tempBeside(to))) {
    return yield* copyPiecemeal(files, transfer, source);
  }
  const fault = yield* faultIn(staged(files, to, function* (temp) {
    yield* duplicate(files, { ...transfer, to: temp }, "Dir", false);
    yield* renameNew(files, temp, to, "Dir");
  }));
  if (!fault) return;
  const isTaken = fault.kind === "NotEmpty" || fault.kind === "AlreadyExists";
  if (!isTaken) throw fault;
  // Somebody else has made it meanwhile.
  if (!overwrite) throw faultOf("EEXIST", to, fault.cause);
  yield* merge(files, transfer);
}

/** For a runtime that permits the destination alone, and nothing beside it. */
function* copyPiecemeal(
  files: Files,
  transfer: Transfer,
  source: Status,
): Steps<void> {
  const { to } = transfer;
  yield* files.mkdir(to, 0o700);
  try {
    yield* checkApart(files, transfer);
    yield* merge(files, transfer);
    yield* files.chmod(to, source.mode);
  } catch (thrown) {
    yield* faultIn(files.removeTree(to));
    throw thrown;
  }
}

/** Copies into a folder that others can see, one whole thing at a time. */
function* merge(files: Files, { path, to, signal }: Transfer): Steps<void> {
  const manner = { isMove: false, signal };
  const folders = [{ from: path, to }];
  for (const folder of folders) {
    for (const { name, kind } of yield* childrenOf(files, folder.from)) {
      const pair = below(folder, name, manner);
      const existing = yield* ifPresent(files.lstat(pair.to));
      // Refuses a link where a folder should be, which could lead anywhere.
      if (existing) checkKind(existing, kind === "Dir", pair.to);
      if (existing && kind === "Symlink") {
        yield* checkLeadsElsewhere(files, pair, existing);
      }
      if (existing && kind === "Dir") folders.push(pair);
      else yield* copyStaged(files, pair, kind, manner);
    }
  }
}

function copyStaged(
  files: Files,
  { from, to }: Pair,
  kind: FsKind,
  manner: Manner,
): Steps<void> {
  return staged(files, to, function* (temp) {
    if (kind === "Dir") {
      yield* files.mkdir(temp, 0o700);
      yield* fill(files, { from, to: temp }, manner);
    } else yield* copyLeaf(files, { from, to: temp }, kind, manner);
    yield* files.rename(temp, to);
  });
}

/** Copies into a new and empty folder that has a temporary name. */
function* fill(files: Files, root: Pair, manner: Manner): Steps<void> {
  const folders = [root];
  for (const folder of folders) {
    for (const { name, kind } of yield* childrenOf(files, folder.from)) {
      const pair = below(folder, name, manner);
      if (kind === "Dir") {
        yield* files.mkdir(pair.to, 0o700);
        folders.push(pair);
      } else yield* copyLeaf(files, pair, kind, manner);
    }
  }
  // Last, and deepest first, because a folder's mode may shut us out.
  for (const folder of folders.reverse()) {
    const status = yield* files.stat(folder.from);
    if (manner.isMove) yield* settle(files, folder.to, status);
    else yield* files.chmod(folder.to, status.mode);
  }
}

/** The next thing to copy, unless the signal has aborted. */
function below({ from, to }: Pair, name: string, { signal }: Manner): Pair {
  checkAbort(signal, join(from, name));
  return { from: join(from, name), to: join(to, name) };
}

/** A name that is not UTF-8 may be listed as its neighbour's, and be left behind. */
function* childrenOf(files: Files, path: string): Steps<Child[]> {
  const children = yield* files.readDir(path);
  const names = new Set<string>();
  for (const { name } of children) {
    if (names.has(name)) throw faultOf("ENOENT", join(path, name));
    if (name.includes("\ufffd")) names.add(name);
  }
  return children;
}

function* copyLeaf(
  files: Files,
  { from, to }: Pair,
  kind: FsKind,
  { isMove }: Manner,
): Steps<void> {
  if (kind === "Other") throw uncopyable(from);
  if (kind === "Symlink") {
    const target = yield* files.readLink(from);
    const isDir = platform() === "win32" && (yield* leadsToDir(files, from));
    return yield* files.symlink(target, to, isDir);
  }
  const status = isMove ? yield* files.stat(from) : undefined;
  yield* copyContent(files, { from, to });
  if (status) yield* settle(files, to, status);
}

function* leadsToDir(files: Files, link: string): Steps<boolean> {
  const target = yield* caught(files.stat(link));
  return !(target instanceof Fault) && target.kind === "Dir";
}

/** Makes a copy fit to stand in for its original. */
function* settle(files: Files, path: string, original: Status): Steps<void> {
  const { kind, atime, mtime, mode } = original;
  // Windows flushes only what can be opened for writing.
  if (platform() === "win32") yield* files.chmod(path, mode | 0o200);
  if (atime && mtime) yield* files.utime(path, atime, mtime);
  yield* flush(files, path, kind);
  yield* tryChown(files, path, original);
  yield* files.chmod(path, mode);
}
