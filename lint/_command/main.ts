// The command line: its arguments, its output and its exit status.
import { parseArgs } from "node:util";
import { CannotCheck } from "./cannot_check.ts";
import { checkProject, type Report } from "./check_project.ts";
import { findProjects } from "./projects.ts";

const HELP = `Finds the results that a program using @ochre/std loses.

Usage: ochre-lint [OPTIONS] [PATH...]

  PATH               a file or a folder; by default, the current folder
  --json             prints the findings as a JSON array
  --import-map FILE  for a Deno project that is run with this option
  -h, --help         prints this

Exits with 0 if it found nothing, 1 if it did, and 2 if it could not check.
The comment "// ochre-lint-ignore" silences its line, or alone, the next.`;

function parseCommandLine(args: string[]) {
  try {
    return parseArgs({
      args,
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

function lint(args: string[]): number {
  const { values, positionals } = parseCommandLine(args);
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const projects = findProjects(positionals.length > 0 ? positionals : ["."]);
  const checked = projects.map((it) => checkProject(it, values["import-map"]));
  const reports = checked.flatMap(({ reports }) => reports);
  if (values.json) console.log(JSON.stringify(reports, null, 2));
  else for (const report of reports) console.log(format(report));

  const files = checked.flatMap(({ files }) => files).length;
  const count = (n: number, noun: string) =>
    `${n} ${noun}${n === 1 ? "" : "s"}`;
  console.error(
    `${count(reports.length, "finding")} in ${count(files, "file")}`,
  );
  return reports.length > 0 ? 1 : 0;
}

/** Runs the command, and gives its exit status. */
export function main(args: string[]): number {
  try {
    return lint(args);
  } catch (error) {
    // Left uncaught, a fault of ours would exit with 1, as a finding does.
    console.error(error instanceof CannotCheck ? error.message : error);
    return 2;
  }
}
