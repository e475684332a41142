// Prints the commonest words in some files and folders: by default, in this
// project's own text.
//
//   deno run --allow-read examples/word_count.ts [--top N] [--encoding NAME] [PATH...]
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
  Result,
} from "@ochre/std";

const USAGE = "Usage: word_count.ts [--top N] [--encoding NAME] [PATH...]";
const OWN_TEXT = ["../README.md", "../docs"]
  .map((path) => new URL(path, import.meta.url));
const BETWEEN_WORDS = /[^\p{L}\p{M}\p{Nd}]/u;

type Counts = HashMap<string, number>;

function add(counts: Counts, word: string, count: number): Counts {
  counts.entry(word).andModify((old) => old + count).orInsert(count);
  return counts;
}

/** Streams one file. If it fails half way, there is an error and no counts. */
function countWords(file: File, encoding?: string) {
  return file.linesSync({ encoding }).tryProcess((lines) =>
    lines
      .flatMap((line) => line.toLowerCase().normalize().split(BETWEEN_WORDS))
      .filter((word) => word !== "")
      .fold<Counts>(new HashMap(), (counts, word) => add(counts, word, 1))
  );
}

/** Every file below a folder, links aside, or else the path itself. */
function filesAt(path: string | URL) {
  const dir = new Dir(path);
  if (!dir.existsSync().unwrapOr(false)) return Iter.once(Ok(new File(path)));
  return dir.walkSync()
    .filterOk((entry) => entry.kind === "File")
    .mapOk((entry) => new File(entry.path));
}

const readArguments = Result.fn(function* () {
  const { values, positionals } = yield* Result.try(() =>
    parseArgs({
      options: { top: { type: "string" }, encoding: { type: "string" } },
      allowPositionals: true,
    })
  ).mapErr((error) => error.message);
  const { top = "10", encoding } = values;
  yield* Result.try(() => new TextDecoder(encoding)).ok()
    .okOr(`--encoding takes a name such as windows-1252, not "${encoding}"`);
  return Ok({
    top: yield* Int.parse(top).ok().filter((n) => n > 0)
      .okOr(`--top takes a whole number above 0, not "${top}"`),
    encoding,
    paths: positionals.length > 0 ? positionals : OWN_TEXT,
  });
});

const { top, encoding, paths } = readArguments().unwrapOrElse((problem) => {
  console.error(`${problem}\n${USAGE}`);
  return process.exit(2);
});

const total: Counts = new HashMap();
for (const file of Iter.from<string | URL>(paths).flatMap(filesAt)) {
  file.andThen((file) => countWords(file, encoding)).match({
    Ok: (counts) => counts.iter().forEach(([word, n]) => add(total, word, n)),
    Err(error) {
      console.error(error.message);
      process.exitCode = 1;
    },
  });
}

const ranking = Heap.from(total, Cmp.by(([word, count]) => [-count, word]));
for (const [word, count] of ranking.iter().take(top)) {
  console.log(`${count}\t${word}`);
}
