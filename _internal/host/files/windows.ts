// Where Windows answers otherwise than other systems, on every runtime.
import { platform } from "../runtime.ts";
import { caught, Fault, faultIn, faultOf } from "./fault.ts";
import { pause, type Steps } from "./steps.ts";
import type { Files, FsKind, Handle } from "./types.ts";

const PATIENCE_MS = 1000;
const MAX_POLL_MS = 16;

/** Runs a call that needs a folder. Windows may take a file for nothing at all. */
export function onFolder<T>(
  files: Files,
  path: string,
  steps: Steps<T>,
): Steps<T> {
  return platform() === "win32" ? expectFolder(files, path, steps) : steps;
}

/** Opens a file. For a folder, Node may succeed and Deno only denies access. */
export function onFile<Opened extends Handle>(
  files: Files,
  path: string,
  opening: Steps<Opened>,
): Steps<Opened> {
  return platform() === "win32" ? expectFile(files, path, opening) : opening;
}

/**
 * Runs a rename. Windows replaces no file that is open, as it is for a moment
 * whenever a reader or a virus scanner comes by, so that is waited out.
 */
export function* replacing(
  files: Files,
  to: string,
  rename: () => Steps<void>,
): Steps<void> {
  if (platform() !== "win32") return yield* rename();
  const deadline = performance.now() + PATIENCE_MS;
  for (let delay = 1;; delay = Math.min(delay * 2, MAX_POLL_MS)) {
    const fault = yield* faultIn(rename());
    if (!fault) return;
    if (!isRefusal(fault) || (yield* kindAt(files, to)) !== "File") throw fault;
    yield* pause(delay, files.isSync);
    // After the pause, in which a sync write may have given up on this one.
    if (performance.now() > deadline) throw fault;
  }
}

function* expectFolder<T>(
  files: Files,
  path: string,
  steps: Steps<T>,
): Steps<T> {
  const result = yield* caught(steps);
  if (!(result instanceof Fault)) return result;
  const isFile = result.code === "ENOENT" &&
    (yield* kindAt(files, path)) === "File";
  throw isFile ? faultOf("ENOTDIR", path, result.cause) : result;
}

function* expectFile<Opened extends Handle>(
  files: Files,
  path: string,
  opening: Steps<Opened>,
): Steps<Opened> {
  const opened = yield* caught(opening);
  if (opened instanceof Fault) {
    const isDir = isRefusal(opened) && (yield* kindAt(files, path)) === "Dir";
    throw isDir ? faultOf("EISDIR", path, opened.cause) : opened;
  }
  try {
    if (opened.status().kind === "Dir") throw faultOf("EISDIR", path);
    return opened;
  } catch (thrown) {
    opened.close();
    throw thrown;
  }
}

function isRefusal({ code }: Fault): boolean {
  return code === "EPERM" || code === "EACCES" || code === "EBUSY";
}

function* kindAt(files: Files, path: string): Steps<FsKind | undefined> {
  if (!files.mayRead(path)) return undefined;
  const status = yield* caught(files.stat(path));
  return status instanceof Fault ? undefined : status.kind;
}
