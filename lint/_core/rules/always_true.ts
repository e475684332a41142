import type TS from "typescript";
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

/** Whether a test for `undefined` makes sense, though the type has none. */
function mayBeMissing(node: TS.Expression, types: Types): boolean {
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
  if (!declaration) return false;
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
  const isEarlier = initializer.getSourceFile() === node.getSourceFile() &&
    initializer.end <= node.pos;
  return isEarlier && mayBeMissing(initializer, types);
}

/** Without `strictNullChecks`, `Result | undefined` is just `Result`. */
function hasStrictNulls({ ts, checker }: Types): boolean {
  return checker
    .getNullableType(checker.getStringType(), ts.TypeFlags.Undefined).isUnion();
}
