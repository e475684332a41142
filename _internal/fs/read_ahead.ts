import { caught, type Fault } from "../host/files/fault.ts";
import { drive, type Steps, wait } from "../host/files/steps.ts";
import type { Files } from "../host/files/types.ts";
import {
  type Folder,
  listFolder,
  type Listing,
  type Part,
  partsOf,
  type Walk,
} from "./folders.ts";

/** Each listing under way holds a descriptor. */
const MAX_UNDER_WAY = 64;
/** How many of the next folders may be listed, which bounds the memory. */
const WINDOW = 256;

interface Upcoming {
  folder: Folder;
  isBegun: boolean;
  parts: Part[] | undefined;
}

/**
 * Lists the folders of an asynchronous walk before their turn. One at a time,
 * most of a walk would be spent waiting for another thread to wake.
 */
export class ReadAhead {
  readonly #files: Files;
  readonly #walk: Walk;
  /** Every folder that is found and not yet entered, the next one last. */
  readonly #upcoming: Upcoming[] = [];
  /** Oldest first. */
  readonly #underWay: [Upcoming, Promise<Listing | Fault>][] = [];

  constructor(files: Files, walk: Walk, root: Folder) {
    this.#files = files;
    this.#walk = walk;
    this.#add(root);
  }

  /** The parts of the next folder in depth-first order. There must be one. */
  *next(): Steps<Part[]> {
    const wanted = this.#upcoming[this.#upcoming.length - 1];
    while (!wanted.parts) {
      // In bursts, because a thread that has run out of work is slow to wake.
      if (this.#underWay.length <= MAX_UNDER_WAY / 4) this.#beginMore();
      const [owner, listing] = this.#underWay[0];
      owner.parts = partsOf(owner.folder, yield* wait(listing), this.#walk);
      this.#underWay.shift();
      this.#addAfter(owner, owner.parts);
    }
    this.#upcoming.pop();
    return wanted.parts;
  }

  /** Waits for what is under way, so that no descriptor outlives the walk. */
  *close(): Steps<void> {
    for (const [, listing] of this.#underWay) yield listing;
  }

  #beginMore(): void {
    const upcoming = this.#upcoming;
    const stop = Math.max(upcoming.length - WINDOW, 0);
    for (let at = upcoming.length - 1; at >= stop; at--) {
      if (this.#underWay.length === MAX_UNDER_WAY) return;
      const next = upcoming[at];
      if (next.isBegun) continue;
      next.isBegun = true;
      const listing = drive(caught(listFolder(this.#files, next.folder)));
      this.#underWay.push([next, listing]);
    }
  }

  #addAfter(parent: Upcoming, parts: Part[]): void {
    if (parts.length === 1) return;
    const sooner = this.#upcoming.splice(this.#upcoming.lastIndexOf(parent));
    for (const part of parts.toReversed()) {
      if (!Array.isArray(part)) this.#add(part);
    }
    for (const each of sooner) this.#upcoming.push(each);
  }

  #add(folder: Folder): void {
    this.#upcoming.push({ folder, isBegun: false, parts: undefined });
  }
}
