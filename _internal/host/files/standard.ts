// The process's own descriptors. Opening /dev/stdout instead would take a
// permission, fail on a socket and on Windows, and write at another offset.
import { builtin, platform } from "../runtime.ts";
import { caught, Fault } from "./fault.ts";
import { NodeApi } from "./node_api.ts";
import { NodeHandle } from "./node_handle.ts";
import { pause, type Steps } from "./steps.ts";
import type { Handle, StandardName, Status } from "./types.ts";

const NAMES: readonly StandardName[] = ["stdin", "stdout", "stderr"];
const STANDARD =
  /^\/(?:dev\/(std(?:in|out|err))|(?:dev|proc\/self)\/fd\/([012]))$/;
const MAX_POLL_MS = 16;

/** The standard stream that `path` stands for, on every platform. */
export function standardName(path: string): StandardName | undefined {
  const match = STANDARD.exec(path);
  if (!match) return undefined;
  return NAMES.find((name) => name === match[1]) ?? NAMES[Number(match[2])];
}

/** A standard stream through `node:fs`. It must not be closed. */
export function byDescriptor(
  name: StandardName,
  path: string,
  isSync: boolean,
): Handle {
  return new NodeHandle(new NodeApi(isSync), path, NAMES.indexOf(name));
}

/** How a runtime moves bytes through a standard stream. */
export type Pipe = Pick<Handle, "read" | "write">;

/** A standard stream, which is shared with others and stays open. */
export class StandardHandle implements Handle {
  readonly #name: StandardName;
  readonly #path: string;
  readonly #pipe: Pipe;
  readonly #isSync: boolean;

  constructor(name: StandardName, path: string, pipe: Pipe, isSync: boolean) {
    this.#name = name;
    this.#path = path;
    this.#pipe = pipe;
    this.#isSync = isSync;
  }

  *read(into: Uint8Array): Steps<number> {
    const count = yield* caught(this.#whenReady(() => this.#pipe.read(into)));
    if (!(count instanceof Fault)) return count;
    // This is how a pipe ends on Windows.
    if (count.code === "EOF" && platform() === "win32") return 0;
    throw count;
  }
  write(bytes: Uint8Array): Steps<number> {
    return this.#whenReady(() => this.#pipe.write(bytes));
  }
  sync(): Steps<void> {
    return this.#descriptor().sync();
  }
  status(): Status {
    return this.#descriptor().status();
  }
  close(): void {}

  // Made on demand, because `node:fs` is slow to load on Deno.
  #descriptor(): Handle {
    if (builtin("node:fs")) {
      return byDescriptor(this.#name, this.#path, this.#isSync);
    }
    throw new Fault("Unsupported", this.#path, "it takes Deno 2.1 or later");
  }

  /** Anyone who shares the stream may have told it to fail rather than wait. */
  *#whenReady(transfer: () => Steps<number>): Steps<number> {
    for (let delay = 0.125;; delay = Math.min(delay * 2, MAX_POLL_MS)) {
      const count = yield* caught(transfer());
      if (!(count instanceof Fault)) return count;
      if (count.code !== "EAGAIN") throw count;
      yield* pause(delay, this.#isSync);
    }
  }
}
