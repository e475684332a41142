// Runs @ochre/lint on the library, the examples and the manual's examples.
import { globSync, rmSync } from "node:fs";
import process from "node:process";
import { writeExamples } from "./_examples.ts";
import { finish, runJobs } from "./_jobs.ts";
import { isLibraryFile, OFFLINE, pathOf } from "./_project.ts";

// Each is named after its document and line.
const EXAMPLES = ".examples";
rmSync(pathOf(EXAMPLES), { recursive: true, force: true });
writeExamples(pathOf(EXAMPLES));

const library = globSync("**/*.ts", {
  cwd: pathOf(""),
  exclude: ["**/node_modules"],
}).filter(isLibraryFile);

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
