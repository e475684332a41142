// What an import adds to a process whose caches are warm: on Deno from the
// source, and on Node from the npm package.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { Dir } from "@ochre/std";
import { median, report } from "../harness.ts";

const ROUNDS = 21;
const ROOT = new URL("../../", import.meta.url);

const peerVersion = JSON.parse(
  readFileSync(new URL("bench/package.json", ROOT), "utf8"),
).dependencies["es-toolkit"];

/** A project of its own, because start-up depends on the configuration. */
interface Project {
  name: string;
  dir: Dir;
  command: string[];
}

function millisecondsToRun({ dir, command }: Project, file: string): number {
  const start = performance.now();
  execFileSync(command[0], [...command.slice(1), file], { cwd: dir.path });
  return performance.now() - start;
}

/** For each import, the median of how much longer it takes than none does. */
function measure(project: Project, specifiers: string[]): number[] {
  const scripts = ["export {};", ...specifiers.map((it) => `import "${it}";`)];
  scripts.forEach((code, index) => {
    project.dir.file(`${index}.mjs`).writeSync(code).unwrap();
  });
  const runAll = () =>
    scripts.map((_, index) => millisecondsToRun(project, `${index}.mjs`));
  runAll();
  const rounds = Array.from({ length: ROUNDS }, runAll);
  return specifiers.map((_, index) =>
    median(rounds.map((times) => times[index + 1] - times[0]))
  );
}

function compare(project: Project, atMost: number, subpaths: string[]): void {
  const ours = ["", ...subpaths].map((subpath) => `@ochre/std${subpath}`);
  const [value, ...times] = measure(project, ["es-toolkit", ...ours]);
  ours.forEach((specifier, index) => {
    report({
      work: `\`${specifier}\` on ${project.name}`,
      unit: "ms",
      ours: times[index],
      ...index === 0 && { peer: { name: "es-toolkit", value }, atMost },
    });
  });
}

using onDeno = Dir.tempSync({ prefix: "ochre-import-" }).unwrap();
onDeno.file("deno.json").writeJsonSync({
  links: [ROOT],
  imports: { "es-toolkit": `npm:es-toolkit@${peerVersion}` },
}).unwrap();
compare(
  { name: "Deno", dir: onDeno, command: [process.execPath, "run", "--quiet"] },
  1.5,
  ["/result", "/iter", "/fs"],
);

using onNode = Dir.tempSync({ prefix: "ochre-import-" }).unwrap();
onNode.file("package.json").writeSync("{}").unwrap();
execFileSync("npm", [
  "install",
  "--install-links",
  "--prefer-offline",
  "--no-audit",
  fileURLToPath(ROOT),
  `es-toolkit@${peerVersion}`,
], { cwd: onNode.path });
compare({ name: "Node", dir: onNode, command: ["node"] }, 1, ["/result"]);
