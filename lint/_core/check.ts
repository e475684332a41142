import type TS from "typescript";
import { alwaysTrue } from "./rules/always_true.ts";
import { droppedResult, sequenceNeverRun } from "./rules/dropped.ts";
import { forgottenStar } from "./rules/forgotten_star.ts";
import { resultsAsValues } from "./rules/results_as_values.ts";
import { unresolvedImport } from "./rules/unresolved_import.ts";
import type { Rule } from "./rules/rule.ts";
import { nodesIn, type Types } from "./types.ts";

export const RULES: readonly Rule[] = [
  droppedResult,
  alwaysTrue,
  forgottenStar,
  resultsAsValues,
  sequenceNeverRun,
  unresolvedImport,
];

/** A place in a file. Both numbers count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface Finding {
  rule: string;
  message: string;
  start: Position;
  end: Position;
}

const IGNORE_THIS_LINE = /\S.*\/[/*]\s*ochre-lint-ignore(?![\w-])/;
const IGNORE_NEXT_LINE = /^\s*\{?\/[/*]\s*ochre-lint-ignore(?![\w-])/;

/** What the rules find in a file, in the order of its text. */
export function check(file: TS.SourceFile, types: Types): Finding[] {
  const findings: Finding[] = [];
  for (const node of nodesIn(file)) {
    for (const rule of RULES) {
      for (const { at, message } of rule.check(node, types)) {
        const start = positionOf(file, at.getStart());
        if (isSilenced(file, start.line)) continue;
        const end = positionOf(file, at.getEnd());
        findings.push({ rule: rule.name, message, start, end });
      }
    }
  }
  return findings.sort(({ start: a }, { start: b }) =>
    a.line - b.line || a.column - b.column
  );
}

export function positionOf(file: TS.SourceFile, offset: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}

function isSilenced(file: TS.SourceFile, line: number): boolean {
  const starts = file.getLineStarts();
  const textOf = (line: number) =>
    file.text.slice(starts[line - 1], starts[line]);
  return IGNORE_THIS_LINE.test(textOf(line)) ||
    (line > 1 && IGNORE_NEXT_LINE.test(textOf(line - 1)));
}
