// Asks Deno what each import of a project refers to.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { CannotCheck } from "./cannot_check.ts";
import type { Project } from "./projects.ts";

/** What we read of `deno info --json`. */
export interface Graph {
  modules: Module[];
  redirects: Record<string, string>;
  npmPackages?: Record<string, NpmPackage>;
}

export interface Module {
  specifier: string;
  kind?: string;
  error?: string;
  local?: string;
  mediaType?: string;
  npmPackage?: string;
  dependencies?: { specifier: string; code?: Edge; type?: Edge }[];
  /** The declarations of a JavaScript module. */
  typesDependency?: { dependency?: Edge };
}

export interface Edge {
  specifier?: string;
  error?: string;
}

export interface NpmPackage {
  name: string;
  version: string;
  dependencies: string[];
  registryUrl?: string;
  localPath?: string;
}

export function graphOf({ config, files }: Project, importMap?: string): Graph {
  // `deno info` takes one module, so we write one that imports all the files.
  const scratch = mkdtempSync(join(tmpdir(), "ochre-lint-"));
  try {
    const root = join(scratch, "root.ts");
    const urls = files.map((file) => JSON.stringify(pathToFileURL(file)));
    writeFileSync(root, urls.map((url) => `import ${url};\n`).join(""));
    const flags = [
      ...config.path ? ["--config", config.path] : [],
      ...importMap ? ["--import-map", resolve(importMap)] : [],
    ];
    const cwd = dirname(config.path ?? files[0]);
    return JSON.parse(deno(["info", "--json", ...flags, root], cwd));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

let globals: string | undefined;
let npmCache: string | undefined;

/** The declarations of `Deno`, `fetch` and the other globals. */
export function denoGlobals(): string {
  // They refer to each other as libraries that only Deno's compiler has.
  return globals ??= deno(["types"]).replace(/^\/\/\/ <reference .*/gm, "");
}

/** Where a package is. An older Deno does not say, so we look in its cache. */
export function folderOf(npm: NpmPackage): string {
  if (npm.localPath) return npm.localPath;
  const cache: string = npmCache ??=
    JSON.parse(deno(["info", "--json", "--no-config"])).npmCache;
  const registry = npm.registryUrl?.replace(/^\w+:\/\//, "").replace(":", "_");
  return join(cache, registry ?? "", npm.name, npm.version);
}

function deno(args: string[], cwd?: string): string {
  const program = "deno" in process.versions ? process.execPath : "deno";
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, NO_COLOR: "1" },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error) {
    throw new CannotCheck(
      `this is a Deno project, and \`deno\` did not start: ${error.message}`,
    );
  }
  if (status !== 0) {
    throw new CannotCheck(`\`deno ${args[0]}\` failed:\n${stderr.trim()}`);
  }
  return stdout;
}
