// Compiles the library to JavaScript and declarations in dist/. It runs as
// `prepare`, also in an install from git, so it needs only Node and npm.
import { readFileSync, rmSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const config = JSON.parse(readFileSync(pathOf("deno.json"), "utf8"));

// What the declarations need, whichever `lib` the user's project names.
const LIBS = ["es2022", "esnext.disposable"];

const { options } = ts.convertCompilerOptionsFromJson({
  ...config.compilerOptions,
  target: "es2022",
  module: "nodenext",
  // Neither Deno's types nor Node's: the source has to do without.
  lib: ["es2023", "es2024.string", "esnext.disposable", "dom"],
  types: [],
  skipDefaultLibCheck: true,
  declaration: true,
  rewriteRelativeImportExtensions: true,
  rootDir: ".",
  outDir: "dist",
}, pathOf(""));

// TypeScript rewrites the extensions in JavaScript only.
function finishDeclarations(text) {
  return LIBS.map((lib) => `/// <reference lib="${lib}" />\n`).join("") +
    text.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"');
}

const entries = Object.values(config.exports).map(pathOf);
const program = ts.createProgram(entries, options);
const problems = [...ts.getPreEmitDiagnostics(program)];

rmSync(options.outDir, { recursive: true, force: true });
if (problems.length === 0) {
  const { diagnostics } = program.emit(undefined, (path, text) => {
    const isDeclarations = path.endsWith(".d.ts");
    ts.sys.writeFile(path, isDeclarations ? finishDeclarations(text) : text);
  });
  problems.push(...diagnostics);
}
if (problems.length > 0) {
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exitCode = 1;
}
