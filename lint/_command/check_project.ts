// Makes sure that a project can be checked, and checks it.
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { check, type Position, positionOf } from "../_core/check.ts";
import { namesOchre } from "../_core/origin.ts";
import { unresolvedImport } from "../_core/rules/unresolved_import.ts";
import { Types } from "../_core/types.ts";
import { CannotCheck, shown } from "./cannot_check.ts";
import { type Import, load } from "./program.ts";
import type { Project } from "./projects.ts";

/** A finding, as `--json` prints it. */
export interface Report extends Position {
  path: string;
  rule: string;
  message: string;
}

export function checkProject(
  project: Project,
  importMap?: string,
): { files: string[]; reports: Report[] } {
  const { program, imports } = load(project, importMap);
  const read = program.getSourceFiles().map(({ fileName }) => fileName);
  const files = [...project.files, ...read.filter(project.claim)];
  const sources = files.map((path) => parsed(path, program));
  const types = new Types(ts, program);
  const hasOchre = read.some(types.isOchreFile);
  if (!hasOchre) refuseCopy(program);
  vetImports(imports, hasOchre, types);
  const reports = sources.flatMap((file) =>
    check(file, types).map(({ start, rule, message }) => (
      { path: shown(file.fileName), ...start, rule, message }
    ))
  );
  return { files, reports };
}

/** The rules do not know the types of a copy, so it would look clean. */
function refuseCopy(program: ts.Program): void {
  const copy = program.getSourceFiles().find(({ text }) =>
    text.includes("export interface ResultMethods ") &&
    text.includes("@ochre/std")
  );
  if (!copy) return;
  throw new CannotCheck(
    `${shown(copy.fileName)} is a copy of Ochre outside its package. Import ` +
      "it from JSR, from npm, or from a folder that has its deno.json.",
  );
}

function parsed(path: string, program: ts.Program): ts.SourceFile {
  const file = program.getSourceFile(path);
  if (!file) throw new CannotCheck(`${shown(path)} cannot be read`);
  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return file;
  const reason = ts.flattenDiagnosticMessageText(error.messageText, " ");
  throw new CannotCheck(`${placeOf(file, error.start)}: ${reason}`);
}

/**
 * What comes through a broken import is `any`, and so looks clean. That ends
 * the run if it is, or may be, Ochre. Any other is worth a warning.
 */
function vetImports(
  imports: Import[],
  hasOchre: boolean,
  types: Types,
): void {
  const warned = new Set<string>();
  for (const it of imports) {
    const { literal } = it;
    const file = literal.getSourceFile();
    const isBroken = isUnresolved(it, types);
    const isOchreBroken = unresolvedImport.check(literal, types).length > 0 ||
      (isBroken && leadsIntoOchre(it, types));
    if (isOchreBroken) throw new CannotCheck(describe(it));
    // What a dependency imports is not for the user to mend.
    const isForeign = file.isDeclarationFile || file.fileName.includes("://") ||
      types.isOchreFile(file.fileName);
    if (!isBroken || isForeign) continue;
    if (!hasOchre) {
      throw new CannotCheck(
        `${describe(it)}\nOchre was not found, and may be behind this import.`,
      );
    }
    if (!warned.has(literal.text)) console.error(`Warning: ${describe(it)}`);
    warned.add(literal.text);
  }
}

function isUnresolved(
  { literal, resolvedModule }: Import,
  types: Types,
): boolean {
  const { parent, text } = literal;
  const takesNothing = ts.isImportDeclaration(parent) && !parent.importClause;
  if (resolvedModule || takesNothing || isBuiltin(text)) return false;
  // A file that is there and is not code, such as an image.
  return !ts.sys.fileExists(besideImporter(literal)) &&
    // `declare module` gives it types.
    !types.checker.getSymbolAtLocation(literal);
}

function leadsIntoOchre(
  { literal, target = "" }: Import,
  types: Types,
): boolean {
  if (target.startsWith("file:")) {
    return types.isOchreFile(fileURLToPath(target));
  }
  if (target) return namesOchre(target);
  return literal.text.startsWith(".") &&
    types.isOchreFile(besideImporter(literal));
}

function besideImporter(literal: ts.StringLiteralLike): string {
  return join(literal.getSourceFile().fileName, "..", literal.text);
}

function describe({ literal, reason }: Import): string {
  return `${placeOf(literal.getSourceFile(), literal.getStart())}: ` +
    `found no types for "${literal.text}"${reason ? `: ${reason}` : ""}`;
}

function placeOf(file: ts.SourceFile, offset: number): string {
  const { line, column } = positionOf(file, offset);
  return `${shown(file.fileName)}:${line}:${column}`;
}
