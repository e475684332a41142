// Tells Ochre's files by the package that they belong to, wherever it is
// installed and however it is laid out.
import { dirname } from "node:path";
import type TS from "typescript";

/** The second is JSR's name for the package on npm. */
const NAMES = ["@ochre/std", "@jsr/ochre__std"];
const MANIFESTS = ["package.json", "deno.json", "deno.jsonc", "jsr.json"];

/** A file on JSR or a mirror, or its copy in a vendor folder. */
const ON_JSR = /\/@ochre\/std\/\d+\.\d+\.\d+[^/]*\//;
const SPECIFIER =
  /^(?:(?:jsr|npm):\/?)?(?:@ochre\/std|@jsr\/ochre__std)(?:$|[@/])/;

/** Whether an import says that it is of Ochre. */
export function namesOchre(specifier: string): boolean {
  return SPECIFIER.test(specifier) || ON_JSR.test(specifier);
}

/** Makes a test for Ochre's files, which reads each folder's manifest once. */
export function ochreFileTest(ts: typeof TS): (path: string) => boolean {
  const verdicts = new Map<string, boolean>();

  function packageNameIn(dir: string): string | undefined {
    return MANIFESTS
      .map((file) => ts.readConfigFile(`${dir}/${file}`, ts.sys.readFile))
      .map(({ config }) => config?.name)
      .find((name) => typeof name === "string");
  }

  function isInOchre(dir: string): boolean {
    let verdict = verdicts.get(dir);
    if (verdict === undefined) {
      // A manifest without a name, as dnt writes, only sets the module format.
      const name = packageNameIn(dir);
      const parent = dirname(dir);
      verdict = name === undefined
        ? parent !== dir && isInOchre(parent)
        : NAMES.includes(name);
      verdicts.set(dir, verdict);
    }
    return verdict;
  }

  return (path) =>
    ON_JSR.test(path) ||
    (!path.includes("://") && isInOchre(dirname(path)));
}
