// What the workers of parallel_stats.ts do.
import { Float, Iter, Pool, Stats } from "@ochre/std";

export const tasks = Pool.serve({
  /** `None` for a chunk of blank lines; `Err` for a line that is no number. */
  summarise: (chunk: { firstLine: number; lines: string[] }) =>
    Iter.from(chunk.lines).enumerate()
      .filter(([, line]) => line.trim() !== "")
      .map(([index, line]) =>
        Float.parse(line).mapErr(({ message }) =>
          new Error(`Line ${chunk.firstLine + index}: ${message}`)
        )
      )
      .tryProcess(Stats.of),
});
