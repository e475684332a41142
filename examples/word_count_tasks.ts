// The counting of word_count.ts. With --jobs, each worker loads this module.
import { File, type FsError, HashMap, Pool, type Result } from "@ochre/std";

const BETWEEN_WORDS = /[^\p{L}\p{M}\p{Nd}]/u;

export type Counts = HashMap<string, number>;

export function add(counts: Counts, word: string, count: number): Counts {
  counts.entry(word).andModify((old) => old + count).orInsert(count);
  return counts;
}

/** Streams one file. If it fails half way, there is an error and no counts. */
function countWords(path: string, encoding?: string) {
  return new File(path).linesSync({ encoding }).tryProcess((lines) =>
    lines
      .flatMap((line) => line.toLowerCase().normalize().split(BETWEEN_WORDS))
      .filter((word) => word !== "")
      .fold<Counts>(new HashMap(), (counts, word) => add(counts, word, 1))
      .toMap()
  );
}

export const tasks = Pool.serve({
  /** A file that was not found passes through, to be reported in its turn. */
  count: (file: Result<{ path: string; encoding?: string }, FsError>) =>
    file.andThen(({ path, encoding }) => countWords(path, encoding)),
});
