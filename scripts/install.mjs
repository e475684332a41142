// Lets `npm start` and `npm test` work on a fresh clone: they need Deno, and
// Deno installs the rest by itself.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/deno/package.json")) {
  // npm's output goes to stderr, to leave stdout to the program.
  execSync("npm ci --include=dev --ignore-scripts", { stdio: [0, 2, 2] });
}
