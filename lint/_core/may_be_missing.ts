// The ways in which a value can be `undefined` although its type says not.
import type TS from "typescript";
import type { Types } from "./types.ts";

/** Whether a test for `undefined` makes sense, though the type has none. */
export function mayBeMissing(node: TS.Expression, types: Types): boolean {
  const { ts, checker } = types;
  if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node)) {
    return mayBeMissing(node.expression, types);
  }
  if (ts.isBinaryExpression(node)) return mayBeMissing(node.right, types);
  // An index may be out of range, and a cast may be hopeful.
  if (ts.isElementAccessExpression(node) || ts.isAssertionExpression(node)) {
    return true;
  }
  if (!hasStrictNulls(types)) {
    // Ochre's own functions give no `undefined` in place of a result.
    return !ts.isCallExpression(node) || ts.isOptionalChain(node) ||
      !types.isOchres(checker.getTypeAtLocation(node.expression).getSymbol());
  }
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) {
    return false;
  }

  const symbol = checker.getSymbolAtLocation(node);
  const isByIndex = ts.isPropertyAccessExpression(node) &&
    !ts.isPrivateIdentifier(node.name) &&
    !types.at(node.expression).every((it) => it.getProperty(node.name.text));
  if (!symbol || isByIndex) return true;
  // Narrowing does not see what a callback assigns.
  const declared = types.alternatives(checker.getTypeOfSymbol(symbol));
  const isObject = (type: TS.Type) =>
    types.kindOf(type) || types.isThenable(type);
  if (!declared.every(isObject)) return true;
  const declaration = symbol.valueDeclaration;
  return !!declaration && mayBeUnset(declaration, node, types);
}

/** Whether a declaration leaves its name without a value that is certain. */
function mayBeUnset(
  declaration: TS.Declaration,
  use: TS.Node,
  types: Types,
): boolean {
  const { ts, checker } = types;
  if (ts.isBindingElement(declaration)) {
    return ts.isArrayBindingPattern(declaration.parent) ||
      !checker.getTypeAtLocation(declaration.parent)
        .getProperty((declaration.propertyName ?? declaration.name).getText());
  }
  if (ts.isPropertyDeclaration(declaration)) {
    return declaration.exclamationToken !== undefined;
  }
  if (!ts.isVariableDeclaration(declaration)) return false;
  const { initializer, parent } = declaration;
  if (!initializer) return !ts.isForOfStatement(parent.parent);
  // Only backwards in one file, so that a cycle of definitions ends.
  const isEarlier = initializer.getSourceFile() === use.getSourceFile() &&
    initializer.end <= use.pos;
  return isEarlier && mayBeMissing(initializer, types);
}

/** Without `strictNullChecks`, `Result | undefined` is just `Result`. */
function hasStrictNulls({ ts, checker }: Types): boolean {
  return checker
    .getNullableType(checker.getStringType(), ts.TypeFlags.Undefined).isUnion();
}
