// Which tests there are, and how Deno runs them.
import { readdirSync } from "node:fs";
import process from "node:process";
import type { Job } from "./_jobs.ts";
import { pathOf } from "./_project.ts";

/** These test the package and not the library, and have tasks of their own. */
const APART = ["browser", "packaging", "toolchains"];

/** These take longest, so they start first. */
const SLOW = ["pool", "fs", "examples"];

/** The test files in a folder of tests/. */
export function filesOf(area: string): string[] {
  return readdirSync(pathOf(`tests/${area}`))
    .filter((name) => name.endsWith("_test.ts"))
    .map((name) => `tests/${area}/${name}`)
    .sort();
}

/** The folders of tests/ that every runtime runs: those named, or else all. */
export function areas(named: string[]): string[] {
  const all = readdirSync(pathOf("tests"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .filter((area) => !APART.includes(area) && filesOf(area).length > 0)
    .sort();
  const unknown = named.find((area) => !all.includes(area));
  if (unknown !== undefined) {
    console.error(`Cannot test "${unknown}": the areas are ${all.join(", ")}`);
    process.exit(2);
  }
  return named.length > 0 ? named : [...new Set([...SLOW, ...all])];
}

/** A `deno test` with these arguments. */
export function denoTest(
  name: string,
  args: string[],
  program = process.execPath,
): Job {
  return {
    name,
    command: [program, "test", "-A", ...args],
    summary: {
      passed: /^(?:ok|FAILED) \| (\d+) passed/,
      failed: /^(?:ok|FAILED) \|.* (\d+) failed/,
      skipped: /^(?:ok|FAILED) \|.* (\d+) ignored/,
    },
  };
}
