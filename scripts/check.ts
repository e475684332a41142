// Checks all that is not a test of the library: style, types, documentation
// and the packages for JSR and npm.
//
//   deno run -A scripts/check.ts [--offline]
import { readdirSync } from "node:fs";
import process from "node:process";
import { parseArgs } from "node:util";
import { finish, type Job, runJobs } from "./_jobs.ts";
import { config, OFFLINE, pathOf } from "./_project.ts";
import { denoTest, filesOf } from "./_suite.ts";

const { values } = parseArgs({ options: { offline: { type: "boolean" } } });
const imports = values.offline ? OFFLINE : [];

const entries = Object.values(config.exports);
const typed = ["examples", "scripts", "tests/types"]
  .flatMap((dir) => readdirSync(pathOf(dir)).map((name) => `${dir}/${name}`))
  .filter((path) => path.endsWith(".ts"))
  .filter((path) => !(values.offline && path === "scripts/build_dnt.ts"));

function deno(name: string, args: string[]): Job {
  return { name, command: [process.execPath, ...args] };
}

await runJobs([
  // The installs take longest, and their names sort first.
  ...filesOf("packaging").map((file) =>
    denoTest(file, ["--no-check", ...imports, file])
  ),
  deno("deno check", ["check", ...imports, ...entries, ...typed]),
  // All in one call: a type may be public in another entry point.
  deno("deno doc --lint", ["doc", "--lint", ...entries]),
  deno("deno fmt --check", ["fmt", "--check"]),
  deno("deno lint", ["lint"]),
]);
finish();
