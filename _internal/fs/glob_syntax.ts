// The syntax of a pattern, but for its braces.
import { excerpt } from "../base/show.ts";
import { platform } from "../host/runtime.ts";

/** A group, or the text of a character, an escape, a wildcard or a class. */
export type Term = string | Group;

/** Such as `+(a|b)`. */
export interface Group {
  /** One of `?*+@!`, or nothing. */
  operator: string;
  choices: Term[][];
}

/** An escape, a class, the start of a group, or one character. */
const TOKEN =
  /\\.|\[(?:[!^]|(?![!^]))(?:\[:\w+:\]|\\.|[^\\])(?:\[:\w+:\]|\\.|[^\\\]])*\]|[?*+@!]\(|./gsu;

/** The same where no class can start, which spares looking for its end. */
const PLAIN_TOKEN = /\\.|[?*+@!]\(|./gsu;

const MAX_NESTING = 32;

/** What has to be escaped to stand for itself. */
const SIGN = /[\\*?[\]{}(),|"]|^!/g;

/** What a class holds: named classes, ranges and characters. */
const MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu;

const NAMED_CLASSES: Record<string, RegExp> = {
  alnum: /[\p{Alphabetic}\p{Nd}]/u,
  alpha: /\p{Alphabetic}/u,
  ascii: /\p{ASCII}/u,
  blank: /[\t\p{Zs}]/u,
  cntrl: /\p{Cc}/u,
  digit: /\d/,
  graph: /[^\p{Cc}\s]/u,
  lower: /\p{Lowercase}/u,
  print: /\P{Cc}/u,
  punct: /[\p{P}\p{S}]/u,
  space: /\s/,
  upper: /\p{Uppercase}/u,
  word: /[\p{Alphabetic}\p{Nd}_]/u,
  xdigit: /[\da-f]/i,
};

/** The escapes that a name on Windows can need, less those that look like paths. */
const NEEDED_ESCAPE =
  /(?<=^|\/)\\[!+@]|\\[()[\]{},|]|\\!(?!\()|\\[+@](?=\\\()/g;

/** The error for a pattern that cannot be used. */
export function refusal(reason: string, pattern: string): RangeError {
  return new RangeError(
    `Cannot glob a folder: ${reason}, found ${excerpt(pattern)}`,
  );
}

/** The pattern that matches just this name, or relative path. */
export function escape(name: string): string {
  const path = platform() === "win32" ? name.replaceAll("\\", "/") : name;
  return path.replace(SIGN, "\\$&");
}

/** Turns what is between double quotes into escapes. */
export function unquote(pattern: string): string {
  return pattern.replace(
    /\\.|\[(?:\\.|[^\\\]])+\]|"((?:\\.|[^\\"])*)"/gs,
    (match, quoted: string | undefined) =>
      quoted?.replace(/\\(.)/gs, "$1").replace(SIGN, "\\$&") ?? match,
  );
}

/** Throws for a Windows path, which as a pattern would quietly match nothing. */
export function checkSeparators(pattern: string): void {
  if (platform() !== "win32") return;
  const plain = pattern.replace(NEEDED_ESCAPE, "");
  const count = (char: string) => plain.split(char).length;
  // As in `src\{a,b}`, where the backslash leaves a bracket without its twin.
  const breaksPair = ["()", "[]", "{}"].some(([open, close]) =>
    count(close) > count(open) &&
    pattern.replaceAll("/\\", "").includes(`\\${open}`, 1)
  );
  if (breaksPair || plain.includes("\\")) {
    const reason = 'a pattern has "/" between names on Windows too, and a ' +
      "backslash only escapes";
    throw refusal(reason, pattern);
  }
}

export function parse(pattern: string): Term[] {
  const terms: Term[] = [];
  const openings: { at: number; operator: string }[] = [];
  for (const token of tokensOf(pattern)) {
    const opening = token === ")" ? openings.pop() : undefined;
    if (opening) {
      if (openings.length >= MAX_NESTING) {
        throw refusal(`parentheses nest at most ${MAX_NESTING} deep`, pattern);
      }
      const { at, operator } = opening;
      const choices = splitAt("|", terms.slice(at + operator.length + 1));
      // Other parentheses are part of a name.
      if (operator || choices.length > 1) {
        terms.length = at;
        terms.push({ operator, choices });
        continue;
      }
    }
    if (token.endsWith("(") && token !== "\\(") {
      openings.push({ at: terms.length, operator: token.slice(0, -1) });
      terms.push(...token);
    } else terms.push(token);
  }
  return terms;
}

function tokensOf(pattern: string): string[] {
  const [toLastBracket] = /^(?:\\.|[^\\])*\]/s.exec(pattern) ?? [""];
  return [
    ...toLastBracket.match(TOKEN) ?? [],
    ...pattern.slice(toLastBracket.length).match(PLAIN_TOKEN) ?? [],
  ];
}

/** The inverse of {@linkcode parse}. */
export function textOf(terms: Term[]): string {
  let text = "";
  for (const term of terms) {
    text += typeof term === "string"
      ? term
      : `${term.operator}(${term.choices.map(textOf).join("|")})`;
  }
  return text;
}

export function splitAt(separator: string, terms: Term[]): Term[][] {
  const pieces: Term[][] = [[]];
  for (const term of terms) {
    if (term === separator) pieces.push([]);
    else pieces[pieces.length - 1].push(term);
  }
  return pieces;
}

export function isClass(token: string): boolean {
  return token[0] === "[" && token.length > 1;
}

/** The code point that a token stands for, if it is no wildcard or class. */
export function codeOf(token: string): number {
  // No token is empty.
  return token.codePointAt(token[0] === "\\" && token.length > 1 ? 1 : 0)!;
}

/** Tells whether a code point is in a class such as `[!a-z]`. */
export function classTest(token: string): (code: number) => boolean {
  const isNegated = token[1] === "!" || token[1] === "^";
  const members = token.slice(isNegated ? 2 : 1, -1).matchAll(MEMBER);
  const tests = Array.from(members, ([, name, low, high = low]) => {
    if (name === undefined) {
      return (code: number) => code >= codeOf(low) && code <= codeOf(high);
    }
    if (!Object.hasOwn(NAMED_CLASSES, name)) {
      throw refusal("there is no such class of characters", `[:${name}:]`);
    }
    return (code: number) =>
      NAMED_CLASSES[name].test(String.fromCodePoint(code));
  });
  return (code) => tests.some((test) => test(code)) !== isNegated;
}
