import { release, taking } from "./descriptors.ts";
import { callNow } from "./fault.ts";
import { NodeApi, toStatus } from "./node_api.ts";
import type { Steps } from "./steps.ts";
import type { Descriptor, Status } from "./types.ts";

/** An open file on Node or Bun. */
export class NodeHandle implements Descriptor {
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
    const open = () => api.call(path, "open", path, flags, mode);
    return new NodeHandle(api, path, yield* taking(api.isSync, open));
  }

  read(into: Uint8Array, offset?: number): Steps<number> {
    return this.#transfer("read", into, offset);
  }
  write(bytes: Uint8Array, offset?: number): Steps<number> {
    return this.#transfer("write", bytes, offset);
  }
  truncate(length: number): Steps<void> {
    return this.#api.call(this.#path, "ftruncate", this.fd, length);
  }
  sync(): Steps<void> {
    return this.#api.call(this.#path, "fsync", this.fd);
  }
  status(): Status {
    return toStatus(callNow(this.#path, () => this.#api.fs.fstatSync(this.fd)));
  }
  twin(): Descriptor {
    return new NodeHandle(new NodeApi(!this.#api.isSync), this.#path, this.fd);
  }
  close(): void {
    if (!this.#api.isSync) release();
    callNow(this.#path, () => this.#api.fs.closeSync(this.fd));
  }

  #transfer(
    name: "read" | "write",
    bytes: Uint8Array,
    offset: number | null = null,
  ): Steps<number> {
    const { length } = bytes;
    return this.#api.call(this.#path, name, this.fd, bytes, 0, length, offset);
  }
}
