// Has TypeScript read a project, and notes what became of each import.
import ts from "typescript";
import { denoGlobals, graphOf } from "./deno_graph.ts";
import type { Project } from "./projects.ts";
import {
  denoResolver,
  remoteFiles,
  type Resolution,
  typeScriptResolver,
} from "./resolvers.ts";

export interface Import extends Resolution {
  literal: ts.StringLiteralLike;
}

const DENO_GLOBALS = "deno://lib/globals.d.ts";

/** TypeScript's and Deno's libraries are parsed once for all projects. */
const libraries = new Map<string, ts.SourceFile | undefined>();

export function load(
  project: Project,
  importMap?: string,
): { program: ts.Program; imports: Import[] } {
  const { config, files } = project;
  const graph = config.isDeno ? graphOf(project, importMap) : undefined;
  const options = { ...config.options, allowJs: true, noEmit: true };
  if (graph) {
    const usesNode = graph.modules.some(({ kind }) => kind === "node");
    options.types = usesNode ? ["node"] : [];
  }

  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  shareLibraries(host);

  let resolve = typeScriptResolver(options);
  if (graph) {
    resolve = denoResolver(graph, resolve);
    const remote = remoteFiles(graph);
    host.readFile = (name) =>
      name === DENO_GLOBALS
        ? denoGlobals()
        : ts.sys.readFile(remote.get(name) ?? name);
  }

  const imports: Import[] = [];
  host.resolveModuleNameLiterals = (literals, importer, _, __, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, options);
      const resolution = resolve(literal.text, importer, mode);
      // The compiler adds imports of its own, such as JSX's runtime.
      if (literal.pos >= 0) imports.push({ ...resolution, literal });
      return { resolvedModule: resolution.resolvedModule };
    });

  // Any file of a tsconfig project may declare globals for the others.
  const context = graph ? [DENO_GLOBALS] : config.files ?? [];
  const rootNames = [...new Set([...files, ...context])];
  const program = ts.createProgram({ rootNames, options, host });
  return { program, imports };
}

function shareLibraries(host: ts.CompilerHost): void {
  const { getSourceFile } = host;
  const folder = `${host.getDefaultLibLocation?.()}/`;
  host.getSourceFile = (name, ...rest) => {
    if (name !== DENO_GLOBALS && !name.startsWith(folder)) {
      return getSourceFile(name, ...rest);
    }
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
    return libraries.get(name);
  };
}
