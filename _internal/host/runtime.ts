/** The runtimes that Ochre tells apart. `"other"` is a browser, for one. */
export type Runtime = "deno" | "bun" | "node" | "other";

interface Globals {
  navigator?: { userAgent?: string };
  process?: {
    platform?: string;
    versions?: Record<string, string | undefined>;
    cwd?(): string;
    getBuiltinModule?(id: string): unknown;
  };
}

/**
 * The global object, as the type that the caller states, so that no runtime's
 * types are needed to compile.
 */
export function realGlobal<T>(): T {
  // dnt puts a proxy with its shims in the place of `globalThis`, but leaves
  // this property alone.
  return globalThis.globalThis as T;
}

/** Which runtime this is. A `Deno` global proves nothing: shims define one. */
export function runtime(): Runtime {
  const globals = realGlobal<Globals>();
  if (globals.navigator?.userAgent?.startsWith("Deno/")) return "deno";
  const versions = globals.process?.versions;
  if (versions?.deno) return "deno";
  if (versions?.bun) return "bun";
  return versions?.node ? "node" : "other";
}

/** The operating system as Node names it, such as `"linux"` or `"win32"`. */
export function platform(): string | undefined {
  return realGlobal<Globals>().process?.platform;
}

/** The folder that relative paths start from, if the runtime will tell. */
export function currentDir(): string | undefined {
  try {
    return realGlobal<Globals>().process?.cwd?.();
  } catch {
    // It has been removed, or looking takes a permission.
    return undefined;
  }
}

/**
 * A built-in module, loaded on first use and unseen by bundlers, or
 * `undefined` where there is none. The caller states its type:
 * `builtin<typeof import("node:os")>("node:os")`.
 */
export function builtin<Module>(id: `node:${string}`): Module | undefined {
  const { process } = realGlobal<Globals>();
  // The id decides the type, which only the caller knows.
  return process?.getBuiltinModule?.(id) as Module | undefined;
}
