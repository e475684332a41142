// Turns the examples in JSDoc and Markdown into tests that share one isolate.
// `deno test --doc` loads the library anew for each, which takes a minute.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isLibraryFile, pathOf } from "./_project.ts";

/** Captures the margin (in JSDoc, ` * `), the attributes and the code. */
const BLOCK = /^([ *]*)```(?:ts|typescript)\b(.*)\r?\n([^]*?)^[ *]*```/gm;

/** Writes each example as a module in `dir`, and gives a test file's path. */
export function writeExamples(dir: string): string {
  mkdirSync(dir, { recursive: true });
  const tests = [];
  for (const path of documentsIn("")) {
    const text = readFileSync(pathOf(path), "utf8");
    for (const block of text.matchAll(BLOCK)) {
      const [, margin, attributes, code] = block;
      if (attributes.includes("ignore")) continue;
      const line = text.slice(0, block.index).split("\n").length;
      const module = `${path.replaceAll("/", "-")}-${line}.ts`;
      const source = code.split("\n").map((it) => it.slice(margin.length))
        .join("\n")
        // A path to a module is still relative to the document.
        .replace(
          /"(\.\.?\/.*?\.ts)"/g,
          (_, relative) =>
            JSON.stringify(new URL(relative, pathToFileURL(pathOf(path)))),
        );
      writeFileSync(`${dir}/${module}`, `${source}\nexport {};\n`);
      tests.push(
        `Deno.test("${path}:${line}", async () => void await import("./${module}"));`,
      );
    }
  }
  writeFileSync(`${dir}/all_test.ts`, tests.join("\n"));
  return `${dir}/all_test.ts`;
}

/** The library's files, the README and the guides, below a folder. */
function documentsIn(dir: string): string[] {
  return readdirSync(pathOf(dir), { withFileTypes: true }).flatMap((entry) => {
    const path = dir + entry.name;
    if (entry.isDirectory()) {
      const isWanted = path === "docs" || isLibraryFile(`${path}/mod.ts`);
      return isWanted ? documentsIn(`${path}/`) : [];
    }
    return isLibraryFile(path) || path.endsWith(".md") ? [path] : [];
  });
}
