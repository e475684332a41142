// A worker that is started from a URL first runs one of the fixed programs
// below, which imports the real module. That is the only way to learn that a
// module has finished loading, and on Deno why it has not. The URL arrives as
// a message and is never part of the program's text.

/** Marks a worker as ours: in Node's environment data, and as a global. */
export const WORKER_MARK = "@ochre/std/worker";

/** What a bootstrap keeps in the global `Symbol.for(WORKER_MARK)`. */
export interface BootState {
  /** The URL of the module, until it has loaded. */
  loading?: string | undefined;
  /** Set once the module has asked for the worker's scope. */
  claimed?: boolean;
  /** Set once the scope reports the worker's end, so the bootstrap need not. */
  watched?: boolean;
}

/** What a bootstrap tells its parent. */
export type BootMessage =
  | [tag: "ochre:loaded", claimed: boolean]
  | [tag: "ochre:threw", error: unknown]
  | [tag: "ochre:closed"];

const LOAD = `
const state = globalThis[Symbol.for("@ochre/std/worker")] = {};
const load = (url) => {
  state.loading = url;
  import(url).then(() => {
    state.loading = undefined;
    port.postMessage(["ochre:loaded", state.claimed === true]);
  }, (error) => {
    try {
      port.postMessage(["ochre:threw", error]);
    } catch {
      port.postMessage(["ochre:threw", String(error)]);
    }
  });
};`;

const ON_NODE = `
import { parentPort as port } from "node:worker_threads";
port.once("message", (url) => load(url));`;

// Deno tells the parent nothing when a worker closes itself or exits.
const ON_WEB = `
const port = self;
const close = self.close;
const closed = () => state.watched || port.postMessage(["ochre:closed"]);
if (close) self.close = () => (closed(), close.call(self));
self.addEventListener("unload", closed);
self.addEventListener("message", (event) => load(event.data), { once: true });`;

/** The URL of the bootstrap for a kind of worker. */
export function bootstrapFor(kind: "node" | "web"): URL {
  const program = (kind === "node" ? ON_NODE : ON_WEB) + LOAD;
  return new URL(`data:text/javascript,${encodeURIComponent(program)}`);
}

/** The state of this thread's bootstrap, if one started it. */
export function bootState(): BootState | undefined {
  return Reflect.get(globalThis, Symbol.for(WORKER_MARK));
}
