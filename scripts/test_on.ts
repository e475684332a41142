// Runs the same test files on other runtimes than Deno.
//
//   deno run -A scripts/test_on.ts RUNTIME[,RUNTIME...] [AREA...]
//
// `node` is the one on the PATH. `node-current` and `bun` come from npm.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { aliases } from "../tests/runtimes/aliases.mjs";
import { finish, type Job, runJobs } from "./_jobs.ts";
import { pathOf } from "./_project.ts";
import { areas, filesOf } from "./_suite.ts";
import { tool } from "./_tools.ts";

type Runner = Pick<Job, "command" | "env" | "summary">;

function node(program: string): Runner {
  return {
    command: [
      program,
      "--import=./tests/runtimes/node_typescript.mjs",
      "--test-reporter=spec",
      "tests/runtimes/node_tests.mjs",
    ],
    summary: {
      passed: /^ℹ pass (\d+)/,
      failed: /^ℹ fail (\d+)/,
      skipped: /^ℹ skipped (\d+)/,
    },
  };
}

function bun(program: string): Runner {
  // Bun has no import maps, but follows these paths, in workers too.
  const paths = Object.fromEntries(
    [...aliases].map(([name, url]) => [name, [fileURLToPath(url)]]),
  );
  const tsconfig = "node_modules/.cache/bun_paths.json";
  writeFileSync(
    pathOf(tsconfig),
    JSON.stringify({ compilerOptions: { paths } }),
  );
  return {
    // In the environment, so that child processes get it too.
    env: { BUN_OPTIONS: `--tsconfig-override=${pathOf(tsconfig)}` },
    command: [
      program,
      "test",
      "--timeout=60000",
      "--preload=./tests/runtimes/bun_tests.mjs",
    ],
    summary: {
      passed: /^ *(\d+) pass$/,
      failed: /^ *(\d+) fail$/,
      skipped: /^ *(\d+) skip$/,
    },
  };
}

const runners = new Map([
  ["node", () => node("node")],
  ["node-current", () => node(tool("node"))],
  ["bun", () => bun(tool("bun"))],
]);

const [wanted = "", ...named] = process.argv.slice(2);

await runJobs(
  wanted.split(",").flatMap((runtime) => {
    const runner = runners.get(runtime)?.();
    if (!runner) {
      const known = [...runners.keys()].join(", ");
      console.error(`Cannot test on "${runtime}": the runtimes are ${known}`);
      process.exit(2);
    }
    const { command, env, summary } = runner;
    const version = `${execFileSync(command[0], ["--version"])}`.trim();
    return areas(named).map((area) => ({
      name: `${runtime} ${version}: ${area}`,
      command: [...command, ...filesOf(area).map((file) => `./${file}`)],
      // Some tests run Deno beside the runtime under test.
      env: { ...env, OCHRE_DENO: process.execPath },
      summary,
    }));
  }),
);
finish();
