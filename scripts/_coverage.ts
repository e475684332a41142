import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import process from "node:process";
import { isLibraryFile, pathOf } from "./_project.ts";

/** The share of the library's lines that ran, from Deno's raw profiles. */
export function lineCoverage(profiles: string): number {
  dropUnfinished(profiles);
  const lcov = execFileSync(
    process.execPath,
    ["coverage", "--quiet", "--lcov", "--exclude=/tests/", profiles],
    { cwd: pathOf(""), encoding: "utf8", maxBuffer: Infinity },
  );
  let [found, hit] = [0, 0];
  const records = /^SF:(.*)$[^]*?^LH:(\d+)\s+LF:(\d+)$/gm;
  for (const [, file, linesHit, linesFound] of lcov.matchAll(records)) {
    if (!isLibraryFile(relative(pathOf(""), file))) continue;
    hit += Number(linesHit);
    found += Number(linesFound);
  }
  return hit / found;
}

// Tests kill workers and processes, some of them half way through a profile.
function dropUnfinished(profiles: string): void {
  for (const name of readdirSync(profiles)) {
    const path = join(profiles, name);
    try {
      JSON.parse(readFileSync(path, "utf8"));
    } catch {
      rmSync(path);
    }
  }
}
