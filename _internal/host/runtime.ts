/** The runtimes that Ochre tells apart. `"other"` is a browser, for one. */
export type Runtime = "deno" | "bun" | "node" | "other";

interface Globals {
  navigator?: { userAgent?: string };
  process?: {
    platform?: string;
    versions?: Record<string, string | undefined>;
    getBuiltinModule?(id: string): unknown;
  };
}

// Read through `globalThis`, so that no runtime's types are needed to compile.
const globals = globalThis as Globals;

/** Which runtime this is. A `Deno` global proves nothing: shims define one. */
export function runtime(): Runtime {
  if (globals.navigator?.userAgent?.startsWith("Deno/")) return "deno";
  const versions = globals.process?.versions;
  if (versions?.deno) return "deno";
  if (versions?.bun) return "bun";
  return versions?.node ? "node" : "other";
}

/** The operating system as Node names it, such as `"linux"` or `"win32"`. */
export function platform(): string | undefined {
  return globals.process?.platform;
}

/**
 * A built-in module, loaded on first use and unseen by bundlers, or
 * `undefined` where there is none. The caller states its type:
 * `builtin<typeof import("node:os")>("node:os")`.
 */
export function builtin<Module>(id: `node:${string}`): Module | undefined {
  // The id decides the type, which only the caller knows.
  return globals.process?.getBuiltinModule?.(id) as Module | undefined;
}
