// Reports the most requested paths in a log, and the numbers of its bad lines.
//
//   deno run --allow-read --allow-write examples/log_report.ts LOG [REPORT]
//
// LOG is a file, or - for the standard input, and may be gzipped. The report is
// JSON, and without REPORT it goes to the standard output. A line of the log is:
//   {"path": "/about", "status": 200}
import process from "node:process";
import { AsyncResult, Bytes, File, FsError, Iter } from "@ochre/std";
import { z } from "zod";
import { unpacked } from "./unpacked.ts";

const schema = z.object({ path: z.string(), status: z.int() });

const report = AsyncResult.fn(async function* (log: string, out: File) {
  const bytes = await unpacked(log === "-" ? File.stdin : new File(log));
  const badLines: number[] = [];
  const counts = yield* Bytes.jsonLines(bytes, { schema })
    // An error without a line is the whole log's, and stays to end the run.
    .filter((item) => {
      if (item.isOk() || item.error instanceof FsError) return true;
      const { line } = item.error;
      if (line) badLines.push(line);
      return !line;
    })
    .tryProcess((requests) => requests.countsBy(({ path }) => path));

  const topPaths = Iter.from(counts)
    .kLargestByKey(10, ([, count]) => count)
    .map(([path, count]) => ({ path, count }))
    .collect();
  return out.writeJson({ topPaths, badLines });
});

const [log, out, ...extra] = process.argv.slice(2);
if (log === undefined || extra.length > 0) {
  console.error("Usage: log_report.ts LOG [REPORT]");
  process.exit(2);
}
await report(log, out === undefined ? File.stdout : new File(out))
  .inspectErr((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
