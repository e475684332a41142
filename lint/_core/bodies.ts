// Finds the generators that Ochre runs: the bodies of `fn` and `gen`.
import type TS from "typescript";
import type { Member, Types } from "./types.ts";

/** The `fn` or `gen` whose body is the function nearest around a node. */
export function runnerAround(node: TS.Node, types: Types): Member | undefined {
  const { ts } = types;
  const body = ts.findAncestor(node.parent, ts.isFunctionLike);
  const isGenerator = body &&
    (ts.isFunctionExpression(body) || ts.isFunctionDeclaration(body)) &&
    body.asteriskToken;
  if (!isGenerator) return undefined;
  const { name } = ts.isVariableDeclaration(body.parent) ? body.parent : body;
  const mentions = name && ts.isIdentifier(name) ? types.mentionsOf(name) : [];
  return [body, ...mentions]
    .map((argument) => methodGiven(argument, types))
    .find((method) => method?.name === "fn" || method?.name === "gen");
}

function methodGiven(argument: TS.Node, types: Types): Member | undefined {
  const { ts } = types;
  const { parent } = argument;
  if (ts.isParenthesizedExpression(parent)) return methodGiven(parent, types);
  return ts.isCallExpression(parent) && parent.arguments[0] === argument
    ? types.methodCalledBy(parent)
    : undefined;
}
