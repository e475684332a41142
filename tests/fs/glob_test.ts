import { relative, sep } from "node:path";
import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import picomatch from "picomatch";
import { check } from "../support/property.ts";
import { runtime } from "../support/runtime.ts";
import { host, intercepting, isWindows, link, testBoth } from "./support.ts";

const tree = {
  ".git/x.ts": "",
  "a.ts": "",
  "b.js": "",
  "lib/deep/c.ts": "",
  "src/.d.ts": "",
  "src/e.ts": "",
  "src/gen/f.ts": "",
};

testBoth("glob() matches paths from the root", tree, async (t) => {
  const cases = [
    ["*.ts", {}, ["a.ts"]],
    ["./src//*", {}, ["src/e.ts", "src/gen"]],
    ["*/", {}, ["lib", "src"]],
    ["[!a].*", {}, ["b.js"]],
    ["!(a).?s", {}, ["b.js"]],
    [["*.ts", "a.*", "b.js"], {}, ["a.ts", "b.js"]],
    [[], {}, []],
    ["**/*.ts", { maxDepth: 2 }, ["a.ts", "src/e.ts"]],
    ["**/{x,.d}.ts", { dot: true }, [".git/x.ts", "src/.d.ts"]],
    [".git/*", {}, [".git/x.ts"]],
    ["{lib/deep,src}/*.ts", {}, ["lib/deep/c.ts", "src/e.ts"]],
    ["{a,{lib/deep/c,src/e}}.ts", {}, ["a.ts", "lib/deep/c.ts", "src/e.ts"]],
    ["@(lib/deep|none)/*.ts", {}, ["lib/deep/c.ts"]],
    ["**/*.ts", { exclude: ["lib", "**/gen/**"] }, ["a.ts", "src/e.ts"]],
    [["**/*.ts", "!src/", "!a.ts/"], {}, ["a.ts", "lib/deep/c.ts"]],
    ["src/*.ts", { dot: true, exclude: "**/*d.ts" }, ["src/e.ts"]],
  ];
  for (const [patterns, options, expected] of cases) {
    assertEquals(
      await t.found(t.dir().glob(patterns, options)),
      expected,
      `${patterns}`,
    );
  }
});

testBoth("glob() takes its root literally, and any name", {
  "[id] (1)/{a.ts": "",
  "[id] (1)/[b]/two\nlines.ts": "",
  "[id] (1)/link": link("[b]"),
}, async (t) => {
  const names = async (pattern, options) =>
    (await t.found(t.dir("[id] (1)").glob(pattern, options))).map((path) =>
      path.slice(9)
    );
  assertEquals(await names("**/*.ts"), ["[b]/two\nlines.ts", "{a.ts"]);
  assertEquals(await names("\\[b\\]/*"), ["[b]/two\nlines.ts"]);
  assertEquals(await names("link/*"), ["link/two\nlines.ts"]);
  assertEquals(await names("link/*", { followLinks: false }), []);
  assertEquals(await names("link/*", { followLinks: true }), [
    "link/two\nlines.ts",
  ]);
  // No name there can hold a line break.
}, { ignore: isWindows });

testBoth("glob() never opens a folder that cannot match", tree, async (t) => {
  const cases = [
    ["*.ts", {}, [""]],
    ["src/*", {}, ["", "src"]],
    ["{lib/deep,none}/*.ts", {}, ["", "lib", "lib/deep"]],
    ["*/gen/*", {}, ["", "lib", "src", "src/gen"]],
    ["**/*.ts", { exclude: ["lib/**", "src/gen"] }, ["", "src"]],
  ];
  for (const [pattern, options, expected] of cases) {
    const opened = [];
    await intercepting(
      host,
      runtime === "deno" ? "readDir" : "readdir",
      (run, [path]) => (opened.push(relative(t.root, path)), run()),
      () => t.dir().glob(pattern, options).count(),
    );
    assertEquals(opened, expected.map((it) => it.replace("/", sep)), pattern);
  }
});

const names = ["a", "b", ".c"];
const bushy = Object.fromEntries(
  names.flatMap((x) =>
    names.flatMap((y) => names.map((z) => [`${x}/${y}/${z}`, ""]))
  ),
);

/** Rewrites a pattern so that picomatch gets right what it would get wrong. */
function corrected(pattern, dot) {
  // It lets these take a hidden name. Of the others, they match only `b`.
  if (!dot) pattern = pattern.replace(/!\(a\)|\[!a\]/g, "b");
  // It has `a/**/!(a)` match `a` itself.
  pattern = pattern.replaceAll("**/!(a)", "**/@(b|.c)");
  // Within braces, it has `**` take one folder at least.
  if (!pattern.includes("{**,b}")) return [pattern];
  return ["**", "b"].flatMap((choice) =>
    corrected(pattern.replace("{**,b}", choice), dot)
  );
}

/** Whether `a/**` has `a` depends there on how `a` ends, not on what it is. */
function matcher(pattern, options) {
  const base = pattern.replace(/(\/\*\*)+$/, "");
  const isMatch = picomatch(base, options);
  if (base === pattern) return (path) => isMatch(path);
  const isBelow = picomatch(`${base}/**/*`, options);
  return (path) => isBelow(path) || (isMatch(path) && !(path in bushy));
}

testBoth(
  "glob() prunes nothing that picomatch would match",
  bushy,
  async (t) => {
    const all = await t.found(t.dir().walk());
    const part = fc.constantFrom(
      ...["a", ".c", "*", "**", "?", ".*", "[ab]", "[!a]", "{a,b}", "{a/b,.c}"],
      ...[
        "{**,b}",
        "{,a/}b",
        "@(a|b/a)",
        "!(a)",
        "+(a|b)",
        "*(a/)b",
        "a**",
        "[a/]",
        "{a",
      ],
    );
    await check(
      fc.asyncProperty(
        fc.array(part, { minLength: 1, maxLength: 4 }),
        fc.boolean(),
        async (parts, dot) => {
          const pattern = parts.join("/");
          const matchers = corrected(pattern, dot).map((it) =>
            matcher(it, { dot, posix: true, nonegate: true })
          );
          const expected = all.filter((path) =>
            matchers.some((it) => it(path))
          );
          assertEquals(await t.found(t.dir().glob(pattern, { dot })), expected);
        },
      ),
      { numRuns: 100 },
    );
  },
);

testBoth("glob() does not expand braces without end", tree, async (t) => {
  const pattern = `${"{x/y,}".repeat(40)}src/e.ts`;
  assertEquals(await t.found(t.dir().glob(pattern)), ["src/e.ts"]);
});

testBoth(
  "glob() throws for a pattern that could match nothing below it",
  {},
  (t) => {
    for (const pattern of ["", ".", "/etc/*", "../*", "!"]) {
      assertThrows(() => t.dir().glob(pattern), RangeError, "below the folder");
    }
    assertThrows(
      () => t.dir().glob("a".repeat(5000)),
      RangeError,
      "at most 4096",
    );
    assertThrows(() => t.dir().glob(/a/), TypeError, "a pattern");
    assertThrows(
      () => t.dir().glob("a", { exclude: [1] }),
      TypeError,
      "a pattern",
    );
  },
);
