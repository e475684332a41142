// Prints the commonest words in some files and folders: by default, in this
// project's own text. A .gz file is unpacked, and - is the standard input.
//
//   deno run --allow-read examples/word_count.ts [--top N] [--jobs N] [--encoding NAME] [PATH...]
import process from "node:process";
import { Dir, File, HashMap, Iter, Ok, Pool } from "@ochre/std";
import { readArguments, showProgress } from "./word_count_terminal.ts";
import { add, type Counts, tasks } from "./word_count_tasks.ts";

/** Every file below a folder, links and .git aside, or else the path itself. */
function filesAt(path: string | URL) {
  const dir = new Dir(path);
  return path !== "-" && dir.existsSync().contains(true)
    ? dir.walkSync({ prune: ({ name }) => name === ".git" }).filterOk((entry) =>
      entry.kind === "File"
    )
    : Iter.once(Ok(new File(path)));
}

const { top, jobs, encoding, paths } = readArguments();

const files = Iter.from(paths).flatMap(filesAt)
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
  result.match({
    Ok: (counts) => counts.forEach((n, word) => add(total, word, n)),
    Err(error) {
      showProgress("");
      console.error(error.message);
      process.exitCode = 1;
    },
  });
  showProgress(`${++done} of ${files.length} files`);
}
showProgress("");
await pool.close();

const ranking = total.iter()
  .kSmallestByKey(top, ([word, count]) => [-count, word]);
for (const [word, count] of ranking) {
  console.log(`${count}\t${word}`);
}
