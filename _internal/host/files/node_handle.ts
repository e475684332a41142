import { callNow } from "./fault.ts";
import { type NodeApi, toStatus } from "./node_api.ts";
import type { Steps } from "./steps.ts";
import type { Handle, Status } from "./types.ts";

/** An open file on Node or Bun. */
export class NodeHandle implements Handle {
  readonly fd: number;
  readonly #api: NodeApi;
  readonly #path: string;

  constructor(api: NodeApi, path: string, fd: number) {
    this.fd = fd;
    this.#api = api;
    this.#path = path;
  }

  static *open(
    api: NodeApi,
    path: string,
    flags: string | number,
    mode = 0o666,
  ): Steps<NodeHandle> {
    const fd = yield* api.call(path, "open", path, flags, mode);
    return new NodeHandle(api, path, fd);
  }

  read(into: Uint8Array): Steps<number> {
    const { length } = into;
    return this.#api.call(this.#path, "read", this.fd, into, 0, length, null);
  }
  write(bytes: Uint8Array): Steps<number> {
    return this.#api.call(this.#path, "write", this.fd, bytes);
  }
  sync(): Steps<void> {
    return this.#api.call(this.#path, "fsync", this.fd);
  }
  status(): Status {
    return toStatus(callNow(this.#path, () => this.#api.fs.fstatSync(this.fd)));
  }
  close(): void {
    callNow(this.#path, () => this.#api.fs.closeSync(this.fd));
  }
}
