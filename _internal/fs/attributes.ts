// What can be set about a file or a folder, apart from its content.
import { checkInteger, mismatch } from "../base/check.ts";
import { Fault } from "../host/files/fault.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Files } from "../host/files/types.ts";
import { platform } from "../host/runtime.ts";
import type { Job } from "./job.ts";
import type { FsOwner, FsTimes } from "./options.ts";
import { checkMode } from "./settings.ts";

/** The next one is how the system says "no change". */
const MAX_ID = 0xffff_fffe;

export function chmod(path: string, mode: number): Job<void> {
  checkMode(mode, "chmod");
  const steps = (files: Files) => files.chmod(path, mode);
  return { operation: "chmod", path, steps };
}

export function chown(path: string, owner: FsOwner): Job<void> {
  const { uid, gid } = owner ?? {};
  if (uid === undefined && gid === undefined) {
    throw mismatch("chown", "{ uid, gid } or one of them", owner);
  }
  for (const [name, id = 0] of Object.entries({ uid, gid })) {
    checkInteger(id, 0, "chown", name);
    if (id > MAX_ID) {
      throw new RangeError(
        `Cannot chown: ${name} must be at most ${MAX_ID}, found ${id}`,
      );
    }
  }
  function steps(files: Files): Steps<void> {
    if (platform() !== "win32") {
      return files.chown(path, uid ?? null, gid ?? null);
    }
    // Node would do nothing there, and call that success.
    throw new Fault("Unsupported", path, "Windows has no such owners");
  }
  return { operation: "chown", path, steps };
}

export function setTimes(path: string, times: FsTimes): Job<void> {
  const { accessed, modified } = times ?? {};
  const given = [accessed, modified].filter((time) => time !== undefined);
  if (given.length === 0) {
    throw mismatch("set times", "{ accessed, modified } or one of them", times);
  }
  for (const time of given) {
    if (!Number.isFinite(time?.getTime?.())) {
      throw mismatch("set times", "a valid Date", time);
    }
  }
  function* steps(files: Files): Steps<void> {
    const kept = given.length < 2 ? yield* files.stat(path) : undefined;
    const [first] = given;
    yield* files.utime(
      path,
      accessed ?? kept?.atime ?? first,
      modified ?? kept?.mtime ?? first,
    );
  }
  return { operation: "setTimes", action: "set the times of", path, steps };
}
