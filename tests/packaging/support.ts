import { assertEquals } from "@std/assert";
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import ts from "typescript";
import { config, pathOf, scratchFolder } from "../../scripts/_project.ts";

/** Runs a command, and gives what it printed. Rejects if it fails. */
export async function run([program, ...args], cwd) {
  const env = { ...process.env, NO_COLOR: "1" };
  try {
    const output = await promisify(execFile)(program, args, { cwd, env });
    return output.stdout + output.stderr;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** An empty project outside the checkout, which lasts as long as the tests. */
export function emptyProject() {
  const dir = scratchFolder();
  fs.writeFileSync(join(dir, "package.json"), '{ "type": "module" }');
  return dir;
}

export function install(project, source) {
  const quickly = ["--prefer-offline", "--no-audit", "--no-fund"];
  return run(["npm", "install", ...quickly, source], project);
}

/** Packs the working tree into a project, installs it, and gives the tarball. */
export async function installTarball(project) {
  await run(["npm", "pack", "--pack-destination", project], pathOf(""));
  const tarball = join(project, `ochre-std-${config.version}.tgz`);
  await install(project, tarball);
  return tarball;
}

/** Compiles `files` of a project under `--strict`, the package's types too. */
export function compile(project, files, options, typescript) {
  const compilerOptions = {
    target: "es2022",
    strict: true,
    noEmit: true,
    types: [],
    typeRoots: [pathOf("node_modules/@types")],
    // TypeScript's own files are skipped, but not the package's.
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    ...options,
  };
  fs.writeFileSync(
    join(project, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files }),
  );
  typescript ??= pathOf("node_modules/typescript");
  return run(["node", join(typescript, "bin/tsc")], project);
}

/** Copies an example into a project, as the JavaScript that Node 20 runs. */
function copyExample(name, project) {
  const path = pathOf(`examples/${name}`);
  const code = ts.transpile(fs.readFileSync(path, "utf8"), {
    target: ts.ScriptTarget.ES2022,
  });
  const copy = join(project, name.replace(/\.ts$/, ".js"));
  fs.writeFileSync(copy, code.replaceAll('.ts"', '.js"'));
}

/** Runs the word count, without and with workers, on the installed package. */
export async function assertRunsOnNode(project) {
  for (
    const name of fs.globSync(["word_count*", "unpacked.ts"], {
      cwd: pathOf("examples"),
    })
  ) {
    copyExample(name, project);
  }
  fs.mkdirSync(join(project, "text"));
  fs.writeFileSync(join(project, "text/a.txt"), "To be, or not\n".repeat(300));
  fs.writeFileSync(join(project, "text/b.txt"), "to be. Café, be");
  for (const flags of [[], ["--jobs=2"]]) {
    assertEquals(
      await run(
        ["node", "word_count.js", "--top=3", ...flags, "text"],
        project,
      ),
      "302\tbe\n301\tto\n300\tnot\n",
    );
  }
}
