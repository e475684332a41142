import { runnerAround } from "../bodies.ts";
import type { Rule } from "./rule.ts";

export const forgottenStar: Rule = {
  name: "forgotten-star",
  description: "Finds `yield` for `yield*` in a `fn` or `gen` body",
  check(node, types) {
    const { ts } = types;
    if (!ts.isYieldExpression(node) || node.asteriskToken) return [];
    if (!node.expression || !runnerAround(node, types)) return [];
    const [type] = types.at(node.expression);
    const kind = types.kindOf(type);
    const isPromise = !kind && types.isThenable(type);
    // An effect, such as an IO, runs either way. Only its value has no type.
    const isHarmless = !kind && !isPromise &&
      ts.isExpressionStatement(node.parent);
    if (isHarmless) return [];
    const message = "`yield` without a star does not take the value out. " +
      `Write \`${isPromise ? "yield* await" : "yield*"}\`.`;
    return [{ at: node, message }];
  },
};
