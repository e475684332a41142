import { type FsFile, type Stream, toStatus } from "./deno_api.ts";
import { release } from "./descriptors.ts";
import { call, callNow } from "./fault.ts";
import type { Pending, Steps } from "./steps.ts";
import type { Descriptor, Status } from "./types.ts";

/** Reads and writes a file or a standard stream on Deno. */
export class DenoStream {
  protected readonly path: string;
  protected readonly isSync: boolean;
  readonly #stream: Stream;

  constructor(stream: Stream, path: string, isSync: boolean) {
    this.#stream = stream;
    this.path = path;
    this.isSync = isSync;
  }

  *read(into: Uint8Array): Steps<number> {
    const read = (): Pending<number | null> =>
      this.isSync ? this.#stream.readSync(into) : this.#stream.read(into);
    return (yield* call(this.path, read)) ?? 0;
  }
  write(bytes: Uint8Array): Steps<number> {
    const write = (): Pending<number> =>
      this.isSync ? this.#stream.writeSync(bytes) : this.#stream.write(bytes);
    return call(this.path, write);
  }
}

/** An open file on Deno. */
export class DenoHandle extends DenoStream implements Descriptor {
  readonly #file: FsFile;

  constructor(file: FsFile, path: string, isSync: boolean) {
    super(file, path, isSync);
    this.#file = file;
  }

  override read(into: Uint8Array, offset?: number): Steps<number> {
    if (offset !== undefined) this.#seek(offset);
    return super.read(into);
  }
  override write(bytes: Uint8Array, offset?: number): Steps<number> {
    if (offset !== undefined) this.#seek(offset);
    return super.write(bytes);
  }
  truncate(length: number): Steps<void> {
    const file = this.#file;
    const truncate = (): Pending<void> =>
      this.isSync ? file.truncateSync(length) : file.truncate(length);
    return call(this.path, truncate);
  }
  sync(): Steps<void> {
    const sync = (): Pending<void> =>
      this.isSync ? this.#file.syncSync() : this.#file.sync();
    return call(this.path, sync);
  }
  status(): Status {
    return toStatus(callNow(this.path, () => this.#file.statSync()));
  }
  tryLock(): boolean {
    return callNow(this.path, () => this.#file.tryLockSync(true));
  }
  twin(): Descriptor {
    return new DenoHandle(this.#file, this.path, !this.isSync);
  }
  close(): void {
    if (!this.isSync) release();
    callNow(this.path, () => this.#file.close());
  }

  #seek(offset: number): void {
    callNow(this.path, () => this.#file.seekSync(offset, 0));
  }
}
