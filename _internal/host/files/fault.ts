import type { FsErrorKind } from "../../../errors.ts";
import { builtin, platform } from "../runtime.ts";
import type { Pending, Steps } from "./steps.ts";

/**
 * A failure on its way to becoming an `FsError`. It has a class of its own so
 * that nothing a user's callback throws is ever taken for one.
 */
export class Fault {
  readonly kind: FsErrorKind;
  readonly path: string;
  readonly reason: string;
  readonly cause: unknown;

  constructor(
    kind: FsErrorKind,
    path: string,
    reason: string,
    cause?: unknown,
  ) {
    this.kind = kind;
    this.path = path;
    this.reason = reason;
    this.cause = cause;
  }

  /** The system's name for the failure, such as `"EXDEV"`, if it has one. */
  get code(): string | undefined {
    return codeOf(this.cause);
  }

  /** Whether it only means that the path leads nowhere. */
  get isAbsence(): boolean {
    return this.kind === "NotFound" || this.kind === "NotADirectory";
  }

  /** Whether the runtime's permissions refused, rather than the system's. */
  get isSandbox(): boolean {
    const { name, code } = fieldsOf(this.cause);
    return name === "NotCapable" || code === "ERR_ACCESS_DENIED";
  }
}

/** Makes a call to the runtime, and turns its failure into a {@linkcode Fault}. */
export function* call<T>(path: string, start: () => Pending<T>): Steps<T> {
  try {
    const pending = start();
    // As `wait` does, without a second generator on every call.
    return pending instanceof Promise ? (yield pending) as T : pending;
  } catch (thrown) {
    throw toFault(thrown, path);
  }
}

/** Like {@linkcode call}, for a call that never waits. */
export function callNow<T>(path: string, run: () => T): T {
  try {
    return run();
  } catch (thrown) {
    throw toFault(thrown, path);
  }
}

/** Gives the fault that `steps` fail with, where they would throw it. */
export function* caught<T>(steps: Steps<T>): Steps<T | Fault> {
  try {
    return yield* steps;
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
}

/** The fault that `steps` fail with, if they do. */
export function* faultIn(steps: Steps<unknown>): Steps<Fault | undefined> {
  const result = yield* caught(steps);
  return result instanceof Fault ? result : undefined;
}

const BY_CODE: Record<string, [FsErrorKind, string]> = {
  EACCES: ["PermissionDenied", "permission denied"],
  EBUSY: ["Other", "it is in use"],
  EDQUOT: ["StorageFull", "the disk quota is used up"],
  EEXIST: ["AlreadyExists", "it already exists"],
  EFBIG: ["TooLarge", "the file would be larger than the system allows"],
  EINVAL: ["InvalidInput", "the system refuses it as invalid"],
  EISDIR: ["IsADirectory", "it is a folder"],
  ELOOP: ["Loop", "its symbolic links form a loop"],
  EMFILE: ["Other", "this process has too many files open"],
  ENAMETOOLONG: ["InvalidInput", "the path or a name in it is too long"],
  ENOENT: ["NotFound", "no such file or folder"],
  ENOLCK: ["Unsupported", "the file system offers no locks"],
  ENOSPC: ["StorageFull", "the device has no space left"],
  ENOSYS: ["Unsupported", "the system does not support it"],
  ENOTDIR: ["NotADirectory", "it, or a part of its path, is not a folder"],
  ENOTEMPTY: ["NotEmpty", "the folder is not empty"],
  ENOTSUP: ["Unsupported", "the file system does not support it"],
  EOPNOTSUPP: ["Unsupported", "the file system does not support it"],
  EPERM: ["PermissionDenied", "the operation is not permitted"],
  EPIPE: ["Other", "its reader has gone"],
  EROFS: ["PermissionDenied", "the file system is read-only"],
};

const NODE_FLAGS: Record<string, string> = {
  ChildProcess: "--allow-child-process",
  FileSystemRead: "--allow-fs-read",
  FileSystemWrite: "--allow-fs-write",
};

/** The fault that a system error code stands for. */
export function faultOf(code: string, path: string, cause?: unknown): Fault {
  const [kind, reason] = BY_CODE[code];
  // Runtimes list such a name with U+FFFD in it, and then cannot find it.
  const hint = code === "ENOENT" && path.includes("\ufffd")
    ? "; its real name may not be valid UTF-8"
    : "";
  return new Fault(kind, path, reason + hint, cause);
}

/** The fault for a path that the system gave, and that no string can hold. */
export function notUtf8(path: string, cause?: unknown): Fault {
  const reason = "it leads to a name that is not valid UTF-8";
  return new Fault("InvalidData", path, reason, cause);
}

function toFault(thrown: unknown, path: string): Fault {
  const { name, message = "", permission = "", syscall } = fieldsOf(thrown);
  const code = codeOf(thrown) ?? "";
  if (Object.hasOwn(BY_CODE, code)) return faultOf(code, path, thrown);
  if (name === "InvalidData" && message.includes("not valid UTF-8")) {
    return notUtf8(path, thrown);
  }
  if (name === "BrokenPipe" || (code === "EOF" && syscall === "write")) {
    // Windows has other names for it.
    const cause = Object.assign(Object(thrown), { code: "EPIPE" });
    return faultOf("EPIPE", path, cause);
  }
  if (name === "NotCapable") {
    // Deno's own words name the path and the flag.
    const reason = message.replace(/^Requires/, "it requires");
    return new Fault("PermissionDenied", path, reason, thrown);
  }
  if (code === "ERR_ACCESS_DENIED") {
    const flag = NODE_FLAGS[permission] ?? "--allow-fs-read --allow-fs-write";
    const reason = `Node's permission model forbids it; run again with ${flag}`;
    return new Fault("PermissionDenied", path, reason, thrown);
  }
  return new Fault("Other", path, message, thrown);
}

function codeOf(thrown: unknown): string | undefined {
  const { code, message = "" } = fieldsOf(thrown);
  if (code !== undefined || platform() === "win32") return code;
  // Deno names only the common failures, and gives the others by number.
  const number = Number(/\(os error (\d+)\)/.exec(message)?.[1]);
  type Os = { constants: { errno: Record<string, number> } };
  const numbers = builtin<Os>("node:os")?.constants.errno ?? {};
  return Object.keys(numbers).find((name) => numbers[name] === number);
}

function fieldsOf(
  thrown: unknown,
): Partial<
  Record<"code" | "message" | "name" | "permission" | "syscall", string>
> {
  // Whatever is missing reads as undefined.
  return Object(thrown);
}
