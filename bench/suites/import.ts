// What importing the library adds to a `deno run` whose caches are warm.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { report } from "../harness.ts";

const ROUNDS = 31;

// A project of its own, because Deno's start-up depends on the configuration.
const project = mkdtempSync(join(tmpdir(), "ochre-import-"));
const links = [new URL("../../", import.meta.url)];

function millisecondsToRun(file: string): number {
  const start = performance.now();
  execFileSync(process.execPath, ["run", "--quiet", file], { cwd: project });
  return performance.now() - start;
}

/** The median of how much longer it takes than a module with no code. */
function measure(specifier: string, atMost?: number): void {
  writeFileSync(join(project, "main.ts"), `import "${specifier}";`);
  const difference = () =>
    millisecondsToRun("main.ts") - millisecondsToRun("empty.ts");
  difference();
  const differences = Array.from({ length: ROUNDS }, difference);
  report({
    work: `importing \`${specifier}\``,
    unit: "ms",
    ours: differences.sort((a, b) => a - b)[ROUNDS >> 1],
    atMost,
  });
}

try {
  writeFileSync(join(project, "deno.json"), JSON.stringify({ links }));
  writeFileSync(join(project, "empty.ts"), "export {};");
  measure("@ochre/std", 30);
  for (const subpath of ["result", "iter", "collections", "fs"]) {
    measure(`@ochre/std/${subpath}`);
  }
} finally {
  rmSync(project, { recursive: true });
}
