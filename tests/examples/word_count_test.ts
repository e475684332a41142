import { Buffer } from "node:buffer";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { link, utf16be, utf16le, withTree } from "../fs/support.ts";
import { runScript, startScript } from "../support/runtime.ts";

const script = new URL("../../examples/word_count.ts", import.meta.url);
const denoFlags = ["--allow-read"];

const count = (tree, ...args) =>
  withTree(tree, (cwd) => runScript(script, args, { cwd, denoFlags }));

const success = (stdout) => ({ code: 0, stdout, stderr: "" });

Deno.test("word_count ranks the words of files and folders by count, then by word", async () => {
  const tree = {
    "a.txt": "The cat, the HAT; don't.\nCafé 42 __proto__ constructor",
    "deep/er/b.txt": "the cafe\u0301 42 हिन्दी",
    "deep/empty.txt": "",
    "deep/link": link("../a.txt"),
  };
  assertEquals(
    await count(tree, "a.txt", "deep"),
    success(
      "3\tthe\n2\t42\n2\tcafé\n1\tcat\n1\tconstructor\n1\tdon\n1\that\n" +
        "1\tproto\n1\tt\n1\tहिन्दी\n",
    ),
  );
});

Deno.test("word_count counts the project's own text from any folder", async () => {
  const own = (path) =>
    fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const docs = readdirSync(own("docs")).map((name) => own(`docs/${name}`));
  const [byDefault, named] = await Promise.all([
    count({ "README.md": "decoy" }),
    count({}, own("README.md"), ...docs),
  ]);
  assertMatch(byDefault.stdout, /^(\d+\t\S+\n){10}$/);
  assertEquals(byDefault, success(named.stdout));
});

Deno.test("word_count reads text as Windows, old Macs and PowerShell save it", async () => {
  const text = "naïve café\nCafé\n";
  const crlf = text.replaceAll("\n", "\r\n");
  const tree = {
    unix: text,
    notepad: `\ufeff${crlf}`,
    mac: text.replaceAll("\n", "\r"),
    powershell: utf16le(`\ufeff${crlf}`),
    bigEndian: utf16be(`\ufeff${crlf}`),
  };
  assertEquals(await count(tree, "."), success("10\tcafé\n5\tnaïve\n"));
});

Deno.test("word_count --encoding applies to files without a byte-order mark", async () => {
  const tree = {
    ansi: Buffer.from("c\x9cur caf\xe9 caf\xe9", "latin1"),
    marked: "\ufeffcœur cœur",
  };
  assertEquals(
    await count(tree, "--encoding", "windows-1252", "--top=1", "."),
    success("3\tcœur\n"),
  );
});

Deno.test("word_count names each file that fails, and counts none of it", async () => {
  const tree = {
    good: "word",
    halfway: Buffer.from(`${"lost\n".repeat(20_000)}caf\xe9\n`, "latin1"),
    unmarked: utf16le("lost too"),
  };
  const { code, stdout, stderr } = await count(tree, "missing", ".");
  assertEquals([code, stdout], [1, "1\tword\n"]);
  const [missing, halfway, unmarked, ...rest] = stderr.split("\n");
  assertEquals(missing, 'Cannot read "missing": no such file or folder');
  assertMatch(halfway, /"halfway": on line 20001, invalid utf-8.*windows-1252/);
  assertMatch(unmarked, /"unmarked":.*UTF-16.*utf-16le/);
  assertEquals(rest, [""]);
});

Deno.test("word_count takes a word of millions of letters", async () => {
  const tree = { text: `a ${"я".repeat(5_000_000)} a` };
  assertEquals(await count(tree, "--top=1", "text"), success("2\ta\n"));
});

Deno.test("word_count --jobs prints what one thread does, errors included", async () => {
  const tree = { "3.bad": utf16le("lost"), "7.bad": utf16le("lost too") };
  for (let n = 0; n < 40; n++) tree[n] = `all word${n % 7} `.repeat(n);
  const [one, two] = await Promise.all(
    ["1", "2"].map((jobs) => count(tree, "--jobs", jobs, ".", "missing")),
  );
  assertMatch(one.stdout, /^780\tall\n(\d+\tword\d\n){7}$/);
  assertMatch(one.stderr, /^.*3\.bad.*\n.*7\.bad.*\n.*missing.*\n$/);
  assertEquals(two, one);
});

Deno.test("word_count shows its progress on a terminal, and clears it", async () => {
  const probe = new URL("fixtures/word_count_terminal.ts", import.meta.url);
  const { stdout, stderr } = await withTree(
    { a: "word", b: "word" },
    (cwd) => runScript(probe, ["."], { cwd, denoFlags }),
  );
  assertEquals(stdout, "2\tword\n");
  const shown = stderr.split("\r\x1b[K");
  assertEquals(shown, ["", "1 of 2 files", "2 of 2 files", ""]);
});

Deno.test("word_count explains a bad flag", async () => {
  const cases = [
    [["--top", "1.5"], '--top takes a whole number above 0, not "1.5"'],
    [["--top=0"], '--top takes a whole number above 0, not "0"'],
    [["--jobs=0"], '--jobs takes a whole number above 0, not "0"'],
    [["--encoding", "klingon"], 'such as windows-1252, not "klingon"'],
    [["--tpo"], "--tpo"],
  ];
  await Promise.all(cases.map(async ([args, problem]) => {
    const { code, stdout, stderr } = await count({}, ...args);
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, problem);
    assertStringIncludes(stderr, "Usage: ");
  }));
});

Deno.test("word_count counts in a fused loop", async () => {
  const probe = new URL("fixtures/word_count_fused.ts", import.meta.url);
  const { stdout, stderr } = await withTree(
    { text: "a b a\n".repeat(500) },
    (cwd) => runScript(probe, ["text"], { cwd, denoFlags }),
  );
  assertEquals([stdout, stderr], ["1000\ta\n500\tb\n", "fused\n"]);
});

Deno.test("word_count unpacks .gz files, and stays out of .git", async () => {
  const packed = gzipSync("one two\n");
  const tree = {
    "a.gz": Buffer.concat([packed, gzipSync("two")]),
    "cut.gz": packed.subarray(0, -1),
    ".git/HEAD": "ref",
    "deep/.git": "gitdir",
  };
  const { code, stdout, stderr } = await count(tree, ".");
  assertEquals([code, stdout], [1, "2\ttwo\n1\tone\n"]);
  assertMatch(stderr, /^cut\.gz: Cannot decompress .* cut short.*\n$/);
});

Deno.test("word_count reads the standard input for -, gzipped and in a worker too", async () => {
  const rows = [["1", "b a\r\nb"], ["2", gzipSync("b a\r\nb")]];
  await Promise.all(rows.map(async ([jobs, input]) => {
    const child = startScript(script, ["--jobs", jobs, "-"], { denoFlags });
    child.stdin.end(input);
    const [stdout] = await Promise.all([
      text(child.stdout),
      once(child, "close"),
    ]);
    assertEquals(stdout, "2\tb\n1\ta\n");
  }));
});
