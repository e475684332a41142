// Runs commands side by side, and adds up the tests that they report.
import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import process from "node:process";
import { pathOf } from "./_project.ts";

export interface Job {
  name: string;
  command: string[];
  env?: Record<string, string>;
  /** Where it runs, if not in the project's root. */
  cwd?: string;
  /** Finds its counts in a test runner's output. Without it, a job is 1 test. */
  summary?: Summary;
}

/** Each pattern captures one count. */
export type Summary = Record<keyof Tally, RegExp>;

export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

// Far longer than any job takes: a hung one fails, and the rest still run.
const TIMEOUT_MS = 240_000;

const total: Tally = { passed: 0, failed: 0, skipped: 0 };

/** Starts the jobs in order. Only one that fails shows its output. */
export async function runJobs(jobs: Job[]): Promise<void> {
  const queue = jobs.values();
  // One more than there are cores, because some jobs mostly wait.
  const length = availableParallelism() + 1;
  await Promise.all(Array.from({ length }, async () => {
    for (const job of queue) await runJob(job);
  }));
}

/** Prints the outcome of a job or of a check, and adds it to the total. */
export function record(name: string, tally: Partial<Tally>, note: string) {
  console.log(`${tally.failed ? "FAILED" : "ok    "} ${name} (${note})`);
  total.passed += tally.passed ?? 0;
  total.failed += tally.failed ?? 0;
  total.skipped += tally.skipped ?? 0;
}

/** Prints the total, which .ci/run reads, and sets the exit status. */
export function finish(): void {
  console.log(`\n${describe(total)}`);
  if (total.failed > 0 || total.passed === 0) process.exitCode = 1;
}

async function runJob(job: Job): Promise<void> {
  const start = performance.now();
  const { succeeded, output } = await execute(job);
  const tally = job.summary
    ? count(output, job.summary)
    : { passed: Number(succeeded), failed: 0, skipped: 0 };
  // A runner that crashed, or found no tests, reports no failure itself.
  if (!succeeded || tally.passed === 0) tally.failed ||= 1;
  if (tally.failed > 0) console.log(output);
  const time = `${((performance.now() - start) / 1000).toFixed(1)} s`;
  record(job.name, tally, job.summary ? `${describe(tally)}; ${time}` : time);
}

function execute({ command: [program, ...args], env, cwd }: Job) {
  const child = spawn(program, args, {
    cwd: cwd ?? pathOf(""),
    env: { ...process.env, NO_COLOR: "1", ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  // Not the `timeout` option, whose timer outlives a failure to start.
  const timer = setTimeout(() => child.kill("SIGKILL"), TIMEOUT_MS);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => output += text);
  }
  return new Promise<{ succeeded: boolean; output: string }>((resolve) => {
    child.on("error", ({ message }) => {
      resolve({ succeeded: false, output: message });
    });
    child.on("close", (code, signal) => {
      if (signal) output += `\nEnded by ${signal}`;
      resolve({ succeeded: code === 0, output });
    });
  }).finally(() => clearTimeout(timer));
}

function count(output: string, summary: Summary): Tally {
  const last = (pattern: RegExp) =>
    Number([...output.matchAll(new RegExp(pattern, "gm"))].at(-1)?.[1] ?? 0);
  return {
    passed: last(summary.passed),
    failed: last(summary.failed),
    skipped: last(summary.skipped),
  };
}

function describe({ passed, failed, skipped }: Tally): string {
  return `${passed} passed, ${failed} failed` +
    (skipped > 0 ? `, ${skipped} skipped` : "");
}
