// Unlike `node:path`, nothing here drops a `..`: after a link, that would name
// another file. Nor does it need a module, so a `File` can be made anywhere.
import { builtin, platform } from "../runtime.ts";

interface Syntax {
  separator: string;
  /** The root at the start of a path, or nothing. */
  root: RegExp;
}

const POSIX: Syntax = { separator: "/", root: /^\/?/ };
const WINDOWS: Syntax = {
  separator: "\\",
  root: /^(?:[\\/]{2}[^\\/]+[\\/][^\\/]+|[a-z]:)?[\\/]?/i,
};

function syntax(): Syntax {
  return platform() === "win32" ? WINDOWS : POSIX;
}

function isSeparator(char: string | undefined): boolean {
  return char === "/" || char === syntax().separator;
}

function rootLength(path: string): number {
  // The pattern also matches nothing.
  return syntax().root.exec(path)![0].length;
}

/** Whether the path starts at a root or a drive. */
export function isAbsolute(path: string): boolean {
  return rootLength(path) > 0;
}

/** Drops the separators at the end, which would make a link be followed. */
export function trimEnd(path: string): string {
  let end = path.length;
  while (isSeparator(path[end - 1]) && end > rootLength(path)) end--;
  return path.slice(0, end);
}

/** What goes before a name to make the path of something in `dir`. */
export function prefixOf(dir: string): string {
  if (dir === ".") return "";
  // A bare drive stands for its current folder, which a separator would change.
  const isDrive = dir.endsWith(":") && rootLength(dir) === dir.length;
  return isDrive || isSeparator(dir.at(-1)) ? dir : dir + syntax().separator;
}

/** The path of `name` in `dir`. It is inside even if `name` looks absolute. */
export function join(dir: string, name: string): string {
  // An empty path stays invalid, rather than turn into the root or the folder.
  if (dir === "" || name === "") return "";
  let start = 0;
  while (isSeparator(name[start])) start++;
  return start === name.length ? "" : prefixOf(dir) + name.slice(start);
}

/** The folder that holds `path`, and its name there, which a root lacks. */
export function split(path: string): { parent: string; name: string } {
  const root = rootLength(path);
  let start = path.length;
  while (start > root && !isSeparator(path[start - 1])) start--;
  const parent = trimEnd(path.slice(0, start)) || (path && ".");
  return { parent, name: path.slice(start) };
}

/** The root, which may be empty, and then each name other than `.`. */
export function partsOf(path: string): string[] {
  const root = path.slice(0, rootLength(path));
  const names = path.slice(root.length).replaceAll(syntax().separator, "/")
    .split("/");
  // A share is the same root with or without a separator after it.
  const isShare = root.length > 3;
  return [
    isShare ? prefixOf(root) : root,
    ...names.filter((name) => name !== "" && name !== "."),
  ];
}

/** False for a root, and for a path that ends in `.` or `..`. */
export function hasOwnName(path: string): boolean {
  return !/^\.{0,2}$/.test(split(path).name);
}

/** The path that a `file:` URL names. Throws `TypeError` if it names none. */
export function fromUrl(url: URL): string {
  type Urls = { fileURLToPath(url: string): string };
  return builtin<Urls>("node:url")?.fileURLToPath(url.href) ??
    decodeURIComponent(url.pathname);
}

/** Sixteen hexadecimal digits that nobody can guess. */
export function randomName(): string {
  const uuid = crypto.randomUUID();
  return uuid.slice(0, 8) + uuid.slice(-8);
}
