// Runs the tests on Deno, with and without code generation, then the examples
// in the documentation, and checks the line coverage.
//
//   deno run -A scripts/test.ts [--offline] [AREA...]
//
// With --offline, nothing comes from JSR. With areas, only their tests run.
import { existsSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { lineCoverage } from "./_coverage.ts";
import { finish, type Job, record, runJobs } from "./_jobs.ts";
import { OFFLINE, pathOf } from "./_project.ts";
import { areas, denoTest, filesOf } from "./_suite.ts";

const LEAST_COVERAGE = 0.95;
const PROFILES = pathOf("coverage");

const { values, positionals } = parseArgs({
  options: { offline: { type: "boolean" } },
  allowPositionals: true,
});
const imports = values.offline ? OFFLINE : [];
const isWhole = positionals.length === 0;

function testArea(name: string, area: string, flags: string[]): Job {
  return denoTest(`${name}: ${area}`, [
    "--no-check",
    ...imports,
    ...flags,
    "tests/runtimes/deno_tests.mjs",
    "--",
    ...filesOf(area),
  ]);
}

const examples = denoTest("Examples in JSDoc and Markdown", [
  "--doc",
  ...imports,
  "--ignore=bench,coverage,dist,examples,node_modules,npm,scripts,tests",
]);
const measure = [`--coverage=${PROFILES}`, "--coverage-raw-data-only"];
const noCodegen = ["--v8-flags=--disallow-code-generation-from-strings"];

rmSync(PROFILES, { recursive: true, force: true });
await runJobs([
  ...isWhole ? [examples] : [],
  ...areas(positionals).flatMap((area) => [
    testArea("Deno", area, isWhole ? measure : []),
    testArea("Deno without code generation", area, noCodegen),
  ]),
]);

if (isWhole) {
  const share = existsSync(PROFILES) ? lineCoverage(PROFILES) : 0;
  record(
    `Line coverage of at least ${LEAST_COVERAGE * 100}%`,
    share >= LEAST_COVERAGE ? { passed: 1 } : { failed: 1 },
    `${(share * 100).toFixed(2)}%`,
  );
}
finish();
