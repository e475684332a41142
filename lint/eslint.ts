/**
 * The checker as an ESLint plugin. It needs typescript-eslint's parser, with
 * type information.
 *
 * ```js
 * import ochre from "@ochre/lint/eslint";
 * import tseslint from "typescript-eslint";
 *
 * export default [
 *   tseslint.configs.base,
 *   { languageOptions: { parserOptions: { projectService: true } } },
 *   ochre.configs.recommended,
 * ];
 * ```
 *
 * @module
 */
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type TS from "typescript";
import { check, type Finding, type Position, RULES } from "./_core/check.ts";
import { Types } from "./_core/types.ts";

/** A plugin in ESLint's flat format. */
export interface Plugin {
  /** What ESLint calls the plugin. */
  meta: { name: string };
  /** The rules, by name. */
  rules: Record<string, {
    meta: { type: "problem"; docs: { description: string }; schema: [] };
    create(context: unknown): Record<string, () => void>;
  }>;
  /** `recommended` makes every rule an error in TypeScript files. */
  configs: {
    recommended: {
      name: string;
      files: string[];
      plugins: Record<string, Omit<Plugin, "configs">>;
      rules: Record<string, "error">;
    };
  };
}

/** What the rules use of ESLint's context. */
interface Context {
  filename: string;
  sourceCode: {
    ast: object;
    parserServices?: {
      program?: TS.Program | null;
      esTreeNodeToTSNodeMap: { get(ast: object): TS.SourceFile };
    };
  };
  report(
    problem: { message: string; loc: { start: Position; end: Position } },
  ): void;
}

// An editor makes a new program and a new `ast` for each change.
const typesOf = new WeakMap<TS.Program, Types>();
const findingsOf = new WeakMap<object, Finding[]>();

/** Checks a file once for all the rules. */
function findingsIn({ filename, sourceCode }: Context): Finding[] {
  const { ast, parserServices } = sourceCode;
  if (!parserServices?.program) {
    throw new Error(
      `Cannot check ${filename}: there is no type information. Use ` +
        "typescript-eslint's parser, with `parserOptions.projectService`.",
    );
  }
  const { program, esTreeNodeToTSNodeMap } = parserServices;
  const file = esTreeNodeToTSNodeMap.get(ast);
  const types = typesOf.get(program) ??
    new Types(compilerOf(file, filename), program);
  typesOf.set(program, types);
  const findings = findingsOf.get(ast) ?? check(file, types);
  findingsOf.set(ast, findings);
  return findings;
}

/** The project's TypeScript, which the parser uses. Ours may be another. */
function compilerOf(file: TS.SourceFile, filename: string): typeof TS {
  for (const importer of [resolve(filename), import.meta.url]) {
    try {
      const ts: typeof TS = createRequire(importer)("typescript");
      if (ts.isSourceFile(file)) return ts;
    } catch {
      // There is none in that place, or it has no API.
    }
  }
  throw new Error(
    `Cannot check ${filename}: the TypeScript that parsed it was not found. ` +
      "Install `typescript` in the project.",
  );
}

function report(rule: string, context: Context): void {
  // ESLint takes columns from 0.
  const place = ({ line, column }: Position) => ({ line, column: column - 1 });
  for (const { message, start, end, ...found } of findingsIn(context)) {
    if (found.rule !== rule) continue;
    context.report({ message, loc: { start: place(start), end: place(end) } });
  }
}

/** The plugin, with its `recommended` configuration. */
const plugin: Plugin = {
  meta: { name: "@ochre/lint" },
  rules: Object.fromEntries(RULES.map(({ name, description }) => [name, {
    meta: { type: "problem", docs: { description }, schema: [] },
    create: (context: Context) => ({ Program: () => report(name, context) }),
  }])),
  configs: {
    recommended: {
      name: "ochre/recommended",
      files: ["**/*.{ts,tsx,mts,cts}"],
      plugins: {},
      rules: Object.fromEntries(
        RULES.map(({ name }) => [`ochre/${name}`, "error"]),
      ),
    },
  },
};
// ESLint refuses two different objects under one name.
plugin.configs.recommended.plugins.ochre = plugin;

export default plugin;
