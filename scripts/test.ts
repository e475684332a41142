// Runs the tests on Deno, with and without code generation, then the examples
// in the documentation.
//
//   deno run -A scripts/test.ts [--offline] [--coverage | AREA...]
//
// With --offline, nothing comes from JSR. With areas, only their tests run.
// --coverage checks the line coverage, which doubles the start of each worker.
import { existsSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { lineCoverage } from "./_coverage.ts";
import { writeExamples } from "./_examples.ts";
import { finish, type Job, record, runJobs } from "./_jobs.ts";
import { OFFLINE, pathOf } from "./_project.ts";
import { areas, denoTest, filesOf } from "./_suite.ts";

const LEAST_COVERAGE = 0.95;
const PROFILES = pathOf("coverage");
const EXAMPLES = pathOf(".examples");

const { values, positionals } = parseArgs({
  options: { offline: { type: "boolean" }, coverage: { type: "boolean" } },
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

function testExamples(): Job {
  const file = writeExamples(EXAMPLES);
  return denoTest("Examples in JSDoc and Markdown", [...imports, file]);
}

const measure = [`--coverage=${PROFILES}`, "--coverage-raw-data-only"];
const noCodegen = ["--v8-flags=--disallow-code-generation-from-strings"];

for (const dir of [PROFILES, EXAMPLES]) {
  rmSync(dir, { recursive: true, force: true });
}
await runJobs([
  ...isWhole ? [testExamples()] : [],
  ...areas(positionals).flatMap((area) => [
    testArea("Deno", area, values.coverage ? measure : []),
    testArea("Deno without code generation", area, noCodegen),
  ]),
]);

if (values.coverage) {
  const share = existsSync(PROFILES) ? lineCoverage(PROFILES) : 0;
  record(
    `Line coverage of at least ${LEAST_COVERAGE * 100}%`,
    share >= LEAST_COVERAGE ? { passed: 1 } : { failed: 1 },
    `${(share * 100).toFixed(2)}%`,
  );
}
finish();
