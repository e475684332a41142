import type { Fault } from "../host/files/fault.ts";
import { drive, type Steps, wait } from "../host/files/steps.ts";
import type { Files } from "../host/files/types.ts";
import {
  type Folder,
  listFolders,
  type Listing,
  type Part,
  partsOf,
  type Walk,
} from "./folders.ts";

/** One burst is under way while the other is being used. */
const MAX_BURSTS = 2;
const BURST_SIZE = 128;
/** Where each listing holds a descriptor, how many all walks share. */
const MAX_DESCRIPTORS = 16;
/** How many of the next parts may be listed, which bounds the memory. */
const WINDOW = 256;

/** How many folders are being listed, by all walks together. */
let busy = 0;

interface Burst {
  /** In the order of the walk. */
  folders: Folder[];
  listings: Promise<(Listing | Fault)[]>;
}

/**
 * Lists the folders of an asynchronous walk before their turn, in bursts. One
 * at a time, most of a walk would be spent waiting for another thread to wake.
 */
export class ReadAhead {
  readonly #files: Files;
  readonly #walk: Walk;
  /** What is left of the walk, the next part last. */
  readonly #stack: Part[];
  /** Oldest first. */
  readonly #bursts: Burst[] = [];
  readonly #underWay = new Set<Folder>();

  constructor(files: Files, walk: Walk, stack: Part[]) {
    this.#files = files;
    this.#walk = walk;
    this.#stack = stack;
  }

  /** Replaces some folders on the stack by their parts. One must be on top. */
  *advance(): Steps<void> {
    while (this.#bursts.length < MAX_BURSTS) {
      const folders = this.#nextFolders();
      if (folders.length === 0) break;
      busy += folders.length;
      const listings = drive(listFolders(this.#files, folders))
        .finally(() => busy -= folders.length);
      this.#bursts.push({ folders, listings });
    }
    const listings = yield* wait(this.#bursts[0].listings);
    const [{ folders }] = this.#bursts.splice(0, 1);
    for (const folder of folders) this.#underWay.delete(folder);
    const parts = folders.map((it, n) => partsOf(it, listings[n], this.#walk));
    this.#replace(folders, parts);
  }

  /** Waits for what is under way, so that no descriptor outlives the walk. */
  *close(): Steps<void> {
    for (const { listings } of this.#bursts) yield listings;
  }

  #replace(folders: Folder[], parts: Part[][]): void {
    const stack = this.#stack;
    // Where order does not matter, no item has to wait for its turn.
    const ready: Part[] = [];
    let at = folders.length - 1;
    for (const part of stack.splice(stack.lastIndexOf(folders[at]))) {
      if (part !== folders[at]) {
        stack.push(part);
        continue;
      }
      for (const inner of parts[at--].reverse()) {
        (!this.#walk.sort && Array.isArray(inner) ? ready : stack).push(inner);
      }
    }
    stack.push(...ready);
  }

  #burstSize(): number {
    if (this.#files.tryReadDirs) return BURST_SIZE;
    const spare = Math.min(
      MAX_DESCRIPTORS - busy,
      MAX_DESCRIPTORS / MAX_BURSTS,
    );
    // No walk waits for another.
    return Math.max(spare, this.#bursts.length === 0 ? 1 : 0);
  }

  #nextFolders(): Folder[] {
    const size = this.#burstSize();
    const stack = this.#stack;
    const stop = Math.max(stack.length - WINDOW, 0);
    const folders: Folder[] = [];
    for (let at = stack.length - 1; at >= stop && folders.length < size; at--) {
      const part = stack[at];
      if (Array.isArray(part) || this.#underWay.has(part)) continue;
      folders.push(part);
    }
    for (const folder of folders) this.#underWay.add(folder);
    return folders;
  }
}
