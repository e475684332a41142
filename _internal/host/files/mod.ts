import { builtin, runtime } from "../runtime.ts";
import { DenoFiles } from "./deno.ts";
import { NodeFiles } from "./node.ts";
import type { Files } from "./types.ts";

let syncFiles: Files | undefined;
let asyncFiles: Files | undefined;

/** This runtime's file system, or `undefined` if it has none. */
export function hostFiles(isSync: boolean): Files | undefined {
  return isSync ? syncFiles ??= connect(true) : asyncFiles ??= connect(false);
}

function connect(isSync: boolean): Files | undefined {
  if (runtime() === "deno") return new DenoFiles(isSync);
  return builtin("node:fs") ? new NodeFiles(isSync) : undefined;
}
