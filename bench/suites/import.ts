// What importing the library adds to a `deno run` whose caches are warm.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { report } from "../harness.ts";

const ROUNDS = 31;
const root = fileURLToPath(new URL("../../", import.meta.url));

function millisecondsToRun(file: string): number {
  const start = performance.now();
  execFileSync(process.execPath, ["run", "--quiet", file], { cwd: root });
  return performance.now() - start;
}

/** The median of how much longer `file` takes than a module with no code. */
function addedBy(file: string): number {
  const difference = () =>
    millisecondsToRun(file) -
    millisecondsToRun("bench/empty.ts");
  difference();
  const differences = Array.from({ length: ROUNDS }, difference);
  return differences.sort((a, b) => a - b)[ROUNDS >> 1];
}

const work = (what: string) =>
  `what importing ${what} adds to a warm \`deno run\``;
report({
  work: work("everything"),
  unit: "ms",
  ours: addedBy("mod.ts"),
  atMost: 30,
});
report({ work: work("only `Result`"), unit: "ms", ours: addedBy("result.ts") });
