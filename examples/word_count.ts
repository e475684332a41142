// Prints the commonest words in some files and folders: by default, in this
// project's own text. With --jobs, it counts that many files at a time.
//
//   deno run --allow-read examples/word_count.ts [OPTION...] [PATH...]
import process from "node:process";
import { parseArgs } from "node:util";
import {
  Cmp,
  Dir,
  File,
  HashMap,
  Heap,
  Int,
  Iter,
  Ok,
  Pool,
  Result,
} from "@ochre/std";
import { add, type Counts, tasks } from "./word_count_tasks.ts";

const USAGE =
  "Usage: word_count.ts [--top N] [--jobs N] [--encoding NAME] [PATH...]";
const OWN_TEXT = ["../README.md", "../docs"]
  .map((path) => new URL(path, import.meta.url));

/** Every file below a folder, links aside, or else the path itself. */
function filesAt(path: string | URL) {
  const dir = new Dir(path);
  if (!dir.existsSync().unwrapOr(false)) return Iter.once(Ok(new File(path)));
  return dir.walkSync().filterOk((entry) => entry.kind === "File");
}

function positive(flag: string, text: string) {
  return Int.parse(text).ok().filter((n) => n > 0)
    .okOr(`${flag} takes a whole number above 0, not "${text}"`);
}

/** Replaces the progress line, which only a terminal gets. */
function showProgress(text: string) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

const readArguments = Result.fn(function* () {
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

const { top, jobs, encoding, paths } = readArguments().unwrapOrElse((why) => {
  console.error(`${why}\n${USAGE}`);
  return process.exit(2);
});

const files = Iter.from<string | URL>(paths).flatMap(filesAt)
  .mapOk(({ path }) => ({ path, encoding }))
  .collect();

// A pool starts no worker until it has work.
const workerModule = new URL("./word_count_tasks.ts", import.meta.url);
const pool = new Pool<typeof tasks>(workerModule, { size: jobs });
const results = jobs > 1
  ? pool.map("count", files)
  : Iter.from(files).map(tasks.count);

const total: Counts = new HashMap();
let done = 0;
for await (const result of results) {
  if (result.isOk()) result.value.forEach((n, word) => add(total, word, n));
  else {
    showProgress("");
    console.error(result.error.message);
    process.exitCode = 1;
  }
  showProgress(`${++done} of ${files.length} files`);
}
showProgress("");
await pool.close();

const ranking = Heap.from(total, Cmp.by(([word, count]) => [-count, word]));
for (const [word, count] of ranking.iter().take(top)) {
  console.log(`${count}\t${word}`);
}
