import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The absolute path of a file of the project. */
export function pathOf(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

/** Parses a JSON file of the project. */
export function readJson<T>(relative: string): T {
  return JSON.parse(readFileSync(pathOf(relative), "utf8"));
}

/** The fields of deno.json that other files are derived from. */
export const config = readJson<{
  name: string;
  version: string;
  license: string;
  exports: Record<string, string>;
  imports: Record<string, string>;
}>("deno.json");

/** Makes Deno take `@std/*` from tests/offline and not from JSR. */
export const OFFLINE = ["--import-map", "tests/offline/import_map.json"];

const NOT_LIBRARY =
  /^(\.|(bench|dist|docs|examples|lint|node_modules|npm|scripts|tests)[\\/])/;

/** Whether a path, relative to the root, is source code that users get. */
export function isLibraryFile(path: string): boolean {
  return path.endsWith(".ts") && !NOT_LIBRARY.test(path);
}

/** An empty folder outside the checkout, which lasts as long as this process. */
export function scratchFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), "ochre-"));
  addEventListener("unload", () => rmSync(dir, { recursive: true }));
  return dir;
}

/** Copies the working tree, without what git ignores, to a scratch folder. */
export function copyOfProject(): string {
  const copy = scratchFolder();
  const files = execFileSync(
    "git",
    ["ls-files", "-coz", "--exclude-standard"],
    {
      cwd: pathOf(""),
      encoding: "utf8",
    },
  );
  for (const file of files.split("\0")) {
    if (file && existsSync(pathOf(file))) {
      cpSync(pathOf(file), join(copy, file));
    }
  }
  return copy;
}
