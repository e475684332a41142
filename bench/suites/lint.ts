// The checker against the compiler, on the same files of this repository.
import { spawnSync } from "node:child_process";
import { globSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import {
  isLibraryFile,
  pathOf,
  scratchFolder,
} from "../../scripts/_project.ts";
import { median, report } from "../harness.ts";

const ROUNDS = 3;

const cwd = pathOf("");
const files = globSync("**/*.ts", { cwd, exclude: ["**/node_modules"] })
  .filter(isLibraryFile);

const tsconfig = join(scratchFolder(), "tsconfig.json");
const compilerOptions = {
  strict: true,
  target: "esnext",
  module: "preserve",
  lib: ["esnext", "dom"],
  types: [],
  allowImportingTsExtensions: true,
  skipLibCheck: true,
};
writeFileSync(
  tsconfig,
  JSON.stringify({ compilerOptions, files: files.map(pathOf) }),
);

const tsc = ["node_modules/typescript/bin/tsc", "--noEmit", "-p", tsconfig];
const lint = ["run", "-A", "lint/cli.ts", ...files];

function secondsToRun(program: string, args: string[]): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd });
  // With 1, the checker has read every file and found something.
  const isDone = status === 0 || (status === 1 && args === lint);
  if (!isDone) throw new Error(`${program} failed:\n${stdout}${stderr}`);
  return (performance.now() - start) / 1000;
}

const rounds = Array.from({ length: ROUNDS }, () => ({
  ours: secondsToRun(process.execPath, lint),
  peer: secondsToRun("node", tsc),
}));
report({
  work: "checking Ochre's source for lost results",
  unit: "s",
  ours: median(rounds.map(({ ours }) => ours)),
  peer: {
    name: "`tsc --noEmit`",
    value: median(rounds.map(({ peer }) => peer)),
  },
  atMost: 1.5,
});
