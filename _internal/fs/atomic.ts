// Writes that fill a temporary file, and then rename it into place.
import { caught, Fault, faultIn, faultOf } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Status } from "../host/files/types.ts";
import { type Content, writeAll } from "./content.ts";
import { writeInPlace } from "./in_place.ts";
import { checkAbort } from "./job.ts";
import { Lendable } from "./lendable.ts";
import { followLinks } from "./lookup.ts";
import { flush, staged, suggestInPlace, tryChown } from "./staging.ts";
import { SPECIAL, type Turn } from "./turns.ts";

export function* writeAtomically(
  files: Files,
  turn: Turn,
  content: Content,
): Steps<void> {
  const found = yield* caught(followLinks(files, turn.path, SPECIAL));
  if (found instanceof Fault) {
    throw found.isSandbox ? suggestInPlace(found) : found;
  }
  const { path, status } = found;
  if (SPECIAL.test(path) || status?.kind === "Other") {
    return yield* writeInPlace(files, turn, content, path);
  }
  if (status?.kind === "Dir") throw faultOf("EISDIR", turn.path);
  if (status) yield* checkWritable(files, path);
  const fault = yield* faultIn(staged(files, path, function* (temp) {
    yield* fill(files, turn, content, temp, status);
    checkAbort(turn.signal, path);
    if (turn.isSuperseded) yield* files.unlink(temp);
    else yield* turn.commit(files, (host) => host.rename(temp, path));
  }));
  if (fault) throw suggestInPlace(fault);
  if (turn.durable) yield* flush(files, split(path).parent, "Dir");
}

/** A rename asks only the folder, so it would replace a read-only file. */
function* checkWritable(files: Files, path: string): Steps<void> {
  const handle = yield* caught(files.open(path, "update"));
  if (!(handle instanceof Fault)) handle.close();
  else if (handle.kind === "PermissionDenied") throw handle;
}

function* fill(
  files: Files,
  turn: Turn,
  content: Content,
  path: string,
  original: Status | undefined,
): Steps<void> {
  const { signal } = turn;
  // It may be a secret: nobody else can open this until it has its mode.
  const permissions = original || turn.mode !== undefined ? 0o600 : undefined;
  const created = yield* files.open(path, "create", permissions);
  const handle = content.isAsync
    ? new Lendable(files, path, "update", created)
    : created;
  const write = (bytes: Uint8Array) =>
    writeAll({ path, signal }, bytes, (rest) => handle.write(rest));
  try {
    if (content.isAsync) turn.rest();
    yield* content.writeTo({ write, path, signal, isLive: false }, turn);
    yield* turn.take(files);
    // A sync append can come whenever this waits.
    do {
      const missed = turn.missed.splice(0);
      const mode = turn.mode ?? original?.mode;
      if (mode !== undefined) {
        yield* conform(files, path, handle.status(), mode, original);
      }
      for (const bytes of missed) yield* write(bytes);
      if (turn.durable) yield* handle.sync();
    } while (turn.missed.length > 0);
  } finally {
    handle.close();
  }
}

/** Gives the new file its mode, and the owner of the one that it replaces. */
function* conform(
  files: Files,
  path: string,
  ours: Status,
  mode: number,
  original: Status | undefined,
): Steps<void> {
  if (original && (ours.uid !== original.uid || ours.gid !== original.gid)) {
    yield* tryChown(files, path, original);
  }
  if (ours.mode !== mode) yield* files.chmod(path, mode);
}
