// Writes that go straight to their file, with no temporary one.
import { Fault } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import { standardName } from "../host/files/standard.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files, Handle } from "../host/files/types.ts";
import { type Content, writeAll } from "./content.ts";
import { endStreamsAt, isBeingStreamed } from "./read.ts";
import { flush } from "./staging.ts";
import { peek, type Turn } from "./turns.ts";

/** A file to write, with the options checked. */
export interface Target {
  operation: string;
  path: string;
  signal: AbortSignal | undefined;
  durable: boolean;
  mode: number | undefined;
  createParents: boolean;
}

export function* writeInPlace(
  files: Files,
  target: Target,
  content: Content,
  turn: Turn,
): Steps<void> {
  const { path, signal } = target;
  const { path: real, isDevice } = peek(path);
  let handle: Handle | undefined;
  // Opening empties the file, so it waits until there is something to put in.
  function* open(): Steps<Handle> {
    const isFile = content.isStreamed && standardName(real) === undefined;
    if (isFile && (yield* isBeingStreamed(files, path))) {
      const reason = "writing in place would empty it while it is being read";
      throw new Fault("InvalidInput", path, reason);
    }
    const opened = yield* openTarget(files, target, real, "truncate");
    if (!isDevice) turn.supersedeEarlier();
    return opened;
  }
  function* write(bytes: Uint8Array): Steps<void> {
    yield* turn.take(files);
    if (!turn.isSuperseded) {
      const file = handle ??= yield* open();
      yield* writeAll(target, bytes, (rest) => file.write(rest));
    }
    if (content.isAsync) turn.rest();
  }
  try {
    if (content.isAsync) turn.rest();
    yield* content.writeTo({ write, path, signal, isLive: isDevice });
    yield* turn.take(files);
    if (turn.isSuperseded) return;
    const file = handle ??= yield* open();
    for (const bytes of turn.missed) {
      yield* writeAll(target, bytes, (rest) => file.write(rest));
    }
    if (target.durable) yield* persist(files, file, real);
  } finally {
    handle?.close();
  }
}

export function* appendInTurn(
  files: Files,
  target: Target,
  turn: Turn,
): Steps<void> {
  if (turn.isSuperseded) return;
  const { path: real, isDevice } = peek(target.path);
  const handle = yield* openTarget(files, target, real, "append");
  try {
    for (const due of turn.dueAppends()) {
      // Only those that have some are due.
      const bytes = due.unsent!;
      const overtaken = isDevice ? [] : due.overtaken();
      // One that is fed by the file itself would get these bytes twice.
      if (overtaken.length > 0) endStreamsAt(handle.status());
      due.unsent = undefined;
      try {
        yield* writeAll(target, bytes, (rest) => handle.write(rest));
      } catch (thrown) {
        if (due !== turn) due.unsent = bytes;
        throw thrown;
      }
      for (const { missed } of overtaken) missed.push(new Uint8Array(bytes));
    }
    if (target.durable) yield* persist(files, handle, real);
  } finally {
    handle.close();
  }
}

/** Opens `real`, where the path leads, and gives it its mode before any data. */
function* openTarget(
  files: Files,
  { path, mode }: Target,
  real: string,
  how: "append" | "truncate",
): Steps<Handle> {
  const standard = standardName(real);
  if (standard === "stdin") {
    throw new Fault("InvalidInput", path, "standard input is only for reading");
  }
  if (standard) return files.standard(standard, path);
  if (mode === undefined) return yield* files.open(path, how);
  // Emptied last, so that a mode that cannot be set costs no content.
  const handle = yield* files.open(
    path,
    how === "append" ? how : "ensure",
    mode,
  );
  try {
    const status = handle.status();
    if (status.kind !== "File") return handle;
    if (status.mode !== mode) yield* files.chmod(path, mode);
    if (how === "truncate") yield* handle.truncate(0);
    return handle;
  } catch (thrown) {
    handle.close();
    throw thrown;
  }
}

function* persist(files: Files, handle: Handle, path: string): Steps<void> {
  // A pipe or a device has no disk to wait for.
  if (handle.status().kind !== "File") return;
  yield* handle.sync();
  if (standardName(path)) return;
  yield* flush(files, split(yield* files.realPath(path)).parent, "Dir");
}
