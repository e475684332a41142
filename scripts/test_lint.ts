// Runs the tests of @ochre/lint, and checks its documentation.
import process from "node:process";
import { finish, runJobs } from "./_jobs.ts";
import { pathOf } from "./_project.ts";
import { denoTest } from "./_suite.ts";

await runJobs([
  ...["installed", "command"].map((name) =>
    denoTest(`lint: ${name}`, ["--no-check", `lint/tests/${name}_test.ts`])
  ),
  {
    name: "lint: deno doc --lint",
    command: [process.execPath, "doc", "--lint", "cli.ts", "eslint.ts"],
    cwd: pathOf("lint"),
  },
]);
finish();
