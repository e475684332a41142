import { parse, refusal, type Term, textOf } from "./glob_syntax.ts";

/** How much text the braces of one pattern may expand to. */
const MAX_CHARACTERS = 1_000_000;

const NUMBERS = /^([-+]?\d+)\.\.([-+]?\d+)(?:\.\.[-+]?(\d+))?$/;
const LETTERS = /^([a-z])\.\.([a-z])(?:\.\.[-+]?(\d+))?$/i;

/** A pair of braces in a text, and what it stands for. */
interface Braces {
  start: number;
  end: number;
  choices: Iterable<string>;
}

/** A pattern, cut at the first slash that is in no group or class. */
export interface Cut {
  part: Term[];
  /** Absent if there is no such slash. */
  rest: string | undefined;
}

/**
 * Expands the braces of one pattern as bash does, but a part at a time, so
 * that those in different parts add up and do not multiply.
 */
export class Expansion {
  readonly pattern: string;
  #characters = 0;

  constructor(pattern: string) {
    this.pattern = pattern;
  }

  /** Each first part that `text` can have. The rest keeps its braces. */
  cuts(text: string): Cut[] {
    // A rest in which a negation was spelled out is read again for each part.
    if (text.length > this.pattern.length) this.#counted(text);
    const endOfPart = (text: string) => textOf(cut(text).part).length;
    const spelled = text.includes("!(") ? this.#negations(parse(text)) : text;
    return this.#expand(spelled, endOfPart).map(cut);
  }

  // Bash takes `!(*.{js,ts})` for `!(*.js) !(*.ts)`, which is everything.
  #negations(terms: Term[]): string {
    return terms.map((term) => {
      if (typeof term === "string") return term;
      const inside = term.choices.map((it) => this.#negations(it)).join("|");
      const choices = term.operator === "!"
        ? this.#expand(inside, () => Infinity)
        : [inside];
      return `${term.operator}(${choices.join("|")})`;
    }).join("");
  }

  /** Expands the braces that start before `reach`. */
  #expand(start: string, reach: (text: string) => number): string[] {
    const expanded: string[] = [];
    // Iterating a set also visits what is added meanwhile.
    const texts = new Set([start]);
    for (const text of texts) {
      const braces = firstBraces(text);
      if (!braces || braces.start > reach(text)) {
        expanded.push(text);
        continue;
      }
      const before = text.slice(0, braces.start);
      const after = text.slice(braces.end);
      for (const choice of braces.choices) {
        texts.add(this.#counted(before + choice + after));
      }
    }
    return expanded;
  }

  #counted(text: string): string {
    this.#characters += text.length;
    if (this.#characters <= MAX_CHARACTERS) return text;
    const reason = `braces expand to at most ${MAX_CHARACTERS} characters`;
    throw refusal(reason, this.pattern);
  }
}

function cut(text: string): Cut {
  const terms = parse(text);
  const at = terms.findIndex((term) => term === "/" || term === "\\/");
  return at < 0
    ? { part: terms, rest: undefined }
    : { part: terms.slice(0, at), rest: textOf(terms.slice(at + 1)) };
}

/** Braces count only if they are closed, and hold a comma or a range. */
function firstBraces(text: string): Braces | undefined {
  let first: Braces | undefined;
  /** For each open brace, where it and its commas are. */
  const open: number[][] = [];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === "\\") at++;
    else if (char === "{") open.push([at]);
    else if (char === ",") open.at(-1)?.push(at);
    else if (char === "}") {
      const marks = open.pop();
      if (!marks || (first && first.start < marks[0])) continue;
      const pieces = marks.map((mark, n) =>
        text.slice(mark + 1, marks[n + 1] ?? at)
      );
      const choices = pieces.length > 1 ? pieces : rangeOf(pieces[0]);
      if (choices) first = { start: marks[0], end: at + 1, choices };
    }
  }
  return first;
}

/** What `1..10`, `01..12`, `9..0..3` or `a..f` stands for. */
function rangeOf(text: string): Iterable<string> | undefined {
  const [, from, to, step = "1"] = NUMBERS.exec(text) ?? LETTERS.exec(text) ??
    [];
  if (from === undefined) return undefined;
  if (LETTERS.test(text)) {
    const [first, last] = [from, to].map((it) => BigInt(it.charCodeAt(0)));
    // Between `Z` and `a` there are brackets and a backslash.
    const spell = (code: bigint) =>
      String.fromCharCode(Number(code)).replace(/\W/, "\\$&");
    return count(first, last, { step, spell });
  }
  const isPadded = /^-?0\d/.test(from) || /^-?0\d/.test(to);
  const width = isPadded ? Math.max(from.length, to.length) : 1;
  const spell = (n: bigint) =>
    n < 0
      ? `-${`${-n}`.padStart(width - 1, "0")}`
      : `${n}`.padStart(width, "0");
  return count(BigInt(from), BigInt(to), { step, spell });
}

function* count(
  first: bigint,
  last: bigint,
  { step, spell }: { step: string; spell: (n: bigint) => string },
): Generator<string> {
  const stride = BigInt(step) || 1n;
  if (first > last) {
    for (let n = first; n >= last; n -= stride) {
      yield spell(n);
    }
  } else for (let n = first; n <= last; n += stride) yield spell(n);
}
