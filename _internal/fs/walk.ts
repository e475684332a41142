import { signalOf } from "../base/abort.ts";
import { checkFunction, checkLimit } from "../base/check.ts";
import { caught } from "../host/files/fault.ts";
import type { Files } from "../host/files/types.ts";
import {
  listFolder,
  type Part,
  partsOf,
  type Selector,
  type Walk,
} from "./folders.ts";
import { type Batch, type Batches, checkAbort, type StreamJob } from "./job.ts";
import type {
  DirEntry,
  ReadDirOptions,
  WalkOptions,
} from "./listing_options.ts";
import { ReadAhead } from "./read_ahead.ts";

const EVERYTHING: Selector = {
  accepts: () => true,
  enter: () => EVERYTHING,
  namesLink: () => false,
};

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
  const root = { path, depth: 0, selector, lineage };
  const stack: Part[] = [root];
  const ahead = files.isSync ? undefined : new ReadAhead(files, plan, stack);
  try {
    for (let part; (part = stack.at(-1));) {
      checkAbort(plan.signal, path);
      if (Array.isArray(part)) {
        stack.pop();
        // Each batch costs promises, but a signal is heeded only between them.
        if (ahead && !plan.signal) absorbNext(part, stack);
        if (part.length > 0) yield part;
      } else if (ahead) {
        yield* ahead.advance();
      } else {
        stack.pop();
        const parts = partsOf(
          part,
          yield* caught(listFolder(files, part)),
          plan,
        );
        for (const next of parts.reverse()) stack.push(next);
      }
    }
  } finally {
    if (ahead) yield* ahead.close();
  }
}

/** Moves into `batch` the batches that are on top of the stack. */
function absorbNext(batch: Batch<DirEntry>, stack: Part[]): void {
  for (let next; Array.isArray(next = stack.at(-1)); stack.pop()) {
    for (const item of next) batch.push(item);
  }
}
