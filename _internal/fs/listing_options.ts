import type { WaitOptions } from "../base/abort.ts";
import type { FsKind } from "../host/files/types.ts";

/** Options for listing a folder. */
export interface ReadDirOptions extends WaitOptions {
  /**
   * `false` gives entries in the system's order, which is faster. By default
   * names are in code unit order, and what a folder holds comes right after it.
   */
  sort?: boolean | undefined;
}

/** Options for walking a tree. */
export interface WalkOptions extends ReadDirOptions {
  /** The greatest `depth` to give: 1 is the root's own entries. */
  maxDepth?: number | undefined;
  /** Takes each link for what it leads to, and enters linked folders. */
  followLinks?: boolean | undefined;
  /** Leaves out each entry that it accepts, with everything below it. */
  prune?: ((entry: DirEntry) => boolean) | undefined;
}

/** Options for finding entries by pattern. */
export interface GlobOptions extends WalkOptions {
  /**
   * By default, only a link that the pattern spells out is entered. `true`
   * follows every link, as a walk does, and `false` none.
   */
  followLinks?: boolean | undefined;
  /** Lets wildcards match names that start with a dot. */
  dot?: boolean | undefined;
  /** Leaves out what these patterns match, with everything below it. */
  exclude?: string | readonly string[] | undefined;
}

/** Something that was found in a folder. */
export interface DirEntry {
  /** The path of the root, followed by the way from there. */
  readonly path: string;
  /** The last part of the path. */
  readonly name: string;
  /** How far below the root it is: 1 for the root's own entries. */
  readonly depth: number;
  /** What it is. */
  readonly kind: FsKind;
}
