// The command line and the progress line of word_count.ts.
import process from "node:process";
import { parseArgs } from "node:util";
import { Int, Ok, Result } from "@ochre/std";

const USAGE =
  "Usage: word_count.ts [--top N] [--jobs N] [--encoding NAME] [PATH...]";
const OWN_TEXT: (string | URL)[] = ["../README.md", "../docs"]
  .map((path) => new URL(path, import.meta.url));

function positive(flag: string, text: string) {
  return Int.parse(text).ok().filter((n) => n > 0)
    .okOr(`${flag} takes a whole number above 0, not "${text}"`);
}

const parseArguments = Result.fn(function* () {
  const text = { type: "string" } as const;
  const options = { top: text, jobs: text, encoding: text };
  const { values, positionals } = yield* Result
    .try(() => parseArgs({ options, allowPositionals: true }))
    .mapErr((error) => error.message);
  const { top = "10", jobs = "1", encoding } = values;
  yield* Result.try(() => new TextDecoder(encoding)).ok()
    .okOr(`--encoding takes a name such as windows-1252, not "${encoding}"`);
  return Ok({
    top: yield* positive("--top", top),
    jobs: yield* positive("--jobs", jobs),
    encoding,
    paths: positionals.length > 0 ? positionals : OWN_TEXT,
  });
});

/** The settings. A bad one ends the program, with the reason. */
export function readArguments() {
  return parseArguments().unwrapOrElse((why) => {
    console.error(`${why}\n${USAGE}`);
    return process.exit(2);
  });
}

/** Replaces the progress line, which only a terminal gets. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
