import type TS from "typescript";
import type { Types } from "../types.ts";
import type { Rule } from "./rule.ts";

/** The methods that compare or print items, and what gives them the values. */
const WRAPPER_FOR = new Map([
  ["dedup", "throughOk"],
  ["unique", "throughOk"],
  ["sort", "throughOk"],
  ["contains", "tryProcess"],
  ["counts", "tryProcess"],
  ["join", "tryProcess"],
]);

export const resultsAsValues: Rule = {
  name: "results-as-values",
  description: "Finds a sequence of results that is used as one of values",
  check(node, types) {
    const { ts } = types;
    if (!ts.isCallExpression(node)) return [];
    if (!ts.isPropertyAccessExpression(node.expression)) return [];
    const { expression: receiver, name } = node.expression;
    const wrapper = WRAPPER_FOR.get(name.text);
    if (!wrapper) return [];
    if (!types.at(receiver).some((it) => isOfResults(it, types))) return [];
    const call = `${name.text}(${node.arguments.length > 0 ? "…" : ""})`;
    const message = `\`${name.text}\` sees the results here, not their ` +
      `values. Write \`.${wrapper}((values) => values.${call})\`.`;
    return [{ at: name, message }];
  },
};

function isOfResults(sequence: TS.Type, types: Types): boolean {
  const kind = types.kindOf(sequence);
  if (kind !== "Iter" && kind !== "AsyncIter") return false;
  // Unlike a type argument, this is there in a subtype or an intersection too.
  const collect = sequence.getProperty("collect");
  const signature = collect &&
    types.checker.getTypeOfSymbol(collect).getCallSignatures()
      .find(({ parameters }) => parameters.length === 0);
  const item = signature &&
    types.awaited(signature.getReturnType())[0].getNumberIndexType();
  return item !== undefined &&
    types.alternatives(item).every((it) => types.kindOf(it) === "Result");
}
