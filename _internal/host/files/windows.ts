// Where Windows answers otherwise than other systems, on every runtime.
import { platform } from "../runtime.ts";
import { caught, Fault, faultIn, faultOf } from "./fault.ts";
import { pause, type Steps } from "./steps.ts";
import type { Files, FsKind } from "./types.ts";

const PATIENCE_MS = 1000;
const MAX_POLL_MS = 16;

/** Runs a call that needs a folder. Windows may take a file for nothing at all. */
export function onFolder<T>(
  files: Files,
  path: string,
  steps: Steps<T>,
): Steps<T> {
  if (platform() !== "win32") return steps;
  return correcting(path, steps, function* ({ code }) {
    const kind = code === "ENOENT" && (yield* kindAt(files, path));
    return kind === "File" ? "ENOTDIR" : undefined;
  });
}

/** Runs a call that needs a file. For a folder, Windows only denies access. */
export function onFile<T>(
  files: Files,
  path: string,
  steps: Steps<T>,
): Steps<T> {
  if (platform() !== "win32") return steps;
  return correcting(path, steps, function* (fault) {
    const kind = isRefusal(fault) && (yield* kindAt(files, path));
    return kind === "Dir" ? "EISDIR" : undefined;
  });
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

function* correcting<T>(
  path: string,
  steps: Steps<T>,
  betterCode: (fault: Fault) => Steps<string | undefined>,
): Steps<T> {
  const result = yield* caught(steps);
  if (!(result instanceof Fault)) return result;
  const code = yield* betterCode(result);
  throw code ? faultOf(code, path, result.cause) : result;
}

function isRefusal({ code }: Fault): boolean {
  return code === "EPERM" || code === "EACCES" || code === "EBUSY";
}

function* kindAt(files: Files, path: string): Steps<FsKind | undefined> {
  if (!files.mayRead(path)) return undefined;
  const status = yield* caught(files.stat(path));
  return status instanceof Fault ? undefined : status.kind;
}
