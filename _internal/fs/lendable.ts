import { offer } from "../host/files/descriptors.ts";
import { Fault } from "../host/files/fault.ts";
import type { Steps } from "../host/files/steps.ts";
import type { Descriptor, Files, Handle, Status } from "../host/files/types.ts";
import { isSameFile } from "./lookup.ts";

/**
 * A regular file that is open while other code runs, such as a stream's
 * consumer, which may need a descriptor of its own. If none can be had in any
 * other way, this one is closed between two calls and opened again later.
 */
export class Lendable implements Handle {
  readonly #files: Files;
  readonly #path: string;
  readonly #how: "read" | "update";
  /** The open file or, while it is closed, how to know it again. */
  #state: { file: Descriptor } | { status: Status };
  /** What closing it failed with, which may mean that data is lost. */
  #failure: unknown;
  #offset = 0;
  #hasReopened = false;
  #withdraw: (() => void) | undefined;

  /** Takes over `file`, which has just been opened at `path`. */
  constructor(
    files: Files,
    path: string,
    how: "read" | "update",
    file: Descriptor,
  ) {
    this.#files = files;
    this.#path = path;
    this.#how = how;
    this.#state = { file };
    this.#lend();
  }

  read(into: Uint8Array): Steps<number> {
    return this.#transfer("read", into);
  }
  write(bytes: Uint8Array): Steps<number> {
    return this.#transfer("write", bytes);
  }
  *sync(): Steps<void> {
    yield* (yield* this.#reclaim()).sync();
  }
  status(): Status {
    const state = this.#state;
    return "file" in state ? state.file.status() : state.status;
  }
  close(): void {
    this.#withdraw?.();
    if ("file" in this.#state) this.#state.file.close();
  }

  #lend(): void {
    this.#withdraw = offer(() => {
      try {
        const state = this.#state;
        this.#state = { status: this.status() };
        if ("file" in state) state.file.close();
      } catch (thrown) {
        this.#failure = thrown;
      }
    });
  }

  *#transfer(name: "read" | "write", bytes: Uint8Array): Steps<number> {
    const file = yield* this.#reclaim();
    const offset = this.#hasReopened ? this.#offset : undefined;
    const count = yield* file[name](bytes, offset);
    this.#offset += count;
    this.#lend();
    return count;
  }

  *#reclaim(): Steps<Descriptor> {
    this.#withdraw?.();
    if (this.#failure) throw this.#failure;
    const state = this.#state;
    if ("file" in state) return state.file;
    const file = yield* this.#files.open(this.#path, this.#how);
    this.#state = { file };
    this.#hasReopened = true;
    const now = file.status();
    // A new file may get the number of one that is gone.
    const isAsOld =
      now.birthtime?.getTime() === state.status.birthtime?.getTime();
    if (isSameFile(now, state.status) && isAsOld) return file;
    const reason = "it was replaced while it was closed, because this " +
      "process has too many files open";
    throw new Fault("Other", this.#path, reason);
  }
}
