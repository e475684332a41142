import { globSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { isLibraryFile, pathOf } from "../../scripts/_project.ts";

/** The library's files, relative to the root. */
export const libraryFiles = globSync("**/*.ts", {
  cwd: pathOf(""),
  exclude: ["**/node_modules"],
}).map((path) => path.replaceAll("\\", "/")).filter(isLibraryFile).sort();

export function parse(path, text = readFileSync(pathOf(path), "utf8")) {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** What a file imports, types included: a path from the root, or a package. */
export function importsOf(path) {
  return parse(path).statements
    .flatMap((statement) => statement.moduleSpecifier?.text ?? [])
    .map((it) => it.startsWith(".") ? posix.join(path, "..", it) : it);
}
