import { MAX_DELAY } from "../../_internal/base/abort.ts";
import {
  checkFunction,
  checkInteger,
  checkLimit,
  mismatch,
} from "../../_internal/base/check.ts";
import { parallelism } from "../../_internal/host/worker.ts";
import { bootState } from "../../_internal/host/worker_bootstrap.ts";
import type { TaskError } from "../../errors.ts";
import type { PoolOptions, PoolSource } from "./types.ts";

/** The arguments of `new Pool`, checked and with their defaults. */
export interface Settings {
  readonly source: URL | (() => unknown);
  readonly size: number;
  readonly idleTimeout: number;
  readonly loadTimeout: number;
  readonly gracePeriod: number;
  readonly onError: (error: TaskError) => void;
}

const ACTION = "create a pool";

export function settingsOf(source: PoolSource, options: PoolOptions): Settings {
  if (typeof options !== "object" || options === null) {
    throw mismatch(ACTION, "options such as { size }", options);
  }
  const {
    size = parallelism(),
    idleTimeout = 1000,
    loadTimeout = 30_000,
    gracePeriod = 500,
    onError = (error) => console.error(error),
  } = options;
  checkInteger(size, 1, ACTION, "size");
  checkLimit(idleTimeout, 0, ACTION, "idleTimeout");
  checkLimit(loadTimeout, 1, ACTION, "loadTimeout");
  checkLimit(gracePeriod, 0, ACTION, "gracePeriod");
  checkFunction(onError, "report a pool's errors");
  return {
    source: typeof source === "function" ? source : urlOf(source),
    size,
    idleTimeout,
    loadTimeout,
    gracePeriod,
    onError,
  };
}

function urlOf(source: URL | string): URL {
  // A Windows path parses as a URL whose scheme is the drive.
  if (!URL.canParse(source) || /^[a-z]:/i.test(String(source))) {
    throw mismatch(
      ACTION,
      'an absolute URL, such as new URL("./tasks.ts", base), or a function ' +
        "that returns a worker",
      source,
    );
  }
  return new URL(source);
}

/** Throws if the worker would start a copy of itself, and so on without end. */
export function checkNotRecursive({ source }: Settings): void {
  if (source instanceof URL && bootState()?.loading === source.href) {
    throw new TypeError(
      "Cannot start a worker: the module uses a pool of itself while it " +
        "loads; move the tasks to a module of their own",
    );
  }
}

export type Timer = ReturnType<typeof setTimeout>;

/** Like `setTimeout`, but a delay too long for that one means never. */
export function after(
  milliseconds: number,
  callback: () => void,
): Timer | undefined {
  return milliseconds > MAX_DELAY
    ? undefined
    : setTimeout(callback, milliseconds);
}
