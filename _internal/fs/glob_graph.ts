// Turns patterns into one graph, which has a way through it for each path that
// they match. Patterns that start alike share their nodes.
import { platform } from "../host/runtime.ts";
import { type Cut, Expansion } from "./glob_braces.ts";
import {
  classTest,
  codeOf,
  type Group,
  isClass,
  refusal,
  splitAt,
  type Term,
  textOf,
} from "./glob_syntax.ts";

// The symbols that a path is spelled in are its code points, and these.
export const SLASH = 47;
const DOT = 46;
/** A dot at the start of a name, which no wildcard takes. */
export const HIDING_DOT = -1;
/** The slash after a link, which is taken only where the pattern names it. */
export const LINK_SLASH = -2;
/** The end of a path. */
export const END = -3;
/** The end of a folder's path, after its slash. */
export const FOLDER_END = -4;

type Test = (symbol: number) => boolean;

export interface Node {
  /** A `"Fork"` takes no symbol, and a `"Star"` and a `"Not"` any number. */
  readonly kind: "Fork" | "One" | "Star" | "Not";
  readonly id: number;
  readonly takes: Test;
  readonly next: Node[];
  /** Those of `next` that another pattern can share, by their text. */
  shared: Map<string, Node> | undefined;
  /** Where the way goes on: for a group, its last node. */
  exit: Node | undefined;
  /** For a `"Not"`, the start of what it must not match. */
  unwanted: Node | undefined;
}

/** What `**` with its slash comes to. */
const FOLDERS: Group = { operator: "*", choices: [["?", "*", "/"]] };
/** What a slash and `**` come to at the end of a choice. */
const BELOW: Group = { operator: "*", choices: [["/", "?", "*"]] };

const isInName: Test = (symbol) => symbol >= 0 && symbol !== SLASH;
const isInPath: Test = (symbol) => symbol >= 0;

export class Graph {
  readonly start: Node;
  #size = 0;

  constructor(patterns: string[]) {
    this.start = this.#node("Fork");
    for (const pattern of patterns) this.#addPattern(new Expansion(pattern));
  }

  #addPattern(expansion: Expansion): void {
    /** Where each rest starts. The loop also visits those that it adds. */
    const starts = new Map([[expansion.pattern, this.start]]);
    for (const [text, start] of starts) {
      for (const cut of expansion.cuts(text)) {
        if (leadsOutside(cut, start === this.start)) {
          // An empty choice, as in `{,a}/b`, does not ask for the way out.
          const isEmptyChoice = cut.part.length === 0 &&
            text.endsWith(`}/${cut.rest}`);
          if (isEmptyChoice) continue;
          throw notBelow(expansion.pattern);
        }
        const last = this.#addPart(start, cut);
        if (cut.rest === undefined) continue;
        const next = starts.get(cut.rest) ?? this.#node("Fork");
        starts.set(cut.rest, next);
        last.next.push(next);
      }
    }
  }

  #addPart(from: Node, { part, rest }: Cut): Node {
    const text = textOf(part);
    const isLast = rest === undefined;
    if (text === "" || text === "." || text === "**") {
      const last = text === "**" ? this.#add(from, [FOLDERS]) : from;
      if (!isLast) return last;
      if (text === "**") this.#end(this.#add(last, ["?", "*"]), END);
      return this.#end(last, FOLDER_END);
    }
    const last = this.#add(from, part);
    if (isLast) return this.#end(last, END);
    if (!part.every(isName)) return this.#add(last, ["/"]);
    const takes: Test = (symbol) => symbol === SLASH || symbol === LINK_SLASH;
    return this.#child(last, "named/", () => this.#node("One", takes));
  }

  #end(from: Node, end: number): Node {
    const takes: Test = (symbol) => symbol === end;
    return this.#child(from, `end${end}`, () => this.#node("One", takes));
  }

  /** Adds a way on from `from`, and gives its last node. */
  #add(from: Node, terms: Term[]): Node {
    let last = from;
    for (const term of terms) {
      last = typeof term === "string"
        ? this.#child(last, term, () => this.#token(term))
        : this.#child(last, textOf([term]), () => this.#group(term));
    }
    return last;
  }

  #child(parent: Node, key: string, make: () => Node): Node {
    let child = parent.shared?.get(key);
    if (!child) {
      parent.next.push(child = make());
      (parent.shared ??= new Map()).set(key, child);
    }
    return child.exit ?? child;
  }

  #token(token: string): Node {
    if (token === "*") return this.#node("Star", isInName);
    if (token === "?") return this.#node("One", isInName);
    if (isClass(token)) return this.#class(token);
    const code = codeOf(token);
    const takes: Test = (symbol) =>
      symbol === code || (symbol === HIDING_DOT && code === DOT);
    return this.#node("One", takes);
  }

  #class(token: string): Node {
    const has = classTest(token);
    const node = this.#node("One", (it) => isInName(it) && has(it));
    if (/[-*+?.^${}(|)[\]\\!/]/.test(token.slice(1, -1))) return node;
    // A folder called `[id]` is found by that name, as it is in a shell, which
    // passes on a pattern that matches nothing.
    const fork = this.#group({ operator: "@", choices: [[...token]] });
    fork.next.push(node);
    // Every such group has an exit.
    node.next.push(fork.exit!);
    return fork;
  }

  #group({ operator, choices }: Group): Node {
    const entry = this.#node("Fork");
    const join = this.#node("Fork");
    for (const choice of choices) {
      this.#add(entry, withGlobstars(choice)).next.push(join);
    }
    if (operator === "!") {
      this.#end(join, END);
      const spans = choices.some((choice) => choice.includes("/"));
      const not = this.#node("Not", spans ? isInPath : isInName);
      not.unwanted = entry;
      return not;
    }
    const exit = entry.exit = this.#node("Fork");
    join.next.push(exit);
    if (operator === "*" || operator === "+") join.next.push(entry);
    if (operator === "*" || operator === "?") entry.next.push(exit);
    return entry;
  }

  #node(kind: Node["kind"], takes: Test = isInPath): Node {
    return {
      kind,
      id: this.#size++,
      takes,
      next: [],
      shared: undefined,
      exit: undefined,
      unwanted: undefined,
    };
  }
}

export function notBelow(pattern: string): RangeError {
  return refusal("a pattern must name something below the folder", pattern);
}

function leadsOutside({ part, rest }: Cut, isFirst: boolean): boolean {
  const text = textOf(part);
  if (text === "..") return true;
  if (!isFirst || rest === undefined) return false;
  return text === "" || (platform() === "win32" && /^[a-z]:$/i.test(text));
}

/** Whether a term spells out what it matches. */
function isName(term: Term): boolean {
  return typeof term === "string"
    ? term !== "*" && term !== "?" && !isClass(term)
    : "@?".includes(term.operator) && term.choices.flat().every(isName);
}

/** In a group, `**` spans folders only if there is a slash beside it. */
function withGlobstars(choice: Term[]): Term[] {
  const parts = splitAt("/", choice);
  if (parts.length === 1) return choice;
  const isGlobstar = (part: Term[]) => textOf(part) === "**";
  const terms = parts.flatMap((part) =>
    isGlobstar(part) ? [FOLDERS] : [...part, "/"]
  );
  if (!isGlobstar(parts[parts.length - 1])) return terms.slice(0, -1);
  // `a/**` is `a` and what is below it.
  while (terms.at(-1) === FOLDERS) terms.pop();
  return terms.pop() ? [...terms, BELOW] : [FOLDERS, "?", "*"];
}
