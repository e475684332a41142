// Runs the suites, each in processes of its own, and writes the performance page.
//
//   deno task bench [--runs N] [SUITE...]
//   deno task bench --page                  only writes the page again
//
// The page is written once every suite has figures in bench/results/, so after
// one full run a single suite can be measured again.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { AREAS } from "./page/areas.ts";
import { chart } from "./page/chart.ts";
import { markdown } from "./page/markdown.ts";
import { type Row, summarise } from "./page/rows.ts";
import type { Figure } from "./harness.ts";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const { values, positionals } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    page: { type: "boolean" },
  },
  allowPositionals: true,
});
const runs = Number(values.runs);
const suites = AREAS.flatMap(({ suites }) => suites);
const unknown = [
  ...positionals,
  ...readdirSync("suites").map((file) => file.replace(/\.ts$/, "")),
].find((suite) => !suites.includes(suite));
if (unknown || !Number.isInteger(runs) || runs < 1) {
  console.error(
    unknown
      ? `Cannot run "${unknown}": page/areas.ts lists ${suites.join(", ")}`
      : `Cannot run: --runs takes a whole number above 0, not "${values.runs}"`,
  );
  process.exit(2);
}

function execute(program: string, args: string[], env = {}): void {
  const { status, error } = spawnSync(program, args, {
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw error ?? new Error(`${args.at(-1)} failed`);
}

function measure(suite: string): Figure[] {
  const script = `suites/${suite}.ts`;
  const env = { OCHRE_FIGURES: "results/running.jsonl" };
  writeFileSync(env.OCHRE_FIGURES, "");
  if (suite.endsWith(".node")) {
    const loader = "../tests/runtimes/node_typescript.mjs";
    execute("node", ["--expose-gc", "--import", loader, script], env);
  } else {
    const area = AREAS.find(({ suites }) => suites.includes(suite));
    const flags = ["--expose-gc", ...area?.v8Flags ?? []];
    execute(
      process.execPath,
      ["run", "-A", `--v8-flags=${flags}`, script],
      env,
    );
  }
  const lines = readFileSync(env.OCHRE_FIGURES, "utf8").trim().split("\n");
  rmSync(env.OCHRE_FIGURES);
  return lines.map((line) => JSON.parse(line));
}

const resultsOf = (suite: string): string => `results/${suite}.json`;

mkdirSync("results", { recursive: true });
// Installs the peers, which the suites for Node cannot do themselves.
execute(process.execPath, ["install", "--quiet"]);
const wanted = positionals.length > 0 || values.page ? positionals : suites;
for (const suite of wanted) {
  const measured = Array.from({ length: runs }, (_, run) => {
    console.log(`\n${suite}, run ${run + 1} of ${runs}`);
    return measure(suite);
  });
  writeFileSync(resultsOf(suite), JSON.stringify(summarise(measured)));
}

if (suites.every((suite) => existsSync(resultsOf(suite)))) {
  const areas = AREAS.map((area) => ({
    ...area,
    rows: area.suites.flatMap((suite): Row[] =>
      JSON.parse(readFileSync(resultsOf(suite), "utf8"))
    ),
  }));
  writeFileSync("../docs/performance.md", markdown(areas));
  writeFileSync("chart.svg", chart(areas));
  process.chdir("..");
  execute(process.execPath, [
    "fmt",
    "--quiet",
    "docs/performance.md",
    "bench/chart.svg",
  ]);
  console.log("\nWrote docs/performance.md");
}
