// The parent's side of a worker: the Web Worker API on Deno, on Bun and in
// browsers, and node:worker_threads on Node.
import { mismatch } from "../base/check.ts";
import { excerpt } from "../base/show.ts";
import { builtin, realGlobal, runtime } from "./runtime.ts";
import {
  type BootMessage,
  bootstrapFor,
  WORKER_MARK,
} from "./worker_bootstrap.ts";

/** A running worker. */
export interface Thread {
  /** Whether `onLoad` will be called. If not, loading cannot be observed. */
  readonly reportsLoad: boolean;
  post(message: unknown, transfer?: readonly object[]): void;
  /** Whether the worker keeps the process alive. On Deno it always does. */
  keepAlive(keep: boolean): void;
  /** Ends the worker as far as the runtime can. No event follows. */
  stop(): Promise<void>;
}

/** What a worker reports to its parent. */
export interface ThreadEvents {
  onMessage(message: unknown): void;
  /** Takes the place of a message that did not deserialise. */
  onUnreadable(cause: unknown): void;
  /** The module has loaded. `claimed` tells whether it took its scope. */
  onLoad(claimed: boolean): void;
  /** The worker is of no more use. `reason` reads on from "the worker". */
  onEnd(reason: string, cause?: unknown): void;
}

type Listeners = Omit<ThreadEvents, "onLoad">;

interface AnyWorker {
  postMessage(message: unknown, transfer?: readonly object[]): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

interface NodeWorker extends AnyWorker {
  on(type: string, listener: (value: unknown) => void): void;
}

interface WebWorker extends AnyWorker {
  addEventListener(type: string, listener: (event: WebEvent) => void): void;
}

/** The fields in use of the events on both sides of a Web Worker. */
export interface WebEvent {
  data?: unknown;
  message?: string;
  error?: unknown;
  reason?: unknown;
  code?: number;
  defaultPrevented: boolean;
  preventDefault(): void;
}

/** The part of node:worker_threads that is in use. */
export interface WorkerThreads {
  Worker: new (url: URL) => NodeWorker;
  parentPort: (Pick<NodeWorker, "on" | "postMessage">) | null;
  getEnvironmentData(key: string): unknown;
  setEnvironmentData(key: string, value: unknown): void;
}

interface Globals {
  Worker: new (url: URL, options: { type: "module" }) => WebWorker;
  navigator?: { hardwareConcurrency?: number };
}

const globals = /* @__PURE__ */ realGlobal<Globals>();

/** How many threads can run at once. */
export function parallelism(): number {
  return globals.navigator?.hardwareConcurrency ??
    builtin<{ availableParallelism(): number }>("node:os")
      ?.availableParallelism() ??
    1;
}

/** Keeps a timer from holding the process open, where timers can. */
export function unrefTimer(timer: unknown): void {
  // In a browser it is a number, which has no such method.
  (timer as { unref?(): void }).unref?.();
}

/** Starts a worker on a module, or adopts the one that a function makes. */
export function startThread(
  source: URL | (() => unknown),
  events: ThreadEvents,
): Thread {
  // A page's security policy seldom allows a worker from a data: URL.
  const reportsLoad = source instanceof URL && runtime() !== "other";
  const worker = marked(() =>
    source instanceof URL ? create(source, reportsLoad) : source()
  );
  checkWorker(worker);

  let stopped = false;
  const onEnd = (reason: string, cause?: unknown) => {
    if (!stopped) events.onEnd(reason, cause);
  };
  const onMessage = (message: unknown) => {
    if (stopped) return;
    // Anything else has another tag, or none.
    const boot = message as BootMessage | undefined;
    if (boot?.[0] === "ochre:loaded") events.onLoad(boot[1]);
    else if (boot?.[0] === "ochre:threw") onEnd(threw(boot[1]), boot[1]);
    else if (boot?.[0] === "ochre:closed") onEnd(CLOSED);
    else events.onMessage(message);
  };
  const onUnreadable = (cause: unknown) => {
    if (!stopped) events.onUnreadable(cause);
  };
  if ("on" in worker) listenOnNode(worker, { onMessage, onUnreadable, onEnd });
  else listenOnWeb(worker, { onMessage, onUnreadable, onEnd });
  if (reportsLoad) worker.postMessage(source.href);

  return {
    reportsLoad,
    post: (message, transfer) => worker.postMessage(message, transfer),
    keepAlive(keep) {
      if (keep) worker.ref?.();
      // The process has to live until `stop` has resolved.
      else if (!stopped) worker.unref?.();
    },
    async stop() {
      stopped = true;
      await worker.terminate();
    },
  };
}

/** Why a worker ended, in the words of `onEnd`. */
export const CLOSED = "closed itself";
export const exited = (code: unknown): string => `exited with code ${code}`;
export const threw = (error: unknown): string => `threw ${excerpt(error)}`;

function create(url: URL, bootstrap: boolean): unknown {
  const threads = runtime() === "node" && workerThreads();
  return threads
    ? new threads.Worker(bootstrapFor("node"))
    : new globals.Worker(bootstrap ? bootstrapFor("web") : url, {
      type: "module",
    });
}

/** node:worker_threads, where there is one. */
export function workerThreads(): WorkerThreads | undefined {
  return builtin<WorkerThreads>("node:worker_threads");
}

// Test runners, for one, load a user's modules in workers of their own.
function marked(make: () => unknown): unknown {
  const threads = workerThreads();
  threads?.setEnvironmentData(WORKER_MARK, true);
  try {
    return make();
  } finally {
    threads?.setEnvironmentData(WORKER_MARK, undefined);
  }
}

function checkWorker(value: unknown): asserts value is NodeWorker | WebWorker {
  if (!("terminate" in Object(value) && "postMessage" in Object(value))) {
    throw mismatch("start a worker", "the function to return one", value);
  }
}

function listenOnNode(
  worker: NodeWorker,
  { onMessage, onUnreadable, onEnd }: Listeners,
): void {
  // An error can overtake the last messages, but the exit cannot.
  let failure: { error: unknown } | undefined;
  worker.on("message", onMessage);
  worker.on("messageerror", onUnreadable);
  worker.on("error", (error) => failure ??= { error });
  worker.on("exit", (code) => {
    onEnd(failure ? threw(failure.error) : exited(code), failure?.error);
  });
}

function listenOnWeb(
  worker: WebWorker,
  { onMessage, onUnreadable, onEnd }: Listeners,
): void {
  worker.addEventListener("message", (event) => onMessage(event.data));
  worker.addEventListener("messageerror", () => onUnreadable(undefined));
  worker.addEventListener("error", (event) => {
    // Or it would be thrown again on this thread.
    event.preventDefault();
    // A browser does not say why a script did not load.
    const detail = event.message || "its script could not be fetched or parsed";
    onEnd(`failed: ${detail}`, event.error ?? undefined);
  });
  // Only Bun has this event.
  worker.addEventListener("close", (event) => onEnd(exited(event.code)));
}
