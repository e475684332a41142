// The two rules about a value that nothing receives.
import type TS from "typescript";
import { runnerAround } from "../bodies.ts";
import { isNotLost } from "../not_lost.ts";
import type { Types } from "../types.ts";
import type { Rule } from "./rule.ts";

/** These remove the items at once, and only hand them over as a sequence. */
const EAGER = ["drain", "splice"];

export const droppedResult: Rule = {
  name: "dropped-result",
  description: "Finds a Result or an AsyncResult that nothing looks at",
  check: (node, types) =>
    droppedBy(node, types).flatMap((at) => {
      const message = describeLoss(at, types);
      return message && !isNotLost(at, types) ? [{ at, message }] : [];
    }),
};

export const sequenceNeverRun: Rule = {
  name: "sequence-never-run",
  description: "Finds an Iter or an AsyncIter that nothing consumes",
  check: (node, types) =>
    droppedBy(node, types).flatMap((at) => {
      const kind = types.at(at).map((type) => types.kindOf(type))
        .find((kind) => kind === "Iter" || kind === "AsyncIter");
      if (!kind || EAGER.includes(types.methodCalledBy(at)?.name ?? "")) {
        return [];
      }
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
  // `AsyncIter`'s takes a function that returns anything, so as to await it.
  if (types.methodCalledBy(callback.parent)?.name === "forEach") return true;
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
  if (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node)) {
    return within(node.expression);
  }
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
  if (!type) return undefined;

  const kind = types.kindOf(type);
  const lost = `This ${kind ?? "promise of a Result"} is dropped, ` +
    "and its error with it.";
  if (types.methodCalledBy(node.parent.parent)?.name === "forEach") {
    return `${lost} Write \`tryForEach\`, and handle what it gives.`;
  }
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
