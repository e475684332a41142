import { relative } from "node:path";
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Dir } from "@ochre/std";
import { check } from "../support/property.ts";
import {
  assertFails,
  hasLinks,
  isWindows,
  link,
  onPlatform,
  testBoth,
  withTree,
} from "./support.ts";

const found = (root, patterns, options) =>
  new Dir(root).globSync(patterns, options).tryCollect().unwrap()
    .map(({ path }) => relative(root, path).replaceAll("\\", "/"));

/** Tests each `[pattern, expected, options]` on a tree of these empty files. */
function testPatterns(name, files, cases) {
  const tree = Object.fromEntries(files.map((file) => [file, ""]));
  Deno.test(name, () =>
    withTree(tree, (root) => {
      for (const [pattern, expected, options] of cases) {
        assertEquals(found(root, pattern, options), expected, `${pattern}`);
      }
    }));
}

testPatterns(
  "glob() counts through a range",
  ["f1", "f10", "f11", "f2", "m01", "m1", "m12", "2023.log", "2025.log"],
  [
    ["f{1..10}", ["f1", "f10", "f2"]],
    ["m{01..12}", ["m01", "m12"]],
    ["{2023..2024}.log", ["2023.log"]],
    ["*{10..20000}", ["f10", "f11", "m12"]],
    ["f*", ["f11"], { exclude: "f{10..1}" }],
  ],
);

testPatterns(
  "glob() takes braces for a list of patterns",
  ["a.txt", "lib/b.ts", "lib/y.md", "src/a.ts", "x.md"],
  [
    ["{*.txt,**/*.md}", ["a.txt", "lib/y.md", "x.md"]],
    ["**/*.*", ["lib/b.ts", "src/a.ts"], { exclude: "{*.txt,**/*.md}" }],
    ["{./src,lib}/*.ts", ["lib/b.ts", "src/a.ts"]],
    ["{src/,lib/,x.md/}", ["lib", "src"]],
    ["*", ["a.txt", "x.md"], { exclude: "{./src/,lib/.}" }],
    ["{.,lib}/*.md", ["lib/y.md", "x.md"]],
    ["{,x.md}", ["x.md"]],
    ["{,lib}/*.md", ["lib/y.md"]],
    ["*{,*}/*.md", ["lib/y.md", "x.md"]],
    ["!(*.{txt,md})", ["lib", "src"]],
    ["!({a,b}.txt|{lib,src}|{y,z}.md)", ["x.md"]],
  ],
);

testPatterns(
  "glob() finds a hidden name only by its dot, or with dot",
  [".env", ".git/a.ts", ".x.ts", "a.ts", "keep"],
  [
    ["{*.ts,*.js}", ["a.ts"]],
    ["!(keep)", ["a.ts"]],
    ["[!b]*", ["a.ts", "keep"]],
    [["?env", "[.]env", "*.env", "@(*)/*", "!(x).env", "*(?)/a.ts"], []],
    ["@(.env|*p)", [".env", "keep"]],
    [".*", [".env", ".git", ".x.ts"]],
    ["!(keep)", [".env", ".git", ".x.ts", "a.ts"], { dot: true }],
    [".*", [".env", ".git"], { exclude: "{*.ts,*.js}" }],
  ],
);

testPatterns(
  "glob() takes parentheses and other punctuation as typed",
  [
    ...["app/(shop)/a", "app/[id]/b", "app/shop/c", "report (1).pdf"],
    ...["report 1.pdf", "a(b/c)d", "1+", "11", "x$^", "!a", "(", "[", "+(x"],
  ],
  [
    ["app/(shop)/*", ["app/(shop)/a"]],
    ["report (1).pdf", ["report (1).pdf"]],
    ["*.pdf", ["report 1.pdf"], { exclude: "report (1).pdf" }],
    ["app/(shop|none)/*", ["app/shop/c"]],
    ["app/@((shop)|none)/*", ["app/(shop)/a"]],
    ["app/[id]/*", ["app/[id]/b"]],
    ["a(b/c)d", ["a(b/c)d"]],
    [["[0-9]+", "x$^"], ["1+", "x$^"]],
    [["(", "[", "+(x", "\\!a"], ["!a", "(", "+(x", "["]],
  ],
);

testPatterns(
  "glob() takes a character for one, and ** for what is in a folder",
  ["😀.txt", "ab.txt", "build", "out/a", "é"],
  [
    ["?.txt", ["😀.txt"]],
    ["??.txt", ["ab.txt"]],
    ["[😀-😎].txt", ["😀.txt"]],
    ["[[:alpha:]]", ["é"]],
    ["{build,out}/**", ["out", "out/a"]],
    ["{build,out}", ["build"], { exclude: "{build,out}/**" }],
    ["**a", []],
  ],
);

testPatterns(
  "glob() lets a group with a slash in it span folders",
  ["a/a/b", "a/b", "a/.c/b", "b", "c/b"],
  [
    ["*(a/)b", ["a/a/b", "a/b", "b"]],
    ["@(a/b|c)", ["a/b", "c"]],
    ["(a/**/b|b)", ["a/a/b", "a/b", "b"]],
    ["@(a/**|b)", ["a", "a/a", "a/a/b", "a/b", "b"]],
    ["*", ["b"], { exclude: "(a/**|c/**/**)" }],
    ["!(a/**)", ["b", "c", "c/b"]],
    ["!(a/*)", ["a", "a/a/b", "b", "c", "c/b"]],
    ["[^/]/[b/]", ["a/b", "c/b"]],
  ],
);

const files = ["12", "1+", "a.md", "a.ts", "ab", "d/b.ts", "d/e/f", "x.min.js"];
const entries = [
  "12",
  "1+",
  "a.md",
  "a.ts",
  "ab",
  "d",
  "d/b.ts",
  "d/e",
  "d/e/f",
  "x.min.js",
].sort();

testPatterns(
  "An exclusion also leaves out what picomatch takes it for",
  files,
  [
    ["**.ts", ["a.ts", "d/b.ts"]],
    ["[0-9]+", ["12", "1+"]],
    ["(a|b)+", ["ab"]],
    ["{a,b}+", ["ab"]],
    ["x(.min)?.js", ["x.min.js"]],
    ["a(?:.md|.ts)", ["a.md", "a.ts"]],
    ["*.md|d/*.ts", ["a.md", "d/b.ts"]],
    ["@(**|x)/f", ["d/e/f"]],
    ...isWindows ? [] : [
      [String.raw`\d[\w]`, ["12"]],
      [String.raw`d[\\/]b.ts`, ["d/b.ts"]],
    ],
    [Dir.escapeGlob("[0-9]+"), []],
  ].map(([exclude, gone]) => [
    "**",
    entries.filter((path) => !gone.includes(path)),
    { exclude },
  ]),
);

testPatterns("glob() takes what is in double quotes as typed", [
  "[a]",
  "a",
  "{a,b} c",
], [
  ['"[a]"', ["[a]"]],
  [['["{]*[c"]', "*[(?!]"], ["{a,b} c"]],
  ['"{a,b}"*', ["{a,b} c"]],
  ["*", ["[a]", "a"], { exclude: '"{a,b} c"' }],
]);

testBoth("glob() enters the links that a pattern names", {
  "real/i.js": "",
  "real/up": link(".."),
  dangling: link("none"),
  lnk: link("real"),
  loop: link("loop"),
  toFile: link("real/i.js"),
}, async (t) => {
  const cases = [
    ["lnk/i.js", {}, ["lnk/i.js"]],
    ["lnk/i.js", { followLinks: false }, []],
    ["lnk/i.js", { maxDepth: 1 }, []],
    [["lnk/", "toFile/", "dangling/", "{toFile,dangling}/*"], {}, ["lnk"]],
    ["lnk/**", {}, ["lnk", "lnk/i.js", "lnk/up"]],
    ["lnk/**", { followLinks: false }, []],
    ["**/@(lnk|none)/*.js", {}, ["lnk/i.js"]],
    ["lnk/up/lnk/i.js", {}, ["lnk/up/lnk/i.js"]],
    ["*/i.js", {}, ["real/i.js"]],
    [["**/*.js", "lnk/up"], {}, ["lnk/up", "real/i.js"]],
    ["lnk/*", { exclude: "**/*.js" }, ["lnk/up"]],
    ["lnk/*", { exclude: "l*" }, []],
    ["{lnk,toFile}", { exclude: "{lnk,toFile}/**" }, ["toFile"]],
    ["lnk", { exclude: "lnk/", followLinks: false }, []],
    ["loop/*", {}, ["Loop loop"]],
  ];
  for (const [patterns, options, expected] of cases) {
    const paths = await t.found(t.dir().glob(patterns, options));
    assertEquals(paths, expected, `${patterns} ${JSON.stringify(options)}`);
  }
  const entry = await t.dir().glob("lnk/").first();
  assertEquals(entry.unwrap().unwrap().kind, "Symlink");
}, { ignore: !hasLinks });

// Each of these would outlast the test run if anything were tried twice.
testPatterns(
  "glob() takes no exponential time",
  ["a".repeat(100), `${"a/".repeat(30)}c`],
  [
    "*a".repeat(40) + "*b",
    "+(a|aa|+(a))".repeat(10) + "b",
    "*(".repeat(32) + "a" + ")".repeat(32) + "b",
    "!(*a".repeat(12) + ")".repeat(12) + "b",
    "!(".repeat(32) + "a" + ")".repeat(32) + "b",
    "**/a/".repeat(15) + "b",
    "{a,b}/".repeat(100) + "b",
    "{,}".repeat(100) + "b",
    "*!(a".repeat(32) + ")".repeat(32) + "b",
    "@({1..10000})",
    "[/".repeat(600),
    "[[:alpha:]".repeat(400) + "b",
  ].map((pattern) => [pattern, []]),
);

const letters = fc.string({
  unit: fc.constantFrom("a", "b"),
  minLength: 100,
  maxLength: 100,
});
const names = fc.sample(letters, { seed: 1, numRuns: 80, unbiased: true });
const longNames = Object.fromEntries(names.map((name) => [name, ""]));

Deno.test("glob() stays right past the moves that it can remember", () =>
  withTree(longNames, (root) =>
    assertEquals(
      found(root, `*a${"?".repeat(20)}`),
      names.filter((name) => name.at(-21) === "a").sort(),
    )));

testBoth("glob() ends with an error past its steps", longNames, async (t) => {
  const exclude = `*(${"?(a)?(b)".repeat(500)})a${"?".repeat(30)}`;
  assertFails(await t.dir().glob("*", { exclude }).tryCollect(), "TooLarge");
});

Deno.test("glob() throws for a pattern that it cannot honour", () => {
  const cases = [
    ["{a,b}".repeat(30), "at most 1000000 characters"],
    ["{1..99999999999999999999}", "at most 1000000 characters"],
    [`!(${"{a,b}".repeat(30)})`, "at most 1000000 characters"],
    ["{a,../b}", "below the folder"],
    ["{/etc,a}/b", "below the folder"],
    ["a/".repeat(1000) + "!({1..5000})", "at most 1000000 characters"],
    ["@(".repeat(33) + ")".repeat(33), "at most 32 deep"],
    ["(?!_)*.ts", "cannot look around"],
    ["[[:letter:]]", "no such class"],
  ];
  const dir = new Dir("none");
  for (const [pattern, phrase] of cases) {
    assertThrows(() => dir.glob(pattern), RangeError, phrase);
  }
  const phrase = "cannot be undone";
  assertThrows(() => dir.glob("*", { exclude: "!a.md" }), RangeError, phrase);
  assertThrows(() => dir.glob(["*", "!!a.md"]), RangeError, phrase);
});

Deno.test("glob() on Windows refuses a backslash between names", () =>
  onPlatform("win32", () => {
    const dir = new Dir("none");
    const names = ["*.ts", "a", ".env", "{a,b}", "[id]", "(a)", "@a", "!(a)"];
    for (const pattern of names.map((name) => `src\\${name}`)) {
      assertThrows(() => dir.glob(pattern), RangeError, '"/" between names');
      assertThrows(() => dir.glob("*", { exclude: pattern }), RangeError);
    }
    assertThrows(() => dir.glob("C:/a/*"), RangeError, "below the folder");
    const escaped = Dir.escapeGlob("!a\\b[c]+(d){e,f}");
    assertEquals(escaped, String.raw`\!a/b\[c\]+\(d\)\{e\,f\}`);
    // None of these throws.
    dir.glob([`a${escaped}`, "@(\\(|b)", "{a\\{,b}", "\\[a]/\\(b)"]);
  }));

Deno.test("escapeGlob() gives the pattern for one name alone", async () => {
  const signs = isWindows ? "" : '*?|\\:"\n';
  const unit = fc.constantFrom(..."a1😀[](){},!+@^-", "..a", ...signs);
  const name = fc.string({ unit, minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(
    fc.uniqueArray(name, { minLength: 30, maxLength: 30 }),
    (names) =>
      withTree(Object.fromEntries(names.map((it) => [it, ""])), (root) => {
        const namesOf = (pattern, options) =>
          new Dir(root).globSync(pattern, options).oks().map((it) => it.name)
            .collect();
        for (const name of names) {
          const text = Dir.escapeGlob(name);
          for (const pattern of [text, `{${text},b}`, `@(${text}|b)`]) {
            assertEquals(namesOf(pattern), [name], pattern);
          }
          assertEquals(namesOf(text, { exclude: text }), []);
        }
      }),
  );
  await check(property, { numRuns: 4, endOnFailure: true });
  assertThrows(() => Dir.escapeGlob(1), TypeError, "a string");
});
