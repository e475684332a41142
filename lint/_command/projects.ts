// Turns the paths on the command line into files, by project.
import { realpathSync } from "node:fs";
import { dirname, posix } from "node:path";
import process from "node:process";
import ts from "typescript";
import { CannotCheck, shown } from "./cannot_check.ts";
import {
  type Config,
  DENO_CONFIGS,
  readDenoConfig,
  readTsconfig,
  SOURCE_EXTENSIONS,
  withoutConfig,
} from "./configs.ts";

/** The files to check under one configuration. */
export interface Project {
  config: Config;
  files: string[];
  /** Takes on a file that the compiler has read, if it is yet to be checked. */
  claim(file: string): boolean;
}

const IS_DENO = "deno" in process.versions;

/** In a folder that has both kinds, the runtime of the command decides. */
const CONFIG_NAMES = IS_DENO
  ? [...DENO_CONFIGS, "tsconfig.json", "jsconfig.json"]
  : ["tsconfig.json", "jsconfig.json", ...DENO_CONFIGS];

export function findProjects(paths: string[]): Project[] {
  const configsFor = configFinder();
  const filesOf = new Map<Config, Set<string>>();
  const roots = paths.map(absolute);
  for (const path of roots) {
    const found = sourcesAt(path).map((file) => {
      const configs = configsFor(dirname(file));
      const owner = configs.find(({ files }) => files?.has(file) ?? true);
      return { file, config: owner ?? configs[0], isIncluded: !!owner };
    });
    if (found.length === 0) {
      throw new CannotCheck(`no TypeScript or JavaScript in ${shown(path)}`);
    }
    // A path that its project leaves out altogether was named on purpose.
    const included = found.filter(({ isIncluded }) => isIncluded);
    for (const { file, config } of included.length > 0 ? included : found) {
      filesOf.set(config, (filesOf.get(config) ?? new Set()).add(file));
    }
  }
  const taken = new Set([...filesOf.values()].flatMap((files) => [...files]));
  const isWanted = (file: string) =>
    roots.some((root) => file.startsWith(posix.join(root, "/"))) &&
    isSource(file) && !file.includes("/node_modules/");
  return [...filesOf].map(([config, files]) => ({
    config,
    files: [...files],
    // A tsconfig.json may list only the entry points, or hidden folders.
    claim(file) {
      if (config.isDeno || taken.has(file) || !isWanted(file)) return false;
      if (/\.[cm]?jsx?$/.test(file) && !config.options.allowJs) return false;
      taken.add(file);
      return true;
    },
  }));
}

/** With forward slashes, as TypeScript has every path. */
function absolute(path: string): string {
  if (!ts.sys.fileExists(path) && !ts.sys.directoryExists(path)) {
    throw new CannotCheck(`no such file or folder: ${path}`);
  }
  const real = realpathSync(path);
  return process.platform === "win32" ? real.replaceAll("\\", "/") : real;
}

/** Below a folder, hidden files and `node_modules` are left out. */
function sourcesAt(path: string): string[] {
  const files = ts.sys.directoryExists(path)
    ? ts.sys.readDirectory(path, SOURCE_EXTENSIONS, undefined, ["**/*"])
    : [path];
  return files.filter(isSource);
}

function isSource(file: string): boolean {
  return SOURCE_EXTENSIONS.includes(posix.extname(file)) &&
    !/\.d\.[cm]?ts$/.test(file);
}

/** Finds the configuration nearest above a folder, and those it refers to. */
function configFinder(): (dir: string) => Config[] {
  const known = new Map<string, Config[]>();
  const none = [withoutConfig(IS_DENO)];

  function search(dir: string): Config[] {
    const name = CONFIG_NAMES.find((it) => ts.sys.fileExists(`${dir}/${it}`));
    if (name) {
      const path = posix.join(dir, name);
      return DENO_CONFIGS.includes(name)
        ? [readDenoConfig(path)]
        : readTsconfig(path);
    }
    const parent = dirname(dir);
    return parent === dir ? none : configsFor(parent);
  }

  function configsFor(dir: string): Config[] {
    const configs = known.get(dir) ?? search(dir);
    known.set(dir, configs);
    return configs;
  }
  return configsFor;
}
