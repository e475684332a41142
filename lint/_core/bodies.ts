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
  return [body, ...mentionsOf(body, types)]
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

/** Where its own file refers to a function by name. */
function mentionsOf(
  body: TS.FunctionExpression | TS.FunctionDeclaration,
  { ts, checker }: Types,
): TS.Node[] {
  const { name } = ts.isVariableDeclaration(body.parent) ? body.parent : body;
  if (!name || !ts.isIdentifier(name)) return [];
  const symbol = checker.getSymbolAtLocation(name);
  const mentions: TS.Node[] = [];
  const visit = (node: TS.Node): void => {
    const isMention = ts.isIdentifier(node) && node.text === name.text &&
      checker.getSymbolAtLocation(node) === symbol;
    if (isMention) mentions.push(node);
    node.forEachChild(visit);
  };
  visit(body.getSourceFile());
  return mentions;
}
