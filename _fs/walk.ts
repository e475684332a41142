import { signalOf } from "../_abort.ts";
import { checkFunction, checkLimit } from "../_check.ts";
import { show } from "../_show.ts";
import { caught, Fault } from "../_host/files/fault.ts";
import { join, prefixOf } from "../_host/files/paths.ts";
import { drive, type Steps, wait } from "../_host/files/steps.ts";
import type { Child, Files } from "../_host/files/types.ts";
import { Ok } from "../result.ts";
import {
  type Batch,
  type Batches,
  checkAbort,
  failure,
  type StreamJob,
} from "./job.ts";
import type { DirEntry, ReadDirOptions, WalkOptions } from "./options.ts";

/** How many folders an asynchronous walk lists ahead of its consumer. */
const READ_AHEAD = 16;

/** Chooses among the entries of one folder. */
export interface Selector {
  accepts(entry: DirEntry): boolean;
  /** The selector for what is in this folder, unless nothing there can pass. */
  enter(entry: DirEntry): Selector | undefined;
}

interface Walk {
  operation: string;
  path: string;
  signal: AbortSignal | undefined;
  maxDepth: number;
  followLinks: boolean;
  sort: boolean;
  prune: WalkOptions["prune"];
}

/** A folder that is yet to be listed. */
interface Folder {
  path: string;
  depth: number;
  selector: Selector;
  /** Known only when links are followed. */
  lineage: Lineage | undefined;
  listing: Promise<Child[] | Fault> | undefined;
}

/** The real paths of a folder and of those that the walk came through. */
interface Lineage {
  realPath: string;
  parent: Lineage | undefined;
}

/** What a folder turns into: its items and its subfolders, in their order. */
type Part = Batch<DirEntry> | Folder;

const EVERYTHING: Selector = { accepts: () => true, enter: () => EVERYTHING };

export function list(
  path: string,
  options: ReadDirOptions | undefined,
): StreamJob<DirEntry> {
  const signal = signalOf(options, "read a folder");
  return walk("read", path, { signal, sort: options?.sort, maxDepth: 1 });
}

export function walk(
  operation: string,
  path: string,
  options: WalkOptions | undefined,
  selector: Selector = EVERYTHING,
): StreamJob<DirEntry> {
  const action = `${operation} a folder`;
  const signal = signalOf(options, action);
  const { maxDepth = Infinity, followLinks = false, sort = true, prune } =
    options ?? {};
  checkLimit(maxDepth, 0, action, "maxDepth");
  if (prune !== undefined) checkFunction(prune, action);
  const plan = { operation, path, signal, maxDepth, followLinks, sort, prune };
  return { ...plan, batches: (files) => entries(files, plan, selector) };
}

function* entries(
  files: Files,
  plan: Walk,
  selector: Selector,
): Batches<DirEntry> {
  const { path } = plan;
  if (plan.maxDepth === 0) return;
  const lineage = plan.followLinks
    ? { realPath: yield* files.realPath(path), parent: undefined }
    : undefined;
  const stack: Part[] = [
    { path, depth: 0, selector, lineage, listing: undefined },
  ];
  for (let part; (part = stack.pop());) {
    checkAbort(plan.signal, path);
    if (Array.isArray(part)) {
      yield part;
      continue;
    }
    const children = yield* (part.listing
      ? wait(part.listing)
      : caught(files.readDir(part.path)));
    if (children instanceof Fault) {
      yield [failure(children, { operation: plan.operation, path: part.path })];
      continue;
    }
    if (plan.sort) {
      children.sort(byName);
    }
    const targets = part.lineage &&
      (yield* follow(files, part.path, part.lineage, children));
    const parts = sift(part, children, targets, plan);
    while (parts.length > 0) {
      stack.push(parts.pop()!);
    }
    if (!files.isSync && !plan.sort) {
      readAhead(files, stack);
    }
  }
}

function sift(
  folder: Folder,
  children: Child[],
  targets: Map<Child, Lineage | Fault> | undefined,
  { operation, maxDepth, sort, prune }: Walk,
): Part[] {
  const prefix = prefixOf(folder.path);
  const depth = folder.depth + 1;
  let batch: Batch<DirEntry> = [];
  const parts: Part[] = [batch];
  for (const child of children) {
    const { name, kind } = child;
    const path = prefix + name;
    const entry = { path, name, depth, kind };
    if (prune?.(entry)) continue;
    const isAccepted = folder.selector.accepts(entry);
    const selector = kind === "Dir" && depth < maxDepth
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
    parts.push({ path, depth, selector, lineage, listing: undefined });
    if (sort) parts.push(batch = []);
  }
  return parts.filter((part) => !Array.isArray(part) || part.length > 0);
}

/** Gives each link the kind of its target, and finds where folders really are. */
function* follow(
  files: Files,
  folder: string,
  parent: Lineage,
  children: Child[],
): Steps<Map<Child, Lineage | Fault>> {
  const targets = new Map<Child, Lineage | Fault>();
  for (const child of children) {
    if (child.kind !== "Dir" && child.kind !== "Symlink") continue;
    const path = join(folder, child.name);
    const target = yield* caught(locate(files, path, parent, child));
    if (target) targets.set(child, target);
  }
  return targets;
}

function* locate(
  files: Files,
  path: string,
  parent: Lineage,
  child: Child,
): Steps<Lineage | undefined> {
  let realPath = join(parent.realPath, child.name);
  if (child.kind === "Symlink") {
    const target = yield* caught(files.stat(path));
    if (target instanceof Fault) {
      // A dangling link is an entry like any other.
      if (target.isAbsence) return undefined;
      throw target;
    }
    child.kind = target.kind;
    if (target.kind !== "Dir") return undefined;
    realPath = yield* files.realPath(path);
  }
  for (let above: Lineage | undefined = parent; above; above = above.parent) {
    if (above.realPath === realPath) {
      throw new Fault("Loop", path, `it leads back to ${show(realPath)}`);
    }
  }
  return { realPath, parent };
}

function readAhead(files: Files, stack: Part[]): void {
  for (const part of stack.slice(-READ_AHEAD).reverse()) {
    if (Array.isArray(part)) continue;
    part.listing ??= drive(caught(files.readDir(part.path)));
  }
}

function byName(a: Child, b: Child): number {
  return a.name < b.name ? -1 : 1;
}
