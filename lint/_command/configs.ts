// Reads deno.json and tsconfig.json.
import { dirname, posix } from "node:path";
import ts from "typescript";
import { CannotCheck, shown } from "./cannot_check.ts";

export interface Config {
  /** Whether Deno resolves the imports. If not, TypeScript does. */
  isDeno: boolean;
  path?: string;
  options: ts.CompilerOptions;
  /** The files that belong to the project. Without a configuration, all do. */
  files?: Set<string>;
}

/** The fields of deno.json that bear on what is checked. */
interface DenoJson {
  workspace?: unknown;
  vendor?: boolean;
  exclude?: string[];
  compilerOptions?: { lib?: string[] };
}

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];
export const SOURCE_EXTENSIONS = [
  ".ts",
  ".tsx",
  ".mts",
  ".cts",
  ".js",
  ".jsx",
  ".mjs",
  ".cjs",
];

/** How Deno reads code, whatever its `compilerOptions` say. */
const MODERN: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
};

const NO_INPUTS = [18002, 18003];

export function withoutConfig(isDeno: boolean): Config {
  const options = { ...MODERN, strict: true };
  return {
    isDeno,
    options: isDeno ? { ...options, lib: libsOf([]) } : options,
  };
}

export function readDenoConfig(path: string): Config {
  const dir = dirname(path);
  const layers = [...workspaceAbove(dir), { dir, json: readDenoJson(path) }];
  const { lib = [], ...written } = Object.assign(
    {},
    ...layers.map(({ json }) => json.compilerOptions),
  );
  // An option that only Deno knows is an error here, and is left out.
  const { options } = ts.convertCompilerOptionsFromJson(written, dir);
  const excluded = layers.flatMap(({ dir, json }) =>
    [...json.exclude ?? [], ...json.vendor ? ["vendor"] : []]
      .map((pattern) => posix.join(dir, pattern))
  );
  return {
    isDeno: true,
    path,
    options: { strict: true, ...options, ...MODERN, lib: libsOf(lib) },
    files: new Set(
      ts.sys.readDirectory(dir, SOURCE_EXTENSIONS, excluded, ["**/*"]),
    ),
  };
}

/** Deno's own libraries come from `deno types`. */
function libsOf(names: string[]): string[] {
  return ["esnext", ...names.filter((name) => /^dom/i.test(name))]
    .map((name) => `lib.${name.toLowerCase()}.d.ts`);
}

function workspaceAbove(member: string): { dir: string; json: DenoJson }[] {
  const dir = dirname(member);
  if (dir === member) return [];
  const json = DENO_CONFIGS.map((name) => posix.join(dir, name))
    .filter(ts.sys.fileExists).map(readDenoJson)
    .find(({ workspace }) => workspace);
  return json ? [{ dir, json }] : workspaceAbove(dir);
}

function readDenoJson(path: string): DenoJson {
  const { config, error } = ts.readConfigFile(path, ts.sys.readFile);
  return error ? refuse(path, error) : config;
}

/** A project, and then those that it has `references` to. */
export function readTsconfig(path: string, seen = new Set<string>()): Config[] {
  if (seen.has(path)) return [];
  seen.add(path);
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => refuse(path, error),
  });
  if (!parsed) throw new CannotCheck(`${shown(path)} cannot be read`);
  const error = ts.getConfigFileParsingDiagnostics(parsed)
    .find(({ code }) => !NO_INPUTS.includes(code) && !isUnknownOption(code));
  if (error) refuse(path, error);
  const { fileNames, projectReferences = [] } = parsed;
  const options = { ...defaultsFor(path), ...parsed.options };
  return [
    { isDeno: false, path, options, files: new Set(fileNames) },
    ...projectReferences.flatMap((reference) =>
      readTsconfig(ts.resolveProjectReferencePath(reference), seen)
    ),
  ];
}

/** TypeScript 6 changed these, and `npx` runs it whatever the project has. */
function defaultsFor(tsconfig: string): ts.CompilerOptions {
  if (parseInt(ts.version) < 6) return {};
  const { resolvedModule } = ts.resolveModuleName(
    "typescript",
    tsconfig,
    MODERN,
    ts.sys,
  );
  const isOlder = parseInt(resolvedModule?.packageId?.version ?? "6") < 6;
  return isOlder ? { strict: false, types: ["*"] } : {};
}

/** The project may be written for a newer TypeScript than ours. */
function isUnknownOption(code: number): boolean {
  return code === 5023 || code === 5025 || code === 6046;
}

function refuse(path: string, { messageText }: ts.Diagnostic): never {
  const reason = ts.flattenDiagnosticMessageText(messageText, " ");
  throw new CannotCheck(`${shown(path)}: ${reason}`);
}
