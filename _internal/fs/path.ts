import { mismatch } from "../base/check.ts";
import { fromUrl, join, trimEnd } from "../host/files/paths.ts";
import type { PathLike } from "./options.ts";

/** The path that a caller means. Throws `TypeError` if it is not one. */
export function pathOf(given: PathLike): string {
  if (typeof given === "string") return trimEnd(given);
  if (given instanceof URL) {
    if (given.protocol === "file:") return trimEnd(fromUrl(given));
  } else if (typeof given?.path === "string") {
    if (!("parentPath" in given)) return trimEnd(given.path);
    throw new TypeError(
      "Cannot make a path: the path of a node:fs Dirent is that of its " +
        "folder; join its parentPath and its name",
    );
  }
  throw mismatch("make a path", "a string or a file: URL", given);
}

/** The path of `name` in the folder `dir`. */
export function childPath(dir: string, name: string): string {
  if (typeof name !== "string") throw mismatch("make a path", "a name", name);
  return join(dir, name);
}
