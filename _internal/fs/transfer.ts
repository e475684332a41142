// What copying and renaming share.
import { signalOf } from "../base/abort.ts";
import { caught, Fault } from "../host/files/fault.ts";
import { prefixOf } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { checkNotStandard, isSameFile } from "./lookup.ts";
import { createParentsOf } from "./manage.ts";
import type { OverwriteOptions } from "./options.ts";
import { flagOf } from "./settings.ts";

/** A copy or a rename, from `path` to `to`. */
export interface Transfer {
  operation: string;
  path: string;
  to: string;
  signal: AbortSignal | undefined;
  overwrite: boolean;
  createParents: boolean;
}

export function transferOf(
  operation: string,
  path: string,
  to: string,
  options: OverwriteOptions | undefined,
): Transfer {
  const signal = signalOf(options, operation);
  const overwrite = flagOf(options, "overwrite", operation);
  const createParents = flagOf(options, "createParents", operation);
  return { operation, path, to, signal, overwrite, createParents };
}

/** Readies the destination, once the source is known to be there. */
export function* prepare(
  files: Files,
  { to, createParents }: Transfer,
): Steps<void> {
  checkNotStandard(to);
  if (createParents) yield* createParentsOf(files, to);
}

/** Throws if what exists at the destination is the source in disguise. */
export function* checkDistinct(
  files: Files,
  { path, to }: Transfer,
  source: Status,
  existing: Status,
): Steps<void> {
  const ours = yield* behind(files, path, source);
  if (isSameFile(ours, yield* behind(files, to, existing))) throw same(to);
}

/** Throws if the link at `from` leads to the very thing it is to replace. */
export function* checkLeadsElsewhere(
  files: Files,
  { from, to }: { from: string; to: string },
  existing: Status,
): Steps<void> {
  const target = yield* caught(files.stat(from));
  if (!(target instanceof Fault) && isSameFile(target, existing)) {
    throw same(to);
  }
}

function same(to: string): Fault {
  return new Fault("InvalidInput", to, "both paths lead to the same thing");
}

/** What a link leads to. If it leads nowhere, it stands for itself. */
function* behind(files: Files, path: string, status: Status): Steps<Status> {
  if (status.kind !== "Symlink") return status;
  const target = yield* caught(files.stat(path));
  return target instanceof Fault ? status : target;
}

/** Throws if either of two folders, which both exist, is inside the other. */
export function* checkApart(
  files: Files,
  { path, to }: Transfer,
): Steps<void> {
  const source = prefixOf(yield* files.realPath(path));
  const destination = prefixOf(yield* files.realPath(to));
  if (source.startsWith(destination) || destination.startsWith(source)) {
    throw nested(to);
  }
}

export function nested(to: string, cause?: unknown): Fault {
  return new Fault("InvalidInput", to, "one is inside the other", cause);
}
