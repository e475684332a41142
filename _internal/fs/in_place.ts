// Writes that go straight to their file, with no temporary one.
import { Fault, faultIn } from "../host/files/fault.ts";
import { split } from "../host/files/paths.ts";
import { standardName } from "../host/files/standard.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Descriptor, Files, Handle } from "../host/files/types.ts";
import { type Content, writeAll } from "./content.ts";
import { isBeingStreamed } from "./sources.ts";
import { flush } from "./staging.ts";
import { peek, type Turn } from "./turns.ts";

export function* writeInPlace(
  files: Files,
  turn: Turn,
  content: Content,
  path = turn.path,
): Steps<void> {
  const { signal } = turn;
  const target = { path, signal };
  const { path: real, isDevice } = peek(path);
  let handle: Handle | undefined;
  let caughtUp = 0;
  // Opening empties the file, so it waits until there is something to put in.
  function* open(): Steps<Handle> {
    const isFile = content.isStreamed && standardName(real) === undefined;
    if (isFile && (yield* isBeingStreamed(files, path))) {
      const reason = "writing in place would empty it while it is being read";
      throw new Fault("InvalidInput", path, reason);
    }
    const opened = openStandard(files, path, real) ??
      (yield* openWithMode(files, path, "truncate", turn.mode));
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
  function* catchUp(file: Handle): Steps<void> {
    // These have been reported as written, so no signal calls them off.
    const unstoppable = { path, signal: undefined };
    while (!turn.isSuperseded && caughtUp < turn.missed.length) {
      const bytes = turn.missed[caughtUp++];
      yield* writeAll(unstoppable, bytes, (rest) => file.write(rest));
    }
  }
  try {
    if (content.isAsync) turn.rest();
    yield* content.writeTo({ write, path, signal, isLive: isDevice }, turn);
    yield* turn.take(files);
    if (turn.isSuperseded) return;
    const file = handle ??= yield* open();
    yield* catchUp(file);
    if (turn.durable) yield* persist(files, file, real);
  } catch (thrown) {
    // What was appended meanwhile may have been emptied out or written over.
    if (handle && turn.missed.length > 0) {
      yield* turn.take(files, { mayAbort: false });
      yield* faultIn(catchUp(handle));
    }
    throw thrown;
  } finally {
    handle?.close();
  }
}

/** The standard stream at `real`, where `path` leads, if it is one. */
export function openStandard(
  files: Files,
  path: string,
  real: string,
): Handle | undefined {
  const standard = standardName(real);
  if (standard === "stdin") {
    throw new Fault("InvalidInput", path, "standard input is only for reading");
  }
  return standard && files.standard(standard, path);
}

/** Opens a file, and gives it its mode before any data. */
export function* openWithMode(
  files: Files,
  path: string,
  how: "append" | "truncate",
  mode: number | undefined,
): Steps<Descriptor> {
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

/** Waits until the file and its name are on the disk. */
export function* persist(
  files: Files,
  handle: Handle,
  path: string,
): Steps<void> {
  // A pipe or a device has no disk to wait for.
  if (handle.status().kind !== "File") return;
  yield* handle.sync();
  if (standardName(path)) return;
  yield* flush(files, split(yield* files.realPath(path)).parent, "Dir");
}
