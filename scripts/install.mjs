// Lets `npm start` and `npm test` work on a fresh clone, by installing Deno.
import { execSync } from "node:child_process";
import { existsSync, lstatSync } from "node:fs";

// Output goes to stderr, to leave stdout to the program.
const run = (command) => execSync(command, { stdio: [0, 2, 2] });

if (!existsSync("node_modules/deno/package.json")) {
  run("npm ci --include=dev --ignore-scripts");
}

// Deno replaces npm's folders with links, and so deletes the very binary that
// is running. Get that over with: such a process cannot start another Deno.
if (!lstatSync("node_modules/deno").isSymbolicLink()) {
  run("deno cache --quiet mod.ts");
}
