import { Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, FsKind, Status } from "../host/files/types.ts";
import { duplicate } from "./copy.ts";
import { checkAbort, type Job } from "./job.ts";
import { checkKind, checkNamed, isSameFile } from "./lookup.ts";
import type { OverwriteOptions } from "./options.ts";
import { flush, renameNew, staged, tempBeside } from "./staging.ts";
import {
  checkApart,
  destinationOf,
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
  const { path, to } = transfer;
  const source = yield* files.lstat(path);
  const { kind } = source;
  if (kind !== "Symlink") checkKind(source, isDir, path);
  yield* prepare(files, transfer);
  const existing = yield* destinationOf(files, transfer, source);
  checkNamed(path);
  checkNamed(to);
  if (existing) {
    if (kind === "Dir" && existing.kind === "Dir") {
      yield* checkApart(files, transfer);
    }
    if (!transfer.overwrite) throw faultOf("EEXIST", to);
    checkKind(existing, kind === "Dir", to);
  }
  const fault = yield* faultIn(place(files, transfer, source, existing));
  if (fault?.code === "EXDEV") {
    return yield* moveAcrossDevices(files, transfer, kind, existing);
  }
  if (fault?.code === "EINVAL" && kind === "Dir") throw nested(to, fault.cause);
  if (fault) throw fault;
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
  if (!fault) return;
  if (existing?.kind !== "Dir" || fault.code === "EXDEV") throw fault;
  // No system renames over a folder with things in it, so that one steps aside.
  const aside = tempBeside(to);
  if (yield* faultIn(files.rename(to, aside))) throw fault;
  try {
    yield* files.rename(path, to);
  } catch (thrown) {
    yield* files.rename(aside, to);
    throw thrown;
  }
  yield* removeLeftover(files, aside, "what it replaced");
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
  const aside = tempBeside(path);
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
  kind: FsKind,
  existing: Status | undefined,
): Steps<void> {
  const { path, to, signal } = transfer;
  yield* staged(files, to, function* (temp) {
    yield* duplicate(files, { ...transfer, to: temp }, kind);
    checkAbort(signal, path);
    const copy = yield* files.lstat(temp);
    yield* place(files, { ...transfer, path: temp }, copy, existing);
  });
  yield* flush(files, split(to).parent, "Dir");
  yield* removeLeftover(files, path, "the original");
}

function* removeLeftover(
  files: Files,
  path: string,
  what: string,
): Steps<void> {
  const fault = yield* faultIn(files.removeTree(path));
  if (!fault) return;
  const reason = `it is whole at the destination, but ${what} cannot be ` +
    `removed: ${fault.reason}`;
  throw new Fault(fault.kind, path, reason, fault.cause);
}
