// Uses the package through other people's tools: test runners, compilers,
// bundlers and dnt's shim.
import { finish, runJobs } from "./_jobs.ts";
import { OFFLINE } from "./_project.ts";
import { denoTest, filesOf } from "./_suite.ts";

await runJobs(
  filesOf("toolchains").map((file) =>
    denoTest(file, ["--no-check", ...OFFLINE, file])
  ),
);
finish();
