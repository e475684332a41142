#!/usr/bin/env node
/**
 * Finds the results that a program using `@ochre/std` loses.
 *
 * ```sh
 * deno run -A jsr:@ochre/lint [--json] [PATH...]
 * ```
 *
 * @module
 */
import process from "node:process";
import { parseArgs } from "node:util";
import { CannotCheck } from "./_command/cannot_check.ts";
import { checkProject, type Report } from "./_command/check_project.ts";
import { findProjects } from "./_command/projects.ts";

const HELP = `Finds the results that a program using @ochre/std loses.

Usage: ochre-lint [OPTIONS] [PATH...]

  PATH               a file or a folder; by default, the current folder
  --json             prints the findings as a JSON array
  --import-map FILE  for a Deno project that is run with this option
  -h, --help         prints this

Exits with 0 if it found nothing, 1 if it did, and 2 if it could not check.
The comment "// ochre-lint-ignore" silences its line, or alone, the next.`;

function parseCommandLine() {
  try {
    return parseArgs({
      options: {
        "json": { type: "boolean" },
        "import-map": { type: "string" },
        "help": { type: "boolean", short: "h" },
      },
      allowPositionals: true,
    });
  } catch (error) {
    // `parseArgs` throws only errors.
    throw new CannotCheck(`${(error as Error).message}\n\n${HELP}`);
  }
}

function format({ path, line, column, rule, message }: Report): string {
  return `${path}:${line}:${column} ${rule}: ${message}`;
}

function main(): number {
  const { values, positionals } = parseCommandLine();
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const projects = findProjects(positionals.length > 0 ? positionals : ["."]);
  const reports = projects.flatMap((project) =>
    checkProject(project, values["import-map"])
  );
  if (values.json) console.log(JSON.stringify(reports, null, 2));
  else for (const report of reports) console.log(format(report));

  const files = projects.flatMap(({ files }) => files).length;
  const count = (n: number, noun: string) =>
    `${n} ${noun}${n === 1 ? "" : "s"}`;
  console.error(
    `${count(reports.length, "finding")} in ${count(files, "file")}`,
  );
  return reports.length > 0 ? 1 : 0;
}

try {
  process.exitCode = main();
} catch (error) {
  // Left uncaught, a fault of ours would exit with 1, as a finding does.
  console.error(error instanceof CannotCheck ? error.message : error);
  process.exitCode = 2;
}
