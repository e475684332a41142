// The counting of word_count.ts. With --jobs, each worker loads this module.
import {
  Bytes,
  File,
  type FsError,
  HashMap,
  Iter,
  Pool,
  type Result,
} from "@ochre/std";
import { unpacked } from "./unpacked.ts";

const BETWEEN_WORDS = /[^\p{L}\p{M}\p{Nd}]/u;

export type Counts = HashMap<string, number>;

export function add(counts: Counts, word: string, count: number): Counts {
  counts.entry(word).andModify((old) => old + count).orInsert(count);
  return counts;
}

function addLines(counts: Counts, lines: Iterable<string>): Counts {
  return Iter.from(lines)
    .flatMap((line) => line.toLowerCase().normalize().split(BETWEEN_WORDS))
    .filter((word) => word !== "")
    .fold(counts, (counts, word) => add(counts, word, 1));
}

/** Streams one file. If it fails half way, there is an error and no counts. */
async function countWords(path: string, encoding?: string) {
  const file = path === "-" ? File.stdin : new File(path);
  const counts: Counts = new HashMap();
  const counted = path === "-" || path.endsWith(".gz")
    ? await Bytes.lines(await unpacked(file), { encoding })
      .tryProcess((lines) => lines.chunks(1000).fold(counts, addLines))
      // Only the file's own errors know its name.
      .mapErr((error) =>
        "path" in error ? error : new Error(`${path}: ${error.message}`)
      )
    : file.linesSync({ encoding })
      .tryProcess((lines) => addLines(counts, lines));
  return counted.map((counts) => counts.toMap());
}

export const tasks = Pool.serve({
  /** A file that was not found passes through, to be reported in its turn. */
  count: (file: Result<{ path: string; encoding?: string }, FsError>) =>
    file.isOk() ? countWords(file.value.path, file.value.encoding) : file,
});
