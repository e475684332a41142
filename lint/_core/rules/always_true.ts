import type TS from "typescript";
import { mayBeMissing } from "../may_be_missing.ts";
import type { Kind, Types } from "../types.ts";
import type { Rule } from "./rule.ts";

const ADVICE: Partial<Record<Kind, string>> = {
  Option: "An Option is always true, even `None`. " +
    "Test `.isSome()`, or take its value out.",
  Result: "A Result is always true, even an `Err`. " +
    "Test `.isOk()`, or take its value out.",
  AsyncResult: "An AsyncResult is always true. " +
    "Await it, then test `.isOk()` or take its value out.",
};

const TAKE_A_TEST = /^(filter|some|every|find(Last)?(Index)?)$/;

export const alwaysTrue: Rule = {
  name: "always-true",
  description: "Finds an Option, a Result or a promised answer as a condition",
  check(node, types) {
    const condition = conditionOf(node, types);
    if (!condition) return [];
    return testedIn(condition, types.ts).flatMap((at) => {
      const message = describe(at, types);
      return message && !mayBeMissing(at, types) ? [{ at, message }] : [];
    });
  },
};

/** The expression that a node takes as true or false. */
function conditionOf(node: TS.Node, types: Types): TS.Expression | undefined {
  const { ts } = types;
  if (
    ts.isIfStatement(node) || ts.isWhileStatement(node) ||
    ts.isDoStatement(node)
  ) return node.expression;
  if (ts.isForStatement(node) || ts.isConditionalExpression(node)) {
    return node.condition;
  }
  if (ts.isPrefixUnaryExpression(node)) {
    const isNot = node.operator === ts.SyntaxKind.ExclamationToken;
    return isNot ? node.operand : undefined;
  }
  if (ts.isCallExpression(node)) {
    return assertsTruth(node, types) ? node.arguments[0] : undefined;
  }
  if (ts.isArrowFunction(node) && !ts.isBlock(node.body)) {
    return isTestOfArray(node, types) ? node.body : undefined;
  }
  return isAndOr(node, ts) ? node.left : undefined;
}

/** Whether a function is the test in a call like `array.filter(test)`. */
function isTestOfArray({ parent }: TS.ArrowFunction, types: Types): boolean {
  const { ts, checker } = types;
  if (!ts.isCallExpression(parent)) return false;
  if (!ts.isPropertyAccessExpression(parent.expression)) return false;
  const { expression: receiver, name } = parent.expression;
  return TAKE_A_TEST.test(name.text) &&
    types.at(receiver).some((type) => checker.isArrayType(type));
}

/** Whether a call is like `assert(condition)`. */
function assertsTruth(call: TS.CallExpression, types: Types): boolean {
  const { ts, checker } = types;
  if (!ts.isExpressionStatement(call.parent)) return false;
  const signature = checker.getResolvedSignature(call);
  const claim = signature && checker.getTypePredicateOfSignature(signature);
  return claim?.kind === ts.TypePredicateKind.AssertsIdentifier &&
    claim.parameterIndex === 0 && !claim.type;
}

function isAndOr(node: TS.Node, ts: typeof TS): node is TS.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind === ts.SyntaxKind.AmpersandAmpersandToken ||
    kind === ts.SyntaxKind.BarBarToken;
}

/** The left of `&&` or `||` is left out: it is the condition of that node. */
function testedIn(node: TS.Expression, ts: typeof TS): TS.Expression[] {
  if (ts.isParenthesizedExpression(node)) return testedIn(node.expression, ts);
  if (ts.isConditionalExpression(node)) {
    return [node.whenTrue, node.whenFalse].flatMap((it) => testedIn(it, ts));
  }
  return isAndOr(node, ts) ? testedIn(node.right, ts) : [node];
}

function describe(node: TS.Expression, types: Types): string | undefined {
  const alternatives = types.at(node);
  const advice = alternatives.map((type) => {
    const kind = types.kindOf(type);
    if (kind) return ADVICE[kind];
    return types.givesResult(type) && types.isThenable(type)
      ? "A promise is always true. Await it, then test `.isOk()`."
      : undefined;
  });
  if (advice.every(Boolean)) return advice[0];

  // `undefined`, as from `pending?.isOk()`, does not make the rest an answer.
  if (!alternatives.some((type) => types.isThenable(type))) return undefined;
  const method = types.methodCalledBy(initializerOf(node, types) ?? node);
  const isAnswer = method && alternatives.flatMap((it) => types.awaited(it))
    .some((type) => type.flags & types.ts.TypeFlags.BooleanLiteral);
  return isAnswer
    ? `\`${method.name}\` gives a promise here, which is always true. ` +
      "Write `await` before the call."
    : undefined;
}

/** What a constant was set to. */
function initializerOf(
  node: TS.Expression,
  { ts, checker }: Types,
): TS.Expression | undefined {
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  return declaration && ts.isVariableDeclaration(declaration) &&
      declaration.parent.flags & ts.NodeFlags.Const
    ? declaration.initializer
    : undefined;
}
