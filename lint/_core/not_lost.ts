// The ways in which a result can be thrown away with no error lost.
import type TS from "typescript";
import type { Types } from "./types.ts";

/** A callback or a TaskGroup has the error. */
const PASS_ON_THE_ERROR = ["inspectErr", "go"];
const ADD_NO_ERROR = ["finally", "inspect", "map"];
const HANDLE_ERRORS = ["orElse", "recover"];

/** Whether the error of a result is seen to, or stays where it can be. */
export function isNotLost(node: TS.Expression, types: Types): boolean {
  const { ts, checker } = types;
  if (ts.isAwaitExpression(node)) return isNotLost(node.expression, types);
  if (!ts.isCallExpression(node)) return isKept(node, types);

  const receiver = ts.isPropertyAccessExpression(node.expression)
    ? node.expression.expression
    : undefined;
  const method = types.methodCalledBy(node)?.name;
  if (method) {
    if (HANDLE_ERRORS.includes(method)) return cannotFail(node, types);
    if (!ADD_NO_ERROR.includes(method)) {
      return PASS_ON_THE_ERROR.includes(method);
    }
    return !!receiver && isNotLost(receiver, types);
  }
  // A function such as `Object.freeze`, which hands back what it is given.
  if (node.arguments.some((it) => isKept(it, types))) return true;
  if (!receiver) return false;
  switch (node.expression.getLastToken()?.getText()) {
    case "catch":
    case "finally":
      return ts.isIdentifier(receiver) ||
        ts.isPropertyAccessExpression(receiver);
    // These evict a result that was stored.
    case "pop":
    case "shift":
      return !ts.isAwaitExpression(node.parent) &&
        types.at(receiver).some((type) => checker.isArrayType(type));
    default:
      return false;
  }
}

/** Whether it names a result, or lists some, that other code reads too. */
function isKept(node: TS.Expression, types: Types): boolean {
  const { ts } = types;
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.length > 0 &&
      node.elements.every((it) => isKept(it, types));
  }
  if (!ts.isIdentifier(node)) return false;
  if (!types.at(node).some((type) => types.givesResult(type))) return false;
  const declaration = types.checker.getSymbolAtLocation(node)?.valueDeclaration;
  const ownName = ts.getNameOfDeclaration(declaration);
  return types.mentionsOf(node)
    .some((it) => it !== ownName && !types.assignedAt(it));
}

function cannotFail(node: TS.Expression, types: Types): boolean {
  const { ts, checker } = types;
  return types.at(node).flatMap((type) => types.awaited(type))
    .flatMap((type) => type.getProperty("error") ?? [])
    .every((it) => checker.getTypeOfSymbol(it).flags & ts.TypeFlags.Never);
}
