// Writes api.txt, the listing of the public API, from the declarations in dist/.
import { writeFileSync } from "node:fs";
import { relative } from "node:path";
import ts from "typescript";
import { config, pathOf } from "./_project.ts";

const HEADER =
  `// The public API of ${config.name}, written by \`deno task api\`.
// A line that changes or goes may break a user's code.`;

const printer = ts.createPrinter({
  removeComments: true,
  newLine: ts.NewLineKind.LineFeed,
});

/** Lists what each subpath exports, given a folder of built declarations. */
export function listApi(dist: string): string {
  const entries = Object.entries(config.exports).map(([subpath, file]) => ({
    specifier: config.name + subpath.slice(1),
    path: `${dist}/${file.replace(/\.ts$/, ".d.cts")}`,
  }));
  const program = ts.createProgram(entries.map(({ path }) => path), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const listed = new Set<ts.Symbol>();
  const mentioned = new Set<ts.Symbol>();

  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : symbol;

  const isOurs = (node: ts.Node) =>
    !relative(dist, node.getSourceFile().fileName).startsWith("..");

  function listExports(module: ts.Symbol): string[] {
    return checker.getExportsOfModule(module).toSorted(byName).map((alias) => {
      const symbol = resolve(alias);
      if (alias.name.startsWith("_") || symbol.declarations?.some(isInternal)) {
        throw new Error(`Cannot list the API: ${alias.name} is private`);
      }
      return describe(alias.name, symbol);
    });
  }

  function describe(name: string, symbol: ts.Symbol): string {
    const isRepeated = listed.has(symbol);
    listed.add(symbol);
    if (isRepeated) return `export { ${name} }; // as above`;
    if (symbol.declarations?.some(ts.isSourceFile)) {
      const members = listExports(symbol).join("\n").replace(/^/gm, "    ");
      return `namespace ${name} {\n${members}\n}`;
    }
    const text = (symbol.declarations ?? []).map(print).join("\n");
    return name === symbol.name ? text : `// as ${name}:\n${text}`;
  }

  function print(declaration: ts.Declaration): string {
    const visit = (node: ts.Node): ts.Node | undefined => {
      if (isHiddenMember(node)) return undefined;
      if (ts.isIdentifier(node)) noteMention(node);
      // The file that a type is in is no part of the API.
      if (ts.isImportTypeNode(node) && node.qualifier && !node.isTypeOf) {
        return visitChildren(
          ts.factory.createTypeReferenceNode(
            node.qualifier,
            node.typeArguments,
          ),
        );
      }
      const visited = visitChildren(node);
      return ts.isTupleTypeNode(node)
        ? ts.setEmitFlags(visited, ts.EmitFlags.SingleLine)
        : visited;
    };
    const visitChildren = (node: ts.Node) =>
      ts.visitEachChild(node, visit, undefined);
    const text = printer.printNode(
      ts.EmitHint.Unspecified,
      visitChildren(declaration),
      declaration.getSourceFile(),
    );
    return ts.isVariableDeclaration(declaration)
      ? `const ${text};`
      : text.replace(/^(export )?(declare )?/, "");
  }

  function noteMention(name: ts.Identifier): void {
    const found = checker.getSymbolAtLocation(name);
    const symbol = found && resolve(found);
    if (symbol?.declarations?.some((it) => isOurs(it) && isTopLevel(it))) {
      mentioned.add(symbol);
    }
  }

  // The root comes last, so that each name is listed under its own subpath.
  const sections = [...entries.slice(1), entries[0]].map((entry) => {
    const file = program.getSourceFile(entry.path);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`Cannot list the API: no ${entry.path}`);
    const lines = entry.specifier === config.name
      ? checker.getExportsOfModule(module).toSorted(byName)
        .map(({ name }) => `export { ${name} };`)
      : listExports(module);
    return [`// ==== ${entry.specifier}`, ...lines].join("\n");
  });

  // Users cannot name these, but a change to one changes a signature.
  const unnamed = [];
  for (const symbol of mentioned) {
    if (listed.has(symbol)) continue;
    unnamed.push({ name: symbol.name, text: describe(symbol.name, symbol) });
  }
  const rest = unnamed.sort(byName).map(({ text }) => text);
  sections.push(["// ==== in signatures, not exported", ...rest].join("\n"));

  return [HEADER, ...sections].join("\n\n") + "\n";
}

function isTopLevel(declaration: ts.Declaration): boolean {
  return ts.isVariableDeclaration(declaration) ||
    declaration.parent !== undefined && ts.isSourceFile(declaration.parent);
}

/** Whether it is a member that only the library can reach. */
function isHiddenMember(node: ts.Node): boolean {
  if (!ts.isClassElement(node) && !ts.isTypeElement(node)) return false;
  // A constructor has no name, and that it is private is part of the API.
  if (!node.name) return false;
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier;
  return ts.isPrivateIdentifier(node.name) ||
    (ts.getCombinedModifierFlags(node) & hidden) !== 0 ||
    ts.isComputedPropertyName(node.name) && isInternal(node);
}

function isInternal(node: ts.Node): boolean {
  return ts.getJSDocTags(node).some((tag) => tag.tagName.text === "internal");
}

function byName(a: { name: string }, b: { name: string }): number {
  return Number(a.name > b.name) - Number(a.name < b.name);
}

if (import.meta.main) writeFileSync(pathOf("api.txt"), listApi(pathOf("dist")));
