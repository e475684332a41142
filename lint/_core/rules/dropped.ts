// The two rules about a value that nothing receives.
import type TS from "typescript";
import { runnerAround } from "../bodies.ts";
import type { Types } from "../types.ts";
import type { Rule } from "./rule.ts";

/** After these nothing is lost: a callback or a TaskGroup has the error. */
const PASS_ON_THE_ERROR = ["inspectErr", "go"];

/** These remove the items at once, and only hand them over as a sequence. */
const EAGER = ["drain", "splice"];

export const droppedResult: Rule = {
  name: "dropped-result",
  description: "Finds a Result or an AsyncResult that nothing looks at",
  check: (node, types) =>
    droppedBy(node, types).flatMap((at) => {
      const message = describeLoss(at, types);
      return message ? [{ at, message }] : [];
    }),
};

export const sequenceNeverRun: Rule = {
  name: "sequence-never-run",
  description: "Finds an Iter or an AsyncIter that nothing consumes",
  check: (node, types) =>
    droppedBy(node, types).flatMap((at) => {
      const kind = types.at(at).map((type) => types.kindOf(type))
        .find((kind) => kind === "Iter" || kind === "AsyncIter");
      if (!kind || callsOneOf(EAGER, at, types)) return [];
      const message = `This ${kind} is lazy, and nothing runs it. ` +
        "End it with `forEach` or `collect`, or loop over it.";
      return [{ at, message }];
    }),
};

/** The expressions whose values a statement or a callback throws away. */
function droppedBy(node: TS.Node, types: Types): TS.Expression[] {
  const { ts } = types;
  if (ts.isExpressionStatement(node)) return outcomesOf(node.expression, ts);
  return ts.isArrowFunction(node) && !ts.isBlock(node.body) &&
      isReturnIgnored(node, types)
    ? outcomesOf(node.body, ts)
    : [];
}

/** Whether a function is passed as one that returns `void`, as to `forEach`. */
function isReturnIgnored(callback: TS.ArrowFunction, types: Types): boolean {
  const { ts, checker } = types;
  const expected = checker.getContextualType(callback)?.getNonNullableType();
  const signatures = expected?.getCallSignatures() ?? [];
  return signatures.length > 0 &&
    signatures.every((it) => it.getReturnType().flags & ts.TypeFlags.Void);
}

/** The parts of an expression that may be its value, and are not stored. */
function outcomesOf(node: TS.Expression, ts: typeof TS): TS.Expression[] {
  const { SyntaxKind } = ts;
  const within = (...parts: TS.Expression[]) =>
    parts.flatMap((part) => outcomesOf(part, ts));
  if (ts.isParenthesizedExpression(node)) return within(node.expression);
  if (ts.isConditionalExpression(node)) {
    return within(node.whenTrue, node.whenFalse);
  }
  if (ts.isAwaitExpression(node)) {
    const parts = within(node.expression);
    return parts[0] === node.expression ? [node] : parts;
  }
  if (!ts.isBinaryExpression(node)) return [node];
  switch (node.operatorToken.kind) {
    case SyntaxKind.CommaToken:
      return within(node.left, node.right);
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken:
      return within(node.right);
    default:
      return [];
  }
}

function describeLoss(node: TS.Expression, types: Types): string | undefined {
  const { ts } = types;
  const operand = ts.isAwaitExpression(node) ? node.expression : node;
  if (isPromiseAllOfResults(operand, types)) {
    return "These results are dropped, and their errors with them. " +
      "Write `AsyncResult.all`, and handle what it gives.";
  }
  const type = types.at(operand).find((type) => types.givesResult(type));
  if (!type || callsOneOf(PASS_ON_THE_ERROR, node, types)) return undefined;
  if (watchesKeptPromise(operand, ts)) return undefined;

  const kind = types.kindOf(type);
  const lost = `This ${kind ?? "promise of a Result"} is dropped, ` +
    "and its error with it.";
  const runner = runnerAround(node, types)?.owner;
  if (runner === "AsyncResultFunctions") {
    if (!kind) return `${lost} Write \`yield* await\` before it.`;
    const place = node === operand ? "before it" : "in place of `await`";
    return `${lost} Write \`yield*\` ${place}.`;
  }
  if (
    kind === "Result" && (runner === "ResultFunctions" || runner === "Task")
  ) {
    return `${lost} Write \`yield*\` before it.`;
  }
  return `${lost} Handle it, return it, or write \`void\` before it.`;
}

function isPromiseAllOfResults(node: TS.Expression, types: Types): boolean {
  return types.ts.isCallExpression(node) &&
    node.expression.getText() === "Promise.all" &&
    types.at(node).flatMap((promise) => types.awaited(promise))
      .flatMap((array) => array.getNumberIndexType() ?? [])
      .some((item) => types.givesResult(item));
}

/** After `kept.catch(…)` or `kept.finally(…)`, `kept` still has the result. */
function watchesKeptPromise(node: TS.Expression, ts: typeof TS): boolean {
  if (!ts.isCallExpression(node)) return false;
  if (!ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: promise, name } = node.expression;
  return (name.text === "catch" || name.text === "finally") &&
    (ts.isIdentifier(promise) || ts.isPropertyAccessExpression(promise));
}

function callsOneOf(
  names: string[],
  node: TS.Expression,
  types: Types,
): boolean {
  const call = types.ts.isAwaitExpression(node) ? node.expression : node;
  const method = types.methodCalledBy(call);
  return method !== undefined && names.includes(method.name);
}
