// A rename that takes several steps can be killed between them. What it leaves
// then lets the same call finish the job.
import { caught, Fault, faultIn } from "../host/files/fault.ts";
import { join, split } from "../host/files/paths.ts";
import { pause, type Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { checkAbort } from "./job.ts";
import { ifPresent, isSameFile } from "./lookup.ts";
import type { Transfer } from "./transfer.ts";

/** A note that has stood this long is not that of a rename under way. */
const STALE_MS = 500;
const POLL_MS = 10;

/**
 * Runs steps during which both `source`, at `path`, and its `standIn` at the
 * destination exist. An empty note beside `path` says that this is our doing:
 * nothing else tells it from a link or a copy that somebody wants kept.
 */
export function* noted(
  files: Files,
  { path, source, standIn }: { path: string; source: Status; standIn: Status },
  steps: Steps<void>,
): Steps<void> {
  const note = noteFor(path, source, standIn);
  const handle = files.mayRename(note) &&
    (yield* caught(files.open(note, "ensure")));
  // Without one, as on a full disk, a retry is refused and still loses nothing.
  if (!handle || handle instanceof Fault) return yield* steps;
  handle.close();
  try {
    yield* steps;
  } finally {
    yield* faultIn(files.unlink(note));
  }
}

/** The note of a killed rename that left `existing` to stand in for `source`. */
export function* abandonedNote(
  files: Files,
  { path, signal }: Transfer,
  source: Status,
  existing: Status,
): Steps<string | undefined> {
  const note = noteFor(path, source, existing);
  if (!files.mayRename(note)) return undefined;
  for (let waited = 0;; waited += POLL_MS) {
    const made = (yield* ifPresent(files.lstat(note)))?.mtime?.getTime();
    if (made === undefined) return undefined;
    if (Math.max(waited, Date.now() - made) >= STALE_MS) {
      const isStale = source.kind === "Dir" &&
        (yield* hasChangedSince(files, path, made));
      return isStale ? undefined : note;
    }
    yield* pause(POLL_MS, files.isSync, signal);
    checkAbort(signal, path);
  }
}

/** Where the folder at `path` waits while another takes its place. */
export function asideFor(path: string): string {
  const { parent, name } = split(path);
  const letters = [...name];
  // The whole name may be at the limit, so a hash stands for the rest.
  const hash = letters.reduce(
    (sum, letter) =>
      (Math.imul(sum, 16_777_619) ^ letter.codePointAt(0)!) >>> 0,
    0,
  );
  const start = letters.slice(0, 40).join("");
  return join(parent, `.ochre-${start}-${hash.toString(36)}.old`);
}

function noteFor(path: string, source: Status, standIn: Status): string {
  // A copy stands in for its original only while neither has changed.
  const marks = isSameFile(source, standIn)
    ? [source.ino]
    : [source, standIn].flatMap((it) => [it.ino, it.size, it.mtime?.getTime()]);
  return join(split(path).parent, `.ochre-${marks.join("-")}.move`);
}

function* hasChangedSince(
  files: Files,
  root: string,
  time: number,
): Steps<boolean> {
  const paths = [root];
  for (const path of paths) {
    const { kind, mtime } = yield* files.lstat(path);
    if (!mtime || mtime.getTime() > time) return true;
    if (kind !== "Dir") continue;
    for (const { name } of yield* files.readDir(path)) {
      paths.push(join(path, name));
    }
  }
  return false;
}
