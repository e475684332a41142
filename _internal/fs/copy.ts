import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { join } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Child, Files, FsKind, Status } from "../host/files/types.ts";
import { platform } from "../host/runtime.ts";
import { checkAbort, type Job } from "./job.ts";
import { checkKind, ifPresent } from "./lookup.ts";
import type { CopyFileOptions, OverwriteOptions } from "./options.ts";
import {
  flush,
  renameNew,
  staged,
  suggestInPlace,
  tryChown,
} from "./staging.ts";
import {
  checkApart,
  checkLeadsElsewhere,
  destinationOf,
  prepare,
  type Transfer,
  transferOf,
} from "./transfer.ts";

const SMALL_FILE = 2_097_152;

/** One thing to copy. */
interface Pair {
  from: string;
  to: string;
}

/** A folder to fill. If it `isNew`, nothing in it can be in the way. */
interface Folder extends Pair {
  isNew: boolean;
}

/** A move also keeps owners and times, and must be on the disk at its end. */
interface Manner {
  isMove: boolean;
  signal: AbortSignal | undefined;
}

export function copyFile(
  path: string,
  to: string,
  options: CopyFileOptions | undefined,
): Job<void> {
  const transfer = transferOf("copy", path, to, options);
  const steps = options?.atomic ?? true ? copyAtomically : copyInPlace;
  return { ...transfer, steps: (files) => steps(files, transfer) };
}

export function copyDir(
  path: string,
  to: string,
  options: OverwriteOptions | undefined,
): Job<void> {
  const transfer = transferOf("copy", path, to, options);
  return { ...transfer, steps: (files) => copyTree(files, transfer) };
}

/** Makes a whole copy at `transfer.to`, where nothing is, for a move. */
export function* duplicate(
  files: Files,
  transfer: Transfer,
  kind: FsKind,
): Steps<void> {
  const { path: from, to, signal } = transfer;
  const manner = { isMove: true, signal };
  if (kind !== "Dir") return yield* copyLeaf(files, { from, to }, kind, manner);
  yield* files.mkdir(to, 0o700);
  yield* checkApart(files, transfer);
  yield* copyFolders(files, { from, to, isNew: true }, manner);
}

function* copyAtomically(files: Files, transfer: Transfer): Steps<void> {
  const { path, to, overwrite, signal } = transfer;
  const source = yield* regularFile(files, path);
  yield* prepare(files, transfer);
  const objection = () => faultIn(checkDestination(files, transfer, source));
  // For a small file, looking first costs more than a copy made in vain.
  let refusal = overwrite || source.size > SMALL_FILE
    ? yield* objection()
    : undefined;
  if (!refusal) {
    const fault = yield* faultIn(staged(files, to, function* (temp) {
      yield* copyContent(files, { from: path, to: temp });
      checkAbort(signal, path);
      if (overwrite) yield* files.rename(temp, to);
      else yield* renameNew(files, temp, to, "File");
    }));
    if (!fault) return;
    refusal = yield* objection();
    if (!refusal) throw fault.path === path ? fault : suggestInPlace(fault);
  }
  throw refusal.isSandbox ? suggestInPlace(refusal) : refusal;
}

function* copyInPlace(files: Files, transfer: Transfer): Steps<void> {
  const { path: from, to, overwrite } = transfer;
  const source = yield* regularFile(files, from);
  yield* prepare(files, transfer);
  // Claiming the name, unlike looking first, takes no permission to read it.
  const claim = yield* caught(files.open(to, "create", 0o600));
  const isOurs = !(claim instanceof Fault);
  if (isOurs) claim.close();
  else if (claim.kind !== "AlreadyExists") throw claim;
  else if (!overwrite && !files.mayRead(to)) throw claim;
  else yield* checkDestination(files, transfer, source);
  const fault = yield* faultIn(copyContent(files, { from, to }));
  if (fault && isOurs) yield* faultIn(files.unlink(to));
  if (fault) throw fault;
}

function* regularFile(files: Files, path: string): Steps<Status> {
  const status = yield* files.stat(path);
  checkKind(status, false, path);
  if (status.kind !== "File") throw uncopyable(path);
  return status;
}

function* checkDestination(
  files: Files,
  transfer: Transfer,
  source: Status,
): Steps<void> {
  const existing = yield* destinationOf(files, transfer, source);
  if (!existing) return;
  if (!transfer.overwrite) throw faultOf("EEXIST", transfer.to);
  checkKind(existing, false, transfer.to);
  if (existing.kind === "Other") throw uncopyable(transfer.to);
}

function* copyTree(files: Files, transfer: Transfer): Steps<void> {
  const { path: from, to, overwrite, signal } = transfer;
  checkKind(yield* files.stat(from), true, from);
  yield* prepare(files, transfer);
  const taken = yield* faultIn(files.mkdir(to, 0o700));
  if (taken && taken.kind !== "AlreadyExists") throw taken;
  const isNew = !taken;
  try {
    if (!isNew) {
      const existing = yield* ifPresent(files.stat(to));
      if (existing?.kind !== "Dir") {
        throw overwrite ? faultOf("ENOTDIR", to) : taken;
      }
    }
    yield* checkApart(files, transfer);
    if (!isNew && !overwrite) throw taken;
    yield* copyFolders(files, { from, to, isNew }, { isMove: false, signal });
  } catch (thrown) {
    if (isNew) yield* faultIn(files.removeTree(to));
    throw thrown;
  }
}

function* copyFolders(files: Files, root: Folder, manner: Manner): Steps<void> {
  const folders = [root];
  for (const folder of folders) {
    for (const { name, kind } of yield* childrenOf(files, folder.from)) {
      const pair = { from: join(folder.from, name), to: join(folder.to, name) };
      checkAbort(manner.signal, pair.from);
      const existing = folder.isNew
        ? undefined
        : yield* ifPresent(files.lstat(pair.to));
      // Refuses a link where a folder should be, which could lead anywhere.
      if (existing) checkKind(existing, kind === "Dir", pair.to);
      if (existing && kind === "Symlink") {
        yield* checkLeadsElsewhere(files, pair, existing);
      }
      if (kind === "Dir") {
        if (!existing) yield* files.mkdir(pair.to, 0o700);
        folders.push({ ...pair, isNew: !existing });
      } else if (existing) yield* replaceLeaf(files, pair, kind, manner);
      else yield* copyLeaf(files, pair, kind, manner);
    }
  }
  // Last, and deepest first, because a folder's mode may shut us out.
  for (const folder of folders.reverse()) {
    if (!folder.isNew) continue;
    const status = yield* files.stat(folder.from);
    if (manner.isMove) yield* settle(files, folder.to, status);
    else yield* files.chmod(folder.to, status.mode);
  }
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

function replaceLeaf(
  files: Files,
  { from, to }: Pair,
  kind: FsKind,
  manner: Manner,
): Steps<void> {
  return staged(files, to, function* (temp) {
    yield* copyLeaf(files, { from, to: temp }, kind, manner);
    yield* files.rename(temp, to);
  });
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

/** The system does not say which side failed, so ask the source again. */
function* copyContent(files: Files, { from, to }: Pair): Steps<void> {
  const fault = yield* faultIn(files.copyFile(from, to));
  if (!fault) return;
  (yield* files.open(from, "read")).close();
  throw fault;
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

function uncopyable(path: string): Fault {
  const reason = "a device, a pipe or a socket cannot take part in a copy";
  return new Fault("Unsupported", path, reason);
}
