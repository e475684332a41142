// pool_tasks.ts
import { File, Pool } from "@ochre/std";

export const tasks = Pool.serve({
  countLines: (path: string) =>
    new File(path).lines().tryProcess((lines) => lines.count()),
});
