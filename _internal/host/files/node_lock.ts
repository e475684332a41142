// Node has no `flock`, so each platform reaches the kernel's lock another way.
import { onAbort } from "../../base/abort.ts";
import { builtin, platform } from "../runtime.ts";
import { call, caught, Fault } from "./fault.ts";
import type { NodeApi } from "./node_api.ts";
import { NodeHandle } from "./node_handle.ts";
import type { Pending, Steps } from "./steps.ts";
import type { Handle, LockRequest } from "./types.ts";

interface ChildProcesses {
  spawnSync(
    program: string,
    args: string[],
    options: object,
  ): { status: number | null; error?: unknown };
  spawn(program: string, args: string[], options: object): {
    on(event: "exit", listener: (status: number | null) => void): void;
    on(event: "error", listener: (error: unknown) => void): void;
    kill(signal: "SIGKILL"): void;
  };
}

/** `O_EXLOCK`, or libuv's stand-in for it, where `open` itself can lock. */
const EXCLUSIVE_FLAG: Record<string, number | undefined> = {
  darwin: 0x20,
  freebsd: 0x20,
  netbsd: 0x20,
  openbsd: 0x20,
  win32: 0x1000_0000,
};

/** See `Files.lock`. */
export function lock(
  api: NodeApi,
  path: string,
  request: LockRequest,
): Steps<Handle | undefined> {
  const flag = EXCLUSIVE_FLAG[platform() ?? ""];
  return flag
    ? lockByOpening(api, path, flag)
    : lockByFlock(api, path, request);
}

function* lockByOpening(
  api: NodeApi,
  path: string,
  flag: number,
): Steps<Handle | undefined> {
  const handle = yield* openExclusive(api, path, flag);
  if (handle instanceof Fault) throw handle;
  if (!handle) return undefined;
  // A system may ignore the flag without a word: see that it shuts others out.
  const second = yield* openExclusive(api, path, flag);
  if (!second) return handle;
  handle.close();
  if (second instanceof Fault) throw second;
  second.close();
  throw new Fault("Unsupported", path, "the system offers no lock on it");
}

function* openExclusive(
  api: NodeApi,
  path: string,
  flag: number,
): Steps<Handle | Fault | undefined> {
  const { O_CREAT, O_WRONLY, O_NONBLOCK } = api.fs.constants;
  const flags = O_CREAT | O_WRONLY | O_NONBLOCK | flag;
  const opened = yield* caught(NodeHandle.open(api, path, flags));
  const isTaken = opened instanceof Fault &&
    (opened.code === "EAGAIN" || opened.code === "EBUSY");
  return isTaken ? undefined : opened;
}

/** The lock that `flock` takes on our descriptor stays on it when it exits. */
function* lockByFlock(
  api: NodeApi,
  path: string,
  request: LockRequest,
): Steps<Handle | undefined> {
  const handle = yield* NodeHandle.open(api, path, "a");
  const status = yield* caught(
    call(path, () => runFlock(handle.fd, api.isSync, request)),
  );
  if (status === 0) return handle;
  handle.close();
  // Null is for a `flock` that was killed, and 1 for a lock that is taken.
  if (status === null || (status === 1 && !request.wait)) return undefined;
  if (!(status instanceof Fault)) {
    const reason = `the flock program failed with status ${status}`;
    throw new Fault("Unsupported", path, reason);
  }
  if (status.kind !== "NotFound") throw status;
  const reason = "this runtime needs the flock program, of util-linux or " +
    "BusyBox, on the PATH";
  throw new Fault("Unsupported", path, reason, status.cause);
}

function runFlock(
  fd: number,
  isSync: boolean,
  { wait, signal }: LockRequest,
): Pending<number | null> {
  // Where `node:fs` is, this is too.
  const { spawn, spawnSync } = builtin<ChildProcesses>("node:child_process")!;
  const args = wait ? ["-x", "3"] : ["-x", "-n", "3"];
  const options = { stdio: ["ignore", "ignore", "ignore", fd] };
  if (isSync) {
    const { status, error } = spawnSync("flock", args, options);
    if (error) throw error;
    return status;
  }
  if (signal?.aborted) return null;
  let unwatch: (() => void) | undefined;
  return new Promise<number | null>((resolve, reject) => {
    const child = spawn("flock", args, options);
    child.on("exit", resolve);
    child.on("error", reject);
    unwatch = signal && onAbort(signal, () => child.kill("SIGKILL"));
  }).finally(() => unwatch?.());
}
