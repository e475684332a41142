// Turns one folder of a walk into its items and its subfolders.
import { Ok } from "../../result.ts";
import { show } from "../base/show.ts";
import { caught, Fault } from "../host/files/fault.ts";
import { join, prefixOf } from "../host/files/paths.ts";
import { drive, type Steps, wait } from "../host/files/steps.ts";
import type { Child, Files, FsKind } from "../host/files/types.ts";
import { type Batch, failure } from "./job.ts";
import type { DirEntry, WalkOptions } from "./listing_options.ts";

/** Chooses among the entries of one folder. */
export interface Selector {
  /** `isFolder` holds for a link too, if it is named and leads to a folder. */
  accepts(entry: DirEntry, isFolder: boolean): boolean;
  /** The selector for what is in this folder, unless nothing there can pass. */
  enter(entry: DirEntry): Selector | undefined;
  /** Whether it takes the link of this name for a folder, if it leads to one. */
  namesLink(name: string): boolean;
}

/** A walk's options, checked. */
export interface Walk {
  operation: string;
  path: string;
  signal: AbortSignal | undefined;
  maxDepth: number;
  followLinks: boolean;
  sort: boolean;
  prune: WalkOptions["prune"];
}

/** A folder that the walk has found and will enter. */
export interface Folder {
  path: string;
  depth: number;
  selector: Selector;
  /** Known only when links are followed. */
  lineage: Lineage | undefined;
}

/** What a folder turns into: runs of items, and subfolders, in their order. */
export type Part = Batch<DirEntry> | Folder;

/** What was in a folder. */
export interface Listing {
  children: Child[];
  /** The folders and links that were followed, and where each leads. */
  targets: Map<Child, Lineage | Fault | undefined> | undefined;
}

/** The real paths of a folder and of those that the walk came through. */
interface Lineage {
  realPath: string;
  parent: Lineage | undefined;
}

/** Does all the I/O for a folder, and calls nothing of the user's. */
export function* listFolder(
  files: Files,
  { path, selector, lineage }: Folder,
  known?: Child[],
): Steps<Listing> {
  const children = known ?? (yield* files.readDir(path));
  let targets: Listing["targets"];
  for (const child of children) {
    const { name, kind } = child;
    if (lineage) {
      if (kind !== "Dir" && kind !== "Symlink") continue;
      const target = yield* caught(follow(files, path, lineage, child));
      if (target) (targets ??= new Map()).set(child, target);
    } else if (kind === "Symlink" && selector.namesLink(name)) {
      // There is no circle to fear: a pattern names only so many links.
      const target = yield* caught(kindBehind(files, join(path, name)));
      if (target instanceof Fault) (targets ??= new Map()).set(child, target);
      else if (target === "Dir") (targets ??= new Map()).set(child, undefined);
    }
  }
  return { children, targets };
}

/** Lists several folders at once, on an asynchronous host. */
export function* listFolders(
  files: Files,
  folders: Folder[],
): Steps<(Listing | Fault)[]> {
  const known = files.tryReadDirs
    ? yield* files.tryReadDirs(folders.map(({ path }) => path))
    : [];
  const listings = folders.map((folder, at) => {
    const children = known[at];
    return children && !folder.lineage && !children.some(isLink)
      ? { children, targets: undefined }
      : drive(caught(listFolder(files, folder, children)));
  });
  return yield* wait(Promise.all(listings));
}

export function partsOf(
  folder: Folder,
  listing: Listing | Fault,
  { operation, maxDepth, sort, prune }: Walk,
): Part[] {
  if (listing instanceof Fault) {
    // Without its root there is no walk to go on with.
    if (folder.depth === 0) throw listing;
    return [[failure(listing, { operation, path: folder.path })]];
  }
  const { children, targets } = listing;
  if (sort) children.sort((a, b) => a.name < b.name ? -1 : 1);
  const prefix = prefixOf(folder.path);
  const depth = folder.depth + 1;
  let batch: Batch<DirEntry> = [];
  const parts: Part[] = [batch];
  for (const child of children) {
    const { name, kind } = child;
    const path = prefix + name;
    const entry = { path, name, depth, kind };
    if (prune?.(entry)) continue;
    const isFolder = kind === "Dir" ||
      (!folder.lineage && targets !== undefined && targets.has(child));
    const isAccepted = folder.selector.accepts(entry, isFolder);
    const selector = isFolder && depth < maxDepth
      ? folder.selector.enter(entry)
      : undefined;
    if (!isAccepted && !selector) continue;
    const lineage = targets?.get(child);
    if (lineage instanceof Fault) {
      batch.push(failure(lineage, { operation, path }));
      continue;
    }
    if (isAccepted) batch.push(Ok(entry));
    if (!selector) continue;
    parts.push({ path, depth, selector, lineage });
    if (sort) parts.push(batch = []);
  }
  return parts;
}

function isLink({ kind }: Child): boolean {
  return kind === "Symlink";
}

/** Gives a link the kind of its target, and finds where a folder really is. */
function* follow(
  files: Files,
  folder: string,
  parent: Lineage,
  child: Child,
): Steps<Lineage | undefined> {
  const path = join(folder, child.name);
  let realPath = join(parent.realPath, child.name);
  if (child.kind === "Symlink") {
    child.kind = yield* kindBehind(files, path);
    if (child.kind !== "Dir") return undefined;
    realPath = yield* files.realPath(path);
  }
  for (let above: Lineage | undefined = parent; above; above = above.parent) {
    if (above.realPath === realPath) {
      throw new Fault("Loop", path, `it leads back to ${show(realPath)}`);
    }
  }
  return { realPath, parent };
}

/** The kind of what a link leads to. One that leads nowhere stays a link. */
function* kindBehind(files: Files, link: string): Steps<FsKind> {
  const target = yield* caught(files.stat(link));
  if (!(target instanceof Fault)) return target.kind;
  if (target.isAbsence) return "Symlink";
  throw target;
}
