import picomatch from "picomatch";
import { mismatch } from "../base/check.ts";
import { excerpt } from "../base/show.ts";
import type { Selector } from "./folders.ts";
import { routesOf } from "./glob_syntax.ts";
import type { StreamJob } from "./job.ts";
import type { DirEntry, GlobOptions } from "./listing_options.ts";
import { walk } from "./walk.ts";

const ACTION = "glob a folder";
const MAX_PATTERN_LENGTH = 4096;

/** A pattern, to test against a path from the root with `/` in it. */
interface Pattern {
  regExp: RegExp;
  isForDirs: boolean;
}

/** What a name must be to go on along a route, and what comes after it. */
interface Step {
  /** Absent for a step that takes any number of folders. */
  regExp: RegExp | undefined;
  /** Whether such a step also takes those that start with a dot. */
  takesDots: boolean;
  next: Step | undefined;
}

interface Rules {
  include: Pattern[];
  exclude: Pattern[];
}

export function glob(
  path: string,
  patterns: string | readonly string[],
  options: GlobOptions | undefined,
): StreamJob<DirEntry> {
  const dot = options?.dot ?? false;
  const given = listOf(patterns);
  const isNegated = (text: string) => /^!(?!\()/.test(text);
  const include = given.filter((text) => !isNegated(text)).map(normalize);
  const exclude = given.filter(isNegated).map((text) => text.slice(1))
    .concat(listOf(options?.exclude ?? [])).map(normalize);
  const rules = {
    include: include.map((text) => compile(text, dot)),
    exclude: exclude.map((text) => compile(text, true)),
  };
  const steps = include.flatMap((text) => routesOf(withoutEndSlash(text)))
    .flatMap((route) => link(route, dot) ?? []);
  return walk("glob", path, options, new Matcher(rules, "", steps));
}

/** Matches in one folder, knowing how far along each route that folder is. */
class Matcher implements Selector {
  readonly #rules: Rules;
  readonly #prefix: string;
  readonly #steps: Iterable<Step>;

  constructor(rules: Rules, prefix: string, steps: Iterable<Step>) {
    this.#rules = rules;
    this.#prefix = prefix;
    this.#steps = steps;
  }

  accepts({ name, kind }: DirEntry): boolean {
    const path = this.#prefix + name;
    const isDir = kind === "Dir";
    return matchesAny(this.#rules.include, path, isDir) &&
      !matchesAny(this.#rules.exclude, path, isDir);
  }

  enter({ name }: DirEntry): Selector | undefined {
    const path = this.#prefix + name;
    const ahead = new Set<Step>();
    for (const step of this.#steps) advance(step, name, ahead);
    return ahead.size === 0 || matchesAny(this.#rules.exclude, path, true)
      ? undefined
      : new Matcher(this.#rules, `${path}/`, ahead);
  }
}

function matchesAny(
  patterns: Pattern[],
  path: string,
  isDir: boolean,
): boolean {
  for (const { regExp, isForDirs } of patterns) {
    if ((isDir || !isForDirs) && regExp.test(path)) return true;
  }
  return false;
}

/** Adds the steps that are left once a folder called `name` has been entered. */
function advance(from: Step, name: string, ahead: Set<Step>): void {
  for (let step: Step | undefined = from; step; step = step.next) {
    if (step.regExp) {
      if (step.next && step.regExp.test(name)) ahead.add(step.next);
      return;
    }
    if (step.takesDots || name[0] !== ".") ahead.add(step);
  }
}

function link(route: string[], dot: boolean): Step | undefined {
  let next: Step | undefined;
  for (const part of route.toReversed()) {
    if (part === "" || part === ".") continue;
    const spans = part === "**" || /\/|[({].*\*\*/s.test(part);
    const regExp = spans ? undefined : compile(part, dot).regExp;
    next = { regExp, takesDots: dot || part !== "**", next };
  }
  return next;
}

function compile(text: string, dot: boolean): Pattern {
  // `posix` makes `[!a]` a negation, and the flag lets a name hold a line break.
  const options = {
    dot,
    posix: true,
    nonegate: true,
    windows: false,
    flags: "s",
  };
  const regExp = picomatch.makeRe(withoutEndSlash(text), options);
  return { regExp, isForDirs: text.endsWith("/") };
}

function withoutEndSlash(text: string): string {
  return text.endsWith("/") ? text.slice(0, -1) : text;
}

function listOf(patterns: string | readonly string[]): readonly string[] {
  const list = typeof patterns === "string" ? [patterns] : patterns;
  if (Array.isArray(list) && list.every((text) => typeof text === "string")) {
    return list;
  }
  throw mismatch(ACTION, "a pattern or an array of them", patterns);
}

function normalize(text: string): string {
  if (text.length > MAX_PATTERN_LENGTH) {
    throw new RangeError(
      `Cannot ${ACTION}: a pattern has at most ${MAX_PATTERN_LENGTH} ` +
        `characters, found ${text.length}`,
    );
  }
  const parts = text.split("/");
  const names = parts.filter((part) => part !== "" && part !== ".");
  if (parts[0] === "" || names.length === 0 || names.includes("..")) {
    throw new RangeError(
      `Cannot ${ACTION}: a pattern must name something below the folder, ` +
        `found ${excerpt(text)}`,
    );
  }
  return names.join("/") + (text.endsWith("/") ? "/" : "");
}
