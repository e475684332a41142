// Runs the test files named after `--` in one isolate, which loads the library
// once: `deno test` on its own loads it again for each file.
import { pathToFileURL } from "node:url";

// Or every child process would be slowed by writing profiles of its own.
Deno.env.delete("DENO_COVERAGE_DIR");

for (const file of Deno.args) await import(pathToFileURL(file));
