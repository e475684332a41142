import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import process from "node:process";
import {
  assertEquals,
  assertInstanceOf,
  assertStringIncludes,
} from "@std/assert";
import { Dir, File, FsError } from "@ochre/std";
import { isWindows, runtime } from "../support/runtime.ts";

export const isRoot = process.getuid?.() === 0;
export { isWindows };
export const isLinux = process.platform === "linux";

/** Wine says that it makes links, and makes none. Windows may refuse. */
export const hasLinks = !isWindows || canLink();

function canLink() {
  const path = join(tmpdir(), `ochre-${crypto.randomUUID()}`);
  try {
    fs.symlinkSync("nowhere", path);
    return fs.lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  } finally {
    fs.rmSync(path, { force: true });
  }
}

const below = (root, path) => relative(root, path).replaceAll(sep, "/");

/** A path with this system's separator for each slash. */
export const native = (path) => path.replaceAll("/", sep);

/** In a tree, stands for a symbolic link. */
export const link = (target) => ({ target: native(target) });

/** `tree`, without its links if this system cannot make them. */
export const plantable = (tree) =>
  Object.fromEntries(
    Object.entries(tree).filter(([_, { target }]) => hasLinks || !target),
  );

/** For a test of what Windows lacks: modes, named pipes, devices or a shell. */
export const posixOnly = { ignore: isWindows };

/** Makes a tree from `{ "a/b.txt": content, "empty/": "", l: link("a") }`. */
export function plant(root, tree) {
  for (const [name, content] of Object.entries(tree)) {
    const path = join(root, name);
    fs.mkdirSync(name.endsWith("/") ? path : dirname(path), {
      recursive: true,
    });
    if (content.target) fs.symlinkSync(content.target, path);
    else if (!name.endsWith("/")) fs.writeFileSync(path, content);
  }
}

/** The inverse of `plant`, by other means than those under test. */
export function survey(root, prefix = "") {
  const entries = fs.readdirSync(root, { withFileTypes: true });
  if (entries.length === 0 && prefix) return { [prefix]: "" };
  return Object.assign(
    {},
    ...entries.map((entry) => {
      const path = join(root, entry.name);
      const name = prefix + entry.name;
      if (entry.isDirectory()) return survey(path, `${name}/`);
      if (entry.isSymbolicLink()) {
        return { [name]: link(fs.readlinkSync(path)) };
      }
      return { [name]: entry.isFile() ? fs.readFileSync(path, "utf8") : "?" };
    }),
  );
}

/** Runs `body` on the path of a new temporary folder that holds `tree`. */
export async function withTree(tree, body, parent = tmpdir()) {
  const root = fs.realpathSync.native(fs.mkdtempSync(join(parent, "ochre-")));
  try {
    plant(root, tree);
    return await body(root);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

/** Makes `target.f(…)` call `target.fSync(…)`, where there is such a twin. */
function syncTwins(target) {
  return new Proxy(target, {
    get: (_, name) =>
      target[`${String(name)}Sync`]?.bind(target) ?? target[name],
  });
}

/**
 * Declares a test once for the async operations and once for their sync twins.
 * `body` awaits both kinds, and gets helpers that take paths inside `tree`.
 * It is skipped if the tree has links and this system cannot make them.
 */
export function testBoth(name, tree, body, { ignore = false } = {}) {
  ignore ||= !hasLinks && Object.values(tree).some(({ target }) => target);
  for (const isSync of [false, true]) {
    const twins = isSync ? syncTwins : (target) => target;
    const fn = () =>
      withTree(tree, (root) =>
        body({
          root,
          isSync,
          twins,
          at: (path) => join(root, path),
          file: (path) => twins(new File(native(`${root}/${path}`))),
          dir: (path = "") => twins(new Dir(native(`${root}/${path}`))),
          tree: () => survey(root),
          /** A stream of entries as relative paths, with errors as `Kind path`. */
          found: async (stream) =>
            (await stream.collect()).map((item) =>
              item.match({
                Ok: ({ path }) => below(root, path),
                Err: ({ kind, path }) => `${kind} ${below(root, path)}`,
              })
            ),
        }));
    Deno.test({ name: `${name} (${isSync ? "sync" : "async"})`, ignore, fn });
  }
}

/** Asserts an `FsError` of this kind whose message has all of `phrases`. */
export function assertFails(result, kind, ...phrases) {
  const error = result.unwrapErr();
  assertInstanceOf(error, FsError);
  assertEquals(error.kind, kind, error.message);
  for (const phrase of phrases) assertStringIncludes(error.message, phrase);
  return error;
}

export const modeOf = (path) => fs.statSync(path).mode & 0o7777;

/** What this system keeps of a mode. Windows has only a read-only flag. */
export const kept = (mode) => !isWindows ? mode : mode & 0o200 ? 0o666 : 0o444;

export const utf16le = (text) => Buffer.from(text, "utf16le");
export const utf16be = (text) => utf16le(text).swap16();

/** The object that holds the runtime's own file calls, for a test to patch. */
export const host = runtime === "deno"
  ? globalThis.Deno
  : process.getBuiltinModule("node:fs");

/** Runs `body` while `name` and its sync twin go through `around(run, args)`. */
export async function intercepting(owner, name, around, body) {
  const originals = [name, `${name}Sync`].map((key) => [key, owner[key]]);
  for (const [key, original] of originals) {
    owner[key] = function (...args) {
      return around((changed = args) => original.apply(this, changed), args);
    };
  }
  try {
    return await body();
  } finally {
    for (const [key, original] of originals) owner[key] = original;
  }
}

/** Runs `body` while each `"read"` or `"write"` moves at most `limit()` bytes. */
export function throttling(name, limit, body) {
  const owner = runtime === "deno" ? host.FsFile.prototype : host;
  return intercepting(owner, name, (run, args) => {
    const at = args.findIndex(ArrayBuffer.isView);
    const part = args[at].subarray(0, limit());
    const changed = args.with(at, part);
    // Node's `read` is also told the length.
    return run(args.length > 3 ? changed.with(3, part.length) : changed);
  }, body);
}

/** An error as the system would give it. */
export const systemError = (code) => Object.assign(new Error(code), { code });

/** A number that grows when descriptors are left open. */
export function openDescriptors() {
  if (!isWindows) return fs.readdirSync("/dev/fd").length;
  // The lowest that is free.
  const fd = fs.openSync(process.execPath);
  fs.closeSync(fd);
  return fd;
}

export const mkfifo = (path) => execFileSync("mkfifo", [path]);

/** Resolves when a child process next writes to stdout, and rejects if it ends. */
export function firstOutput({ stdout }) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error("The child ended without output"));
    if (stdout.readableEnded) return fail();
    stdout.once("end", fail).once("data", () => {
      stdout.off("end", fail);
      resolve();
    });
  });
}

/** Kills a child process outright, and waits until it is gone. */
export async function kill(child) {
  assertEquals(child.exitCode, null, "The child has ended by itself");
  const closed = once(child, "close");
  child.kill("SIGKILL");
  await closed;
}

/** Runs `body` while `owner[name]` is `value`, or is missing if that is undefined. */
export async function replacing(owner, name, value, body) {
  const original = Object.getOwnPropertyDescriptor(owner, name);
  if (value === undefined) delete owner[name];
  else Object.defineProperty(owner, name, { value, configurable: true });
  try {
    return await body();
  } finally {
    if (original) Object.defineProperty(owner, name, original);
    else delete owner[name];
  }
}

/** Runs `body` while the global `process.platform` says `name`. */
export function onPlatform(name, body) {
  const { configurable = true } =
    Object.getOwnPropertyDescriptor(process, "platform") ?? {};
  if (configurable) return replacing(process, "platform", name, body);
  // An older Deno has fixed it.
  const standIn = Object.create(process, { platform: { value: name } });
  return replacing(globalThis, "process", standIn, body);
}
