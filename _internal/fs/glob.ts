import { mismatch } from "../base/check.ts";
import type { Selector } from "./folders.ts";
import { END, FOLDER_END, LINK_SLASH, notBelow, SLASH } from "./glob_graph.ts";
import { Machine, type State } from "./glob_machine.ts";
import { checkLookarounds, readingsOf } from "./glob_readings.ts";
import { checkSeparators, escape, refusal, unquote } from "./glob_syntax.ts";
import type { StreamJob } from "./job.ts";
import type { DirEntry, GlobOptions } from "./listing_options.ts";
import { walk } from "./walk.ts";

const ACTION = "glob a folder";
const MAX_PATTERN_LENGTH = 4096;

interface Rules {
  include: Machine;
  exclude: Machine;
  entersNamedLinks: boolean;
}

export function glob(
  path: string,
  patterns: string | readonly string[],
  options: GlobOptions | undefined,
): StreamJob<DirEntry> {
  const given = listOf(patterns);
  const wanted = given.filter((text) => !isNegated(text));
  const unwanted = given.filter(isNegated).map((text) => text.slice(1))
    .concat(listOf(options?.exclude ?? []));
  wanted.concat(unwanted).forEach(checkPattern);
  const include = new Machine(wanted.map(unquote), {
    dot: options?.dot ?? false,
    path,
  });
  const exclude = new Machine(unwanted.map(unquote).flatMap(readingsOf), {
    dot: true,
    path,
  });
  const entersNamedLinks = options?.followLinks !== false;
  const rules = { include, exclude, entersNamedLinks };
  const matcher = new Matcher(rules, include.start, exclude.start);
  return walk("glob", path, options, matcher);
}

export function escapeGlob(name: string): string {
  if (typeof name === "string") return escape(name);
  throw mismatch("escape a name for a glob", "a string", name);
}

/** Matches in one folder, knowing how far into the patterns that folder is. */
class Matcher implements Selector {
  readonly #rules: Rules;
  readonly #included: State;
  readonly #excluded: State;

  constructor(rules: Rules, included: State, excluded: State) {
    this.#rules = rules;
    this.#included = included;
    this.#excluded = excluded;
  }

  accepts(entry: DirEntry, isFolder: boolean): boolean {
    const { include, exclude } = this.#rules;
    const isOpen = isFolder && this.#mayEnter(entry);
    return matches(include, this.#included, entry, isOpen) &&
      !matches(exclude, this.#excluded, entry, isFolder);
  }

  enter(entry: DirEntry): Selector | undefined {
    if (!this.#mayEnter(entry)) return undefined;
    const { include, exclude } = this.#rules;
    const included = include.read(this.#included, entry.name);
    const inside = include.move(included, slashAfter(entry));
    if (!include.goesOn(inside)) return undefined;
    // Whatever lets a walk into a link, any exclusion follows it there.
    const excluded = exclude.read(this.#excluded, entry.name);
    if (isMatch(exclude, excluded, SLASH)) return undefined;
    return new Matcher(this.#rules, inside, exclude.move(excluded, SLASH));
  }

  namesLink(name: string): boolean {
    const { include, exclude, entersNamedLinks } = this.#rules;
    const included = include.read(this.#included, name);
    if (entersNamedLinks && include.takes(included, LINK_SLASH)) return true;
    // `exclude: "lnk/**"` leaves out the link too.
    return include.takes(included, END) &&
      isMatch(exclude, exclude.read(this.#excluded, name), LINK_SLASH);
  }

  #mayEnter({ kind }: DirEntry): boolean {
    return kind === "Dir" || this.#rules.entersNamedLinks;
  }
}

function matches(
  machine: Machine,
  from: State,
  entry: DirEntry,
  isFolder: boolean,
): boolean {
  const state = machine.read(from, entry.name);
  return isMatch(machine, state, isFolder ? slashAfter(entry) : undefined);
}

/** Whether a pattern ends at `state`, or for a folder, after its `slash`. */
function isMatch(
  machine: Machine,
  state: State,
  slash: number | undefined,
): boolean {
  return machine.takes(state, END) ||
    (slash !== undefined &&
      machine.takes(machine.move(state, slash), FOLDER_END));
}

function slashAfter({ kind }: DirEntry): number {
  return kind === "Dir" ? SLASH : LINK_SLASH;
}

function isNegated(text: string): boolean {
  return text[0] === "!" && text[1] !== "(";
}

function listOf(patterns: string | readonly string[]): readonly string[] {
  const list = typeof patterns === "string" ? [patterns] : patterns;
  if (Array.isArray(list) && list.every((text) => typeof text === "string")) {
    return list;
  }
  throw mismatch(ACTION, "a pattern or an array of them", patterns);
}

function checkPattern(text: string): void {
  if (text.length > MAX_PATTERN_LENGTH) {
    throw new RangeError(
      `Cannot ${ACTION}: a pattern has at most ${MAX_PATTERN_LENGTH} ` +
        `characters, found ${text.length}`,
    );
  }
  if (text.split("/").every((part) => part === "" || part === ".")) {
    throw notBelow(text);
  }
  if (isNegated(text)) {
    const reason = 'an exclusion cannot be undone with "!" (for a name that ' +
      "starts with it, use Dir.escapeGlob)";
    throw refusal(reason, text);
  }
  checkSeparators(text);
  checkLookarounds(unquote(text));
}
