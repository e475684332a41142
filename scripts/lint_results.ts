// Runs @ochre/lint on the library, the examples and the manual's examples.
import { rmSync } from "node:fs";
import process from "node:process";
import { writeExamples } from "./_examples.ts";
import { finish, runJobs } from "./_jobs.ts";
import { config, OFFLINE, pathOf } from "./_project.ts";

// Each is named after its document and line.
const EXAMPLES = ".examples";
rmSync(pathOf(EXAMPLES), { recursive: true, force: true });
writeExamples(pathOf(EXAMPLES));

// For a subpath that is a folder, the whole folder.
const library = Object.values(config.exports)
  .map((path) => path.replace(/(?<=\w)\/mod\.ts$/, ""))
  .concat("_internal");

await runJobs([{
  name: "No result is lost in the library or in an example",
  command: [
    process.execPath,
    "run",
    "-A",
    "lint/cli.ts",
    ...OFFLINE,
    ...library,
    "examples",
    EXAMPLES,
  ],
}]);
finish();
