// What importing the library adds to a `deno run` whose caches are warm.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { Dir } from "@ochre/std";
import { median, report } from "../harness.ts";

const ROUNDS = 31;

// A project of its own, because Deno's start-up depends on the configuration.
using project = Dir.tempSync({ prefix: "ochre-import-" }).unwrap();
const links = [new URL("../../", import.meta.url)];
project.file("deno.json").writeJsonSync({ links }).unwrap();
project.file("empty.ts").writeSync("export {};").unwrap();

function millisecondsToRun(file: string): number {
  const start = performance.now();
  execFileSync(process.execPath, ["run", "--quiet", file], {
    cwd: project.path,
  });
  return performance.now() - start;
}

/** The median of how much longer it takes than a module with no code. */
function measure(specifier: string, atMost?: number): void {
  project.file("main.ts").writeSync(`import "${specifier}";`).unwrap();
  const difference = () =>
    millisecondsToRun("main.ts") - millisecondsToRun("empty.ts");
  difference();
  const differences = Array.from({ length: ROUNDS }, difference);
  report({
    work: `importing \`${specifier}\``,
    unit: "ms",
    ours: median(differences),
    atMost,
  });
}

measure("@ochre/std", 30);
for (const subpath of ["result", "iter", "collections", "fs"]) {
  measure(`@ochre/std/${subpath}`);
}
