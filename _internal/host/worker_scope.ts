// The inside of a worker.
import { realGlobal, runtime } from "./runtime.ts";
import {
  CLOSED,
  exited,
  type ThreadEvents,
  threw,
  type WebEvent,
  workerThreads,
} from "./worker.ts";
import { bootState, WORKER_MARK } from "./worker_bootstrap.ts";

/** A worker's line to its parent. */
export interface Scope {
  post(message: unknown, transfer?: readonly object[]): void;
  /** `onUnreadable` takes the place of a message that did not deserialise. */
  listen(onMessage: (message: unknown) => void, onUnreadable: () => void): void;
  /** Calls back when the worker is about to end, while it can still post. */
  watchEnd(onEnd: ThreadEvents["onEnd"]): void;
  /** A wait for printed text that stopping the worker now would lose. */
  unwritten(): Promise<unknown> | undefined;
}

interface Output {
  writableLength: number;
  write(text: string, done: () => void): void;
}

interface Globals {
  DedicatedWorkerGlobalScope?: unknown;
  Bun?: { isMainThread: boolean };
  postMessage: Scope["post"];
  addEventListener(type: string, listener: (event: WebEvent) => void): void;
  close(): void;
  process: {
    stdout: Output;
    stderr: Output;
    on(type: string, listener: (value: unknown) => void): void;
    listenerCount(type: string): number;
  };
}

const globals = /* @__PURE__ */ realGlobal<Globals>();

/** The scope of this thread, if it may be a worker that `startThread` made. */
export function claimScope(): Scope | undefined {
  const state = bootState();
  if (state) state.claimed = true;
  if (globals.DedicatedWorkerGlobalScope) return webScope(watchWebEnd);
  return nodeScope() ??
    (globals.Bun?.isMainThread === false
      ? webScope(watchProcessEnd)
      : undefined);
}

function webScope(watchEnd: Scope["watchEnd"]): Scope {
  return {
    post: (message, transfer) => globals.postMessage(message, transfer),
    listen(onMessage, onUnreadable) {
      globals.addEventListener("message", (event) => onMessage(event.data));
      globals.addEventListener("messageerror", onUnreadable);
    },
    watchEnd,
    unwritten: () => undefined,
  };
}

function nodeScope(): Scope | undefined {
  const threads = workerThreads();
  const port = threads?.parentPort;
  if (!port || !threads.getEnvironmentData(WORKER_MARK)) return undefined;
  // Or workers that this one starts would inherit the mark.
  threads.setEnvironmentData(WORKER_MARK, undefined);
  return {
    post: (message, transfer) => port.postMessage(message, transfer),
    listen(onMessage, onUnreadable) {
      port.on("message", onMessage);
      port.on("messageerror", onUnreadable);
    },
    watchEnd: watchProcessEnd,
    unwritten: runtime() === "node" ? unwrittenOnNode : () => undefined,
  };
}

// Neither Deno nor a browser tells the parent that a worker has closed itself.
function watchWebEnd(onEnd: ThreadEvents["onEnd"]): void {
  const state = bootState();
  if (state) state.watched = true;
  const close = globals.close.bind(globals);
  globals.close = () => {
    onEnd(CLOSED);
    close();
  };
  globals.addEventListener("unload", () => onEnd("exited"));
  const uncaught = (event: WebEvent, error: unknown) => {
    // The user's own handler has dealt with it.
    if (event.defaultPrevented) return;
    event.preventDefault();
    onEnd(threw(error), error);
  };
  globals.addEventListener("error", (event) => uncaught(event, event.error));
  globals.addEventListener("unhandledrejection", (event) => {
    // Deno calls handlers of this kind only after the event.
    if (!isHandled("unhandledRejection")) uncaught(event, event.reason);
  });
}

function isHandled(type: string): boolean {
  return runtime() !== "other" && globals.process.listenerCount(type) > 0;
}

function watchProcessEnd(onEnd: ThreadEvents["onEnd"]): void {
  const { process } = globals;
  process.on("uncaughtExceptionMonitor", (error) => {
    if (!isHandled("uncaughtException")) onEnd(threw(error), error);
  });
  // Bun passes an unhandled rejection by that monitor.
  if (runtime() === "bun") {
    globals.addEventListener(
      "error",
      ({ error }) => onEnd(threw(error), error),
    );
  }
  process.on("exit", (code) => onEnd(exited(code)));
}

// In case nobody reads the worker's streams.
const OUTPUT_PATIENCE_MS = 1000;

// Node passes a worker's output through the parent, one write at a time.
function unwrittenOnNode(): Promise<unknown> | undefined {
  const { stdout, stderr } = globals.process;
  if (stdout.writableLength + stderr.writableLength === 0) return undefined;
  return new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, OUTPUT_PATIENCE_MS);
    stdout.write("", () =>
      stderr.write("", () => {
        clearTimeout(timer);
        resolve();
      }));
  });
}
