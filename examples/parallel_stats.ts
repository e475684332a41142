// Summarises the numbers in a text file, one a line, on all cores. This thread
// reads the file in chunks, workers parse and summarise them, and the summaries
// are merged. Without a file, it takes the numbers from 1 to a million.
//
//   deno run --allow-read examples/parallel_stats.ts [FILE]
import process from "node:process";
import { AsyncIter, File, Ok, Pool, Stats } from "@ochre/std";
import type { tasks } from "./parallel_stats_tasks.ts";

const CHUNK_LINES = 50_000;

const [path] = process.argv.slice(2);
const lines = path === undefined
  ? AsyncIter.rangeInclusive(1, 1_000_000).map((n) => Ok(`${n}`))
  : new File(path).lines();

const pool = new Pool<typeof tasks>(
  new URL("./parallel_stats_tasks.ts", import.meta.url),
);

// Each `tryProcess` ends at its first error: in reading, or in a task.
const summary = await lines.tryProcess(async (lines) => {
  const chunks = lines.chunks(CHUNK_LINES).enumerate()
    .map(([index, lines]) => ({ firstLine: index * CHUNK_LINES + 1, lines }));
  return await pool.map("summarise", chunks)
    .tryProcess((summaries) => summaries.flatten().reduce(Stats.merge));
}).flatten();
await pool.close();

summary.andThen((stats) => stats.okOr(new Error("There are no numbers"))).match(
  {
    Ok(stats) {
      for (const [name, value] of Object.entries(stats)) {
        console.log(`${name}\t${value}`);
      }
    },
    Err(error) {
      console.error(error.message);
      process.exitCode = 1;
    },
  },
);
