// Some patterns mean one thing to bash, and another to picomatch, which takes
// parts of them for a regular expression. People delete what an exclusion lets
// through, so it leaves out what either reading matches.
import { parse, refusal, splitAt, textOf } from "./glob_syntax.ts";

/** An escape, or a class, which may have escapes in it. */
const ESCAPE_OR_CLASS = /\\.|\[(?:\[:\w+:\]|\\.|[^\\\]])+\]/gs;

/** An escape, or a class, braces or a group with a quantifier after it. */
const QUANTIFIED =
  /\\.|(\[(?:\[:\w+:\]|\\.|[^\\\]])+\]|\{[^{}]*\}(?=\+)|[?*+@!]?\([^()]*\))(\+|(?<=\))\?)(?!\()/gs;

const SHORTHANDS: Record<string, string | undefined> = {
  "\\d": "0-9",
  "\\s": "[:space:]",
  "\\w": "0-9A-Za-z_",
};

/** The patterns that an exclusion stands for, of which it is the first. */
export function readingsOf(exclusion: string): string[] {
  const text = exclusion
    .replace(ESCAPE_OR_CLASS, withoutShorthands)
    .replace(/\\.|(?<![?*+@!])\(\?:/gs, (it) => it === "(?:" ? "@(" : it)
    .replace(QUANTIFIED, asGroup)
    // In a group, `**` spans folders if there is a slash beside it.
    .replace(/(?<=[(|])\*\*(?=[|)]\/|\|)/g, "**/*");
  const readings = splitAt("|", parse(text)).map(textOf)
    .map((choice) => choice.replace(/^(?:\.\/)*\*\*(?=[.@])/, "**/*"));
  return [...new Set([exclusion, ...readings])];
}

/** Throws for `(?!a)` and its like, which would quietly match something else. */
export function checkLookarounds(pattern: string): void {
  const signs = pattern.replace(ESCAPE_OR_CLASS, "a");
  if (/(?<![?*+@!])\(\?<?[=!](?!\()/.test(signs)) {
    throw refusal(
      "a pattern cannot look around (to negate, use !(…))",
      pattern,
    );
  }
}

function withoutShorthands(token: string): string {
  // As in `[\\/]`, a separator on any platform.
  if (/^\[\\*\/\\*\]$/.test(token)) return "/";
  const spelled = token.replace(/\\./gs, (it) => SHORTHANDS[it] ?? it);
  return SHORTHANDS[token] ? `[${spelled}]` : spelled;
}

function asGroup(match: string, operand?: string, quantifier?: string): string {
  if (operand === undefined) return match;
  if (operand[0] === "(") return quantifier + operand;
  const choices = /^\{.*,/s.test(operand)
    ? operand.slice(1, -1).replaceAll(",", "|")
    : operand;
  return `${quantifier}(${choices})`;
}
