import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { checkAbort, type Job } from "./job.ts";
import { checkKind, ifPresent } from "./lookup.ts";
import type { CopyFileOptions } from "./options.ts";
import { renameNew, staged, suggestInPlace } from "./staging.ts";
import {
  checkDistinct,
  prepare,
  type Transfer,
  transferOf,
} from "./transfer.ts";

const SMALL_FILE = 2_097_152;

/** One thing to copy. */
export interface Pair {
  from: string;
  to: string;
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
  const existing = yield* ifPresent(files.lstat(transfer.to));
  if (!existing) return;
  yield* checkDistinct(files, transfer, source, existing);
  if (!transfer.overwrite) throw faultOf("EEXIST", transfer.to);
  checkKind(existing, false, transfer.to);
  if (existing.kind === "Other") throw uncopyable(transfer.to);
}

/** The system does not say which side failed, so ask the source again. */
export function* copyContent(files: Files, { from, to }: Pair): Steps<void> {
  const fault = yield* faultIn(files.copyFile(from, to));
  if (!fault) return;
  (yield* files.open(from, "read")).close();
  throw fault;
}

export function uncopyable(path: string): Fault {
  const reason = "a device, a pipe or a socket cannot take part in a copy";
  return new Fault("Unsupported", path, reason);
}
