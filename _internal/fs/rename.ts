import { Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { join, split } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { duplicate } from "./copy_tree.ts";
import { checkAbort, type Job } from "./job.ts";
import { abandonedNote, asideFor, noted } from "./leftovers.ts";
import {
  checkKind,
  checkNamed,
  checkNotStandard,
  ifPresent,
  isSameFile,
} from "./lookup.ts";
import type { OverwriteOptions } from "./options.ts";
import { flush, renameNew, staged, tempBeside } from "./staging.ts";
import {
  checkApart,
  checkDistinct,
  nested,
  prepare,
  type Transfer,
  transferOf,
} from "./transfer.ts";

export function rename(
  path: string,
  to: string,
  options: OverwriteOptions | undefined,
  isDir: boolean,
): Job<void> {
  const transfer = transferOf("rename", path, to, options);
  return { ...transfer, steps: (files) => move(files, transfer, isDir) };
}

function* move(files: Files, transfer: Transfer, isDir: boolean): Steps<void> {
  const { path, to, overwrite } = transfer;
  checkNotStandard(path);
  const source = yield* files.lstat(path);
  const { kind } = source;
  if (kind !== "Symlink") checkKind(source, isDir, path);
  yield* prepare(files, transfer);
  const existing = yield* ifPresent(files.lstat(to));
  if (existing) {
    if (yield* isSameEntry(files, transfer)) {
      const isRespelled = split(path).name !== split(to).name;
      if (isRespelled) return yield* respell(files, transfer);
    } else if (yield* resume(files, transfer, source, existing)) return;
    yield* checkDistinct(files, transfer, source, existing);
  }
  checkNamed(path);
  checkNamed(to);
  if (existing) {
    if (kind === "Dir" && existing.kind === "Dir") {
      yield* checkApart(files, transfer);
    }
    if (!overwrite) throw faultOf("EEXIST", to);
    checkKind(existing, kind === "Dir", to);
  }
  const placing = place(files, transfer, source, existing);
  const isByLink = !overwrite && kind === "File";
  const fault = yield* faultIn(
    isByLink
      ? noted(files, { path, source, standIn: source }, placing)
      : placing,
  );
  if (fault?.code === "EXDEV") {
    return yield* moveAcrossDevices(files, transfer, source, existing);
  }
  if (fault?.code === "EINVAL" && kind === "Dir") throw nested(to, fault.cause);
  if (fault) throw fault;
}

/** Whether both paths, which exist, are one name in one folder, in any case. */
function* isSameEntry(files: Files, { path, to }: Transfer): Steps<boolean> {
  const [ours, theirs] = [split(path), split(to)];
  const fold = (name: string) => name.normalize().toUpperCase();
  if (fold(ours.name) !== fold(theirs.name)) return false;
  if (!files.mayRead(ours.parent) || !files.mayRead(theirs.parent)) {
    return false;
  }
  const folder = yield* files.stat(ours.parent);
  if (!isSameFile(folder, yield* files.stat(theirs.parent))) return false;
  if (ours.name === theirs.name) return true;
  const names = (yield* files.readDir(ours.parent)).map(({ name }) => name);
  return !names.includes(ours.name) || !names.includes(theirs.name);
}

/** Changes the case of a name. */
function* respell(files: Files, { path, to }: Transfer): Steps<void> {
  yield* files.rename(path, to);
  const { parent, name } = split(to);
  if ((yield* files.readDir(parent)).some((it) => it.name === name)) return;
  // Some file systems see one file on both sides, and do nothing.
  const aside = tempBeside(to, "old");
  yield* files.rename(path, aside);
  const fault = yield* faultIn(files.rename(aside, to));
  if (!fault) return;
  yield* files.rename(aside, path);
  throw fault;
}

/** Finishes this same rename, if it was killed while both names existed. */
function* resume(
  files: Files,
  transfer: Transfer,
  source: Status,
  existing: Status,
): Steps<boolean> {
  const isLink = isSameFile(source, existing);
  // Whatever the two paths are, its last name is never taken from a file.
  if (isLink && source.nlink === 1) return false;
  const note = yield* abandonedNote(files, transfer, source, existing);
  if (note === undefined) return false;
  if (isLink) yield* files.unlink(transfer.path);
  else yield* retire(files, transfer);
  yield* faultIn(files.unlink(note));
  return true;
}

function* place(
  files: Files,
  { path, to, overwrite }: Transfer,
  source: Status,
  existing: Status | undefined,
): Steps<void> {
  if (!overwrite) {
    const release = () => releaseName(files, path, to, source);
    return yield* renameNew(files, path, to, source.kind, release);
  }
  const fault = yield* faultIn(files.rename(path, to));
  if (fault && (existing?.kind !== "Dir" || fault.code === "EXDEV")) {
    throw fault;
  }
  if (source.kind !== "Dir") return;
  const aside = asideFor(to);
  if (!fault) {
    // An earlier try was killed between the two renames below.
    const isLeft = files.mayRename(aside) &&
      (yield* ifPresent(files.lstat(aside)));
    if (isLeft) yield* discard(files, aside, "what it replaced");
    return;
  }
  // No system renames over a folder with things in it, so that one steps aside.
  if (yield* faultIn(files.rename(to, aside))) {
    // What an earlier one replaced may still be in the way.
    const isCleared =
      !(yield* faultIn(discard(files, aside, "what was there")));
    if (!isCleared || (yield* faultIn(files.rename(to, aside)))) throw fault;
  }
  try {
    yield* files.rename(path, to);
  } catch (thrown) {
    yield* files.rename(aside, to);
    throw thrown;
  }
  yield* discard(files, aside, "what it replaced");
}

/**
 * Frees the old name of a file that is now also at `to`. A write may have put
 * another file there since, which removing the name would destroy. So take
 * whatever is there, and look at it first.
 */
function* releaseName(
  files: Files,
  path: string,
  to: string,
  linked: Status,
): Steps<void> {
  const aside = tempBeside(path, "old");
  if (!files.mayRename(aside)) return yield* files.unlink(path);
  const fault = yield* faultIn(files.rename(path, aside));
  if (fault?.isAbsence) throw fault;
  // Renaming also fails on a full disk, where removing a name does not.
  if (fault) return yield* files.unlink(path);
  try {
    const taken = yield* files.lstat(aside);
    if (!isSameFile(taken, linked)) yield* files.rename(aside, to);
  } catch (thrown) {
    yield* files.rename(aside, path);
    throw thrown;
  }
  // Renaming leaves both names if they are of one file.
  yield* faultIn(files.unlink(aside));
}

function* moveAcrossDevices(
  files: Files,
  transfer: Transfer,
  source: Status,
  existing: Status | undefined,
): Steps<void> {
  const { path, to, signal } = transfer;
  function* swap(temp: string, copy: Status): Steps<void> {
    yield* place(files, { ...transfer, path: temp }, copy, existing);
    yield* retire(files, transfer);
  }
  yield* staged(files, to, function* (temp) {
    yield* duplicate(files, { ...transfer, to: temp }, source.kind, true);
    checkAbort(signal, path);
    const standIn = yield* files.lstat(temp);
    yield* noted(files, { path, source, standIn }, swap(temp, standIn));
  });
}

/** Removes the original, once the name of its copy is on the disk. */
function* retire(files: Files, { path, to }: Transfer): Steps<void> {
  yield* flush(files, split(to).parent, "Dir");
  yield* discard(files, path, "the original", removeListed);
}

/** Older Denos list no name that is not UTF-8. It was not copied, so it must stay. */
function* removeListed(files: Files, root: string): Steps<void> {
  if ((yield* files.lstat(root)).kind !== "Dir") {
    return yield* files.unlink(root);
  }
  const folders = [root];
  for (const folder of folders) {
    for (const { name, kind } of yield* files.readDir(folder)) {
      if (kind === "Dir") folders.push(join(folder, name));
      else yield* files.unlink(join(folder, name));
    }
  }
  for (const folder of folders.reverse()) yield* files.rmdir(folder);
}

/** Removes a tree under another name, so that no part of it is left under its own. */
function* discard(
  files: Files,
  path: string,
  what: string,
  remove = (host: Files, doomed: string): Steps<void> =>
    host.removeTree(doomed),
): Steps<void> {
  const temp = tempBeside(path);
  const isMoved = files.mayRename(temp) &&
    !(yield* faultIn(files.rename(path, temp)));
  let rest = isMoved ? temp : path;
  const fault = yield* faultIn(remove(files, rest));
  if (!fault) return;
  if (isMoved && fault.kind === "NotEmpty") {
    // What turned up in it may be the only copy, which no temporary name holds.
    const kept = tempBeside(path, "old");
    if (!(yield* faultIn(files.rename(temp, kept)))) rest = kept;
  }
  const reason = `it is whole at the destination, but ${what} cannot be ` +
    `removed: ${fault.reason}`;
  throw new Fault(fault.kind, rest, reason, fault.cause);
}
