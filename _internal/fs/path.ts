import { mismatch } from "../base/check.ts";
import {
  fromUrl,
  hasOwnName,
  isAbsolute,
  join,
  partsOf,
  split,
  trimEnd,
} from "../host/files/paths.ts";
import { currentDir, platform } from "../host/runtime.ts";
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

/** The name at the end of `path`, cut at the dot before its extension. */
export function splitName(path: string): { stem: string; extension?: string } {
  const { name } = split(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 && name !== ".."
    ? { stem: name.slice(0, dot), extension: name.slice(dot + 1) }
    : { stem: name };
}

export function withExtension(path: string, extension: string): string {
  const action = "change an extension";
  if (typeof extension !== "string" || /[\\/]/.test(extension)) {
    throw mismatch(action, "an extension with no separator in it", extension);
  }
  if (!hasOwnName(path)) {
    throw mismatch(action, "a path that ends in a name", path);
  }
  const bare = extension.replace(/^\./, "");
  const folder = path.slice(0, -split(path).name.length);
  const changed = folder + splitName(path).stem + (bare && `.${bare}`);
  if (hasOwnName(changed)) return changed;
  // Without its extension, "...zip" would be the folder above.
  throw mismatch(action, "a name that is more than dots without it", path);
}

/** `path` from a root, as far as the current folder is known. */
export function absolute(path: string): string {
  const start = isAbsolute(path) ? undefined : currentDir();
  return start === undefined ? path : join(start, path);
}

/** The way down from `dir` to `path`, if their text shows that there is one. */
export function relativePath(dir: string, path: string): string | undefined {
  if (dir === "" || path === "") return undefined;
  const [outer, inner] = [dir, path].map(anchored);
  const isWindows = platform() === "win32";
  const fold = (part = "") =>
    isWindows ? part.replaceAll("/", "\\").toUpperCase() : part;
  if (outer.length > inner.length) return undefined;
  if (outer.some((part, at) => fold(part) !== fold(inner[at]))) {
    return undefined;
  }
  const rest = inner.slice(outer.length);
  // After a link, `..` can lead anywhere. Windows ignores spaces that follow it.
  const up = isWindows ? /^\.\. *$/ : /^\.\.$/;
  if (rest.some((name) => up.test(name))) return undefined;
  return rest.join(isWindows ? "\\" : "/") || ".";
}

/** The root and the names of a path, from the current folder's if it has no root. */
function anchored(path: string): string[] {
  const [root, ...names] = partsOf(path);
  const start = root === "" ? currentDir() : undefined;
  if (start === undefined) return [root, ...names];
  // No link is in the current folder's path, so a `..` just after it is certain.
  const parts = partsOf(start);
  for (; names[0] === ".."; names.shift()) {
    if (parts.length > 1) parts.pop();
  }
  return [...parts, ...names];
}
