// The ways in which a value can be `undefined` although its type says not.
import type TS from "typescript";
import { nodesIn, type Types } from "./types.ts";

/** Whether a test for `undefined` makes sense, though the type has none. */
export function mayBeMissing(value: TS.Expression, types: Types): boolean {
  // As a set, it ends a cycle of definitions.
  const traced = new Set([value]);
  for (const node of traced) {
    const sources = sourcesOf(node, types);
    if (sources === "unknown") return true;
    for (const source of sources) traced.add(source);
  }
  return false;
}

/** Where a value comes from. With none, it is certain to be there. */
type Sources = TS.Expression[] | "unknown";

function sourcesOf(node: TS.Expression, types: Types): Sources {
  const { ts } = types;
  if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node)) {
    return [node.expression];
  }
  if (ts.isBinaryExpression(node)) return [node.right];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  // An index may be out of range, and a cast may be hopeful.
  if (ts.isElementAccessExpression(node) || ts.isAssertionExpression(node)) {
    return "unknown";
  }
  if (ts.isCallExpression(node)) return returnedBy(node, types);
  if (!hasStrictNulls(types)) return "unknown";
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
    ? storedIn(node, types)
    : [];
}

function returnedBy(call: TS.CallExpression, types: Types): Sources {
  const { ts, checker } = types;
  // Ochre's own functions give no `undefined` in place of a result.
  const callee = checker.getTypeAtLocation(call.expression).getSymbol();
  if (types.isOchres(callee) && !ts.isOptionalChain(call)) return [];
  if (!hasStrictNulls(types)) return "unknown";

  const source = checker.getResolvedSignature(call)?.declaration;
  const body = source && "body" in source ? source.body : undefined;
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  return nodesIn(body).filter(ts.isReturnStatement)
    .filter((it) => ts.findAncestor(it, ts.isFunctionLike) === source)
    .flatMap(({ expression }) => expression ?? []);
}

function storedIn(
  node: TS.Identifier | TS.PropertyAccessExpression,
  types: Types,
): Sources {
  const { ts, checker } = types;
  const symbol = checker.getSymbolAtLocation(node);
  const isByIndex = ts.isPropertyAccessExpression(node) &&
    !ts.isPrivateIdentifier(node.name) &&
    !types.at(node.expression).every((it) => it.getProperty(node.name.text));
  if (!symbol || isByIndex) return "unknown";
  // Narrowing does not see what a callback assigns.
  const declared = types.alternatives(checker.getTypeOfSymbol(symbol));
  const isObject = (type: TS.Type) =>
    types.kindOf(type) || types.isThenable(type);
  if (!declared.every(isObject)) return "unknown";
  const declaration = symbol.valueDeclaration;
  return declaration ? givenTo(declaration, types) : [];
}

function givenTo(declaration: TS.Declaration, types: Types): Sources {
  const { ts, checker } = types;
  if (ts.isBindingElement(declaration)) {
    const { parent, propertyName, name } = declaration;
    const isByIndex = ts.isArrayBindingPattern(parent) ||
      !checker.getTypeAtLocation(parent)
        .getProperty((propertyName ?? name).getText());
    return isByIndex ? "unknown" : [];
  }
  if (ts.isPropertyDeclaration(declaration)) {
    return declaration.exclamationToken ? "unknown" : [];
  }
  if (ts.isPropertyAssignment(declaration)) return [declaration.initializer];
  if (!ts.isVariableDeclaration(declaration)) return [];
  const { initializer, name, parent } = declaration;
  if (!initializer) return ts.isForOfStatement(parent.parent) ? [] : "unknown";
  const mentions = ts.isIdentifier(name) ? types.mentionsOf(name) : [];
  return [initializer, ...mentions.flatMap((it) => types.assignedAt(it) ?? [])];
}

/** Without `strictNullChecks`, `Result | undefined` is just `Result`. */
function hasStrictNulls({ ts, checker }: Types): boolean {
  return checker
    .getNullableType(checker.getStringType(), ts.TypeFlags.Undefined).isUnion();
}
