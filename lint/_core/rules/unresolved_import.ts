import type TS from "typescript";
import { namesOchre } from "../origin.ts";
import type { Rule } from "./rule.ts";

// Without Ochre's types everything is `any`, and the other rules see nothing.
export const unresolvedImport: Rule = {
  name: "unresolved-import",
  description: "Finds an import of Ochre whose types cannot be found",
  check(node, types) {
    const { ts, checker } = types;
    if (!ts.isStringLiteralLike(node) || !namesOchre(node.text)) return [];
    if (!isImported(node, ts)) return [];
    if (types.isOchres(checker.getSymbolAtLocation(node))) return [];
    const message = `Cannot find the types of "${node.text}", ` +
      "so no result can be checked. Install it, or mend the configuration.";
    return [{ at: node, message }];
  },
};

function isImported({ parent }: TS.StringLiteralLike, ts: typeof TS): boolean {
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    (ts.isCallExpression(parent) &&
      parent.expression.kind === ts.SyntaxKind.ImportKeyword);
}
