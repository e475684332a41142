// Holds globs to bash, on real trees.
import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import process from "node:process";
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { Dir } from "@ochre/std";
import { check } from "../support/property.ts";
import { isWindows, link, withTree } from "./support.ts";

function bash(script, options = {}) {
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
  const { stdout } = spawnSync("bash", ["--norc", "-c", script], {
    encoding: "utf8",
    env,
    ...options,
  });
  return stdout ?? "";
}

// Only a bash of version 4 or later, in a UTF-8 locale, says this.
const ignore = isWindows ||
  bash("shopt -s globstar && c=😀 && echo ${#c}") !== "1\n";
// Before 5.2, `.*` matches `..` too, and groups take dots in other ways.
const dots = !ignore && bash("shopt -s globskipdots && echo yes") !== "";

// Patterns come on stdin and are never evaluated. One without a wildcard comes
// back as it is, whether or not there is such a file.
const EXPAND = String.raw`
  shopt -s globstar extglob nullglob
  IFS=
  while read -r dot && read -r pattern; do
    if [[ $dot == true ]]; then shopt -s dotglob; else shopt -u dotglob; fi
    for path in $pattern; do
      path=${"$"}{path//\\/}
      if [[ -e $path || -L $path ]]; then printf '%s\t' "$path"; fi
    done
    echo
  done`;

/** What bash finds for each case, as sorted paths from `cwd`. */
function foundByBash(cwd, cases) {
  const input = cases.flatMap(({ words, dot }) =>
    words.map((word) => `${dot}\n${word}\n`)
  ).join("");
  const lines = bash(EXPAND, { cwd, input }).split("\n");
  return cases.map(({ words }) => {
    const paths = lines.splice(0, words.length).join("").split("\t").map((it) =>
      it.split("/").filter((name) => name !== "" && name !== ".").join("/")
    );
    return [...new Set(paths)].filter(Boolean).sort();
  });
}

const found = (root, patterns, options) =>
  new Dir(root).globSync(patterns, options).tryCollect().unwrap()
    .map(({ path }) => relative(root, path)).sort();

const NAMES = [
  ...["a", "b", "ab", "ba", "aab", "a.b", "B", "1", "😀", "é.b", "(a)", "a b"],
  ...["*", "a-", ...dots ? [".a", ".b.a"] : []],
];

const trees = fc.letrec((tie) => ({
  folder: fc.dictionary(
    fc.constantFrom(...NAMES),
    fc.oneof(
      { maxDepth: 2, depthIdentifier: "tree" },
      fc.constantFrom("", "", link("nowhere")),
      tie("folder"),
    ),
    { minKeys: 4, maxKeys: 8 },
  ),
})).folder;

/** The form that `withTree` takes. */
function flatten(folder, prefix = "") {
  return Object.entries(folder).flatMap(([name, it]) =>
    it === "" || it.target
      ? [[prefix + name, it]]
      : flatten(it, `${prefix}${name}/`)
  );
}

// A piece is its `text`, and the `words` that its braces expand to: bash
// expands braces only in code.
const plain = (text) => ({ text, words: [text] });
const joined = (pieces, between = "") =>
  pieces.reduce((a, b) => ({
    text: a.text + between + b.text,
    words: a.words.flatMap((x) => b.words.map((y) => x + between + y)),
  }));
const braced = (pieces) => ({
  text: `{${pieces.map(({ text }) => text)}}`,
  words: pieces.flatMap(({ words }) => words),
});
const some = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength });

const atom = fc.constantFrom(
  ...["a", "a", "b", "b", "?", "?", "😀", " ", "\\*", "\\a", "(a)", ".b"],
  ...["[ab]", "[!a]", "[^b]", "[a-b]", "[]a]", "[a-]", "[.1]", "[😀é]"],
  ...["[[:alpha:]]", "[![:lower:]]", "[[:digit:]B]", ...dots ? [".a"] : []],
);
const run = (items) => some(items, 1, 2).map((texts) => texts.join(""));
const { group } = fc.letrec((tie) => ({
  group: fc.tuple(
    fc.constantFrom(..."?*+@!"),
    some(fc.oneof({ maxDepth: 2 }, word(atom), tie("group")), 1, 3),
  ).map(([operator, choices]) => `${operator}(${choices.join("|")})`),
}));

function word(items) {
  const star = fc.constantFrom("", "", "*");
  return fc.tuple(star, run(items), star).map((texts) => texts.join(""));
}

const name = fc.oneof(
  fc.constantFrom("*", "*", "**", "**", "a", "b", "a**", "."),
  word(atom),
  run(fc.oneof(group, atom)),
).map(plain);
const part = fc.oneof(
  { weight: 4, arbitrary: name },
  some(name, 2, 3).map(braced),
  fc.tuple(name, name).map(([a, b]) => joined([braced([a, plain("")]), b])),
);
const path = fc.tuple(some(part, 1, 3), fc.constantFrom("", "", "", "/"))
  .map(([parts, end]) => joined([joined(parts, "/"), plain(end)]));
const patterns = fc.oneof(
  { weight: 3, arbitrary: path },
  some(path, 2, 2).map(braced),
  fc.tuple(path, path, part).map(([a, b, c]) =>
    joined([braced([a, b]), c], "/")
  ),
).filter(({ text, words }) =>
  words.length < 30 && !/^[./]+$/.test(text) && !words.some(isOutOfScope)
);

/** We refuse `..`. Bash slips on `**` before two slashes, and `*` before a group. */
function isOutOfScope(word) {
  return /(^|\/)\.\.(\/|$)|\*\*\/\/|\*\?*[?*+@!]\(/.test(word);
}

/** Bash misses some hidden names that a group in a group spells out. */
const hasNestedGroups = (text) =>
  /\([^)]*\(/.test(text.replace(/(?<![?*+@!])\(a\)/g, ""));

const cases = some(
  fc.tuple(patterns, fc.boolean()).map(([pattern, dot]) => ({
    ...pattern,
    dot: dot || hasNestedGroups(pattern.text),
  })),
  60,
  60,
);

Deno.test({
  name: "glob() finds what bash finds, and excludes it too",
  ignore,
  async fn() {
    let compared = 0;
    const compare = (root, cases) => {
      const included = foundByBash(root, cases);
      const withDots = cases.map((it) => ({ ...it, dot: true }));
      const excluded = foundByBash(root, withDots);
      const all = found(root, "**", { dot: true });
      cases.forEach(({ text, dot }, n) => {
        assertEquals(found(root, text, { dot }), included[n], `${text} ${dot}`);
        compared += included[n].length;
        // An exclusion takes this for a quantifier too.
        if (/\)\?(?!\()/.test(text)) return;
        const left = all.filter((path) =>
          !excluded[n].some((it) => `${path}/`.startsWith(`${it}/`))
        );
        const options = { dot: true, exclude: text };
        assertEquals(found(root, "**", options), left, `exclude ${text}`);
      });
    };
    await check(
      fc.asyncProperty(trees, cases, (tree, cases) =>
        withTree(
          Object.fromEntries(flatten(tree)),
          (root) => compare(root, cases),
        )),
      { numRuns: 5, endOnFailure: true },
    );
    assert(compared > 500, `only ${compared} paths were compared`);
  },
});

const RANGES = "{1..10} {01..12} {8..010} {3..-2} {-03..3..2} {9..1..-4} " +
  "{1..2..0} {+1..2} {0..10..5} {a..e} {Z..V..2} {1..a} {1..} {1...3} " +
  "{a,{1..3}}{x,} {1..2}{a..b} {1..2,x} {a} {} {a,b {{a,b}} {a,{b,c} " +
  "{9007199254740992..9007199254740994}";

Deno.test({
  name: "glob() expands ranges and odd braces as bash does",
  ignore,
  async fn() {
    const patterns = RANGES.split(" ").map((range) => `f${range}`);
    const lines = bash(patterns.map((it) => `echo ${it}`).join("\n"));
    const expected = lines.trim().split("\n").map((line) => line.split(" "));
    const tree = Object.fromEntries(expected.flat().map((it) => [it, ""]));
    await withTree(
      tree,
      (root) =>
        patterns.forEach((pattern, n) =>
          assertEquals(found(root, pattern), expected[n].sort(), pattern)
        ),
    );
  },
});
