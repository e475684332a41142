// Finds the file behind an import, as TypeScript does or as Deno does.
import { posix, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { folderOf, type Graph, type Module } from "./deno_graph.ts";

/** The file, or else what the import stands for and why that failed. */
export interface Resolution {
  resolvedModule?: ts.ResolvedModuleFull | undefined;
  target?: string | undefined;
  reason?: string | undefined;
}

export type Resolver = (
  specifier: string,
  importer: string,
  mode?: ts.ResolutionMode,
) => Resolution;

const EXTENSION_OF: Record<string, string> = {
  TypeScript: ".ts",
  TSX: ".tsx",
  Mts: ".mts",
  Cts: ".cts",
  Dts: ".d.ts",
  Dmts: ".d.mts",
  Dcts: ".d.cts",
  JavaScript: ".js",
  JSX: ".jsx",
  Mjs: ".mjs",
  Cjs: ".cjs",
  Json: ".json",
};

/** Captures the name and the subpath, also after `npm:` and with a version. */
const PACKAGE = /^(?:npm:\/?)?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/;

export function typeScriptResolver(options: ts.CompilerOptions): Resolver {
  const cache = ts.createModuleResolutionCache(
    process.cwd(),
    (it) => it,
    options,
  );
  return (specifier, importer, mode) =>
    ts.resolveModuleName(
      specifier,
      importer,
      options,
      ts.sys,
      cache,
      undefined,
      mode,
    );
}

/** Where on disk each remote module is, by the name that the program has. */
export function remoteFiles({ modules }: Graph): Map<string, string> {
  return new Map(
    modules.flatMap((module) =>
      module.local && !module.specifier.startsWith("file:")
        ? [[fileNameOf(module), module.local]]
        : []
    ),
  );
}

/** Deno's graph ends at npm packages. Inside them, `fallback` takes over. */
export function denoResolver(graph: Graph, fallback: Resolver): Resolver {
  const { modules, redirects, npmPackages = {} } = graph;
  const byUrl = new Map(modules.map((it) => [it.specifier, it]));
  const byFile = new Map(modules.map((it) => [fileNameOf(it), it]));

  function moduleAt(url: string): Module | undefined {
    return byUrl.get(url) ??
      (url in redirects ? moduleAt(redirects[url]) : undefined);
  }

  function inPackage(id: string, subpath: string): Resolution {
    const npm = npmPackages[id];
    if (!npm) return {};
    const folder = slashed(folderOf(npm));
    const inside = `${folder}/package.json`;
    // A package with `exports` can import itself by name.
    const byName = fallback(npm.name + subpath, inside);
    const found = byName.resolvedModule ??
      fallback(folder + subpath, inside).resolvedModule;
    // This keeps TypeScript from reading the code of a package without types.
    return {
      resolvedModule: found && { ...found, isExternalLibraryImport: true },
    };
  }

  /** In Deno's cache, no `node_modules` leads to a package's dependencies. */
  function fromPackage(specifier: string, importer: string): Resolution {
    const [, name, subpath] = PACKAGE.exec(specifier) ?? [];
    const id = Object.values(npmPackages)
      .find((npm) => importer.startsWith(`${slashed(folderOf(npm))}/`))
      ?.dependencies.find((id) => npmPackages[id]?.name === name);
    return id ? inPackage(id, subpath) : {};
  }

  function toModule(url: string, importer: string): Resolution {
    const module = moduleAt(url);
    const typesUrl = module?.typesDependency?.dependency?.specifier;
    if (typesUrl && typesUrl !== url) return toModule(typesUrl, importer);
    if (!module || module.error) return { target: url, reason: module?.error };
    if (module.kind === "npm") {
      const [, name, subpath] = PACKAGE.exec(module.specifier) ?? [];
      const found = inPackage(module.npmPackage ?? "", subpath);
      return found.resolvedModule
        ? found
        : { ...fallback(name + subpath, importer), target: url };
    }
    // A file in `node_modules`, whose declarations may lie beside it.
    if (module.kind === "external" && url.startsWith("file:")) {
      return fallback(fileNameOf(module), importer);
    }
    const extension = EXTENSION_OF[module.mediaType ?? ""];
    return extension
      ? { resolvedModule: { resolvedFileName: fileNameOf(module), extension } }
      : {};
  }

  return (specifier, importer, mode) => {
    const { type, code } = byFile.get(importer)?.dependencies
      ?.find((it) => it.specifier === specifier) ?? {};
    const url = type?.specifier ?? code?.specifier;
    if (url) return toModule(url, importer);
    const reason = (type ?? code)?.error;
    if (reason) return { reason };
    const found = fallback(specifier, importer, mode);
    return found.resolvedModule ? found : fromPackage(specifier, importer);
  };
}

/** A remote module keeps its URL, which tells what package it is from. */
function fileNameOf({ specifier, mediaType = "" }: Module): string {
  if (specifier.startsWith("file:")) return slashed(fileURLToPath(specifier));
  // TypeScript goes by the extension, and Deno by the content type.
  const extension = EXTENSION_OF[mediaType] ?? "";
  return specifier.endsWith(extension) ? specifier : specifier + extension;
}

function slashed(path: string): string {
  return path.split(sep).join(posix.sep);
}
