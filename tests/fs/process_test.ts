import { execFile } from "node:child_process";
import * as fs from "node:fs";
import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { build, stop } from "esbuild";
import {
  commandFor,
  isWine,
  runScript,
  startScript,
} from "../support/runtime.ts";
import {
  firstOutput,
  isRoot,
  kill,
  link,
  posixOnly,
  survey,
  withTree,
} from "./support.ts";

const fixture = (name) => new URL(`fixtures/${name}.ts`, import.meta.url);

/** Runs `[expected, ...call]`s in a child process, and matches what came of each. */
async function expectOutcomes(cases, options, ...flags) {
  const calls = JSON.stringify(cases.map(([_, ...call]) => call));
  const { stdout, stderr } = await runScript(fixture("operate"), [
    calls,
    ...flags,
  ], options);
  assertEquals(stderr, "");
  const outcomes = JSON.parse(stdout);
  cases.forEach(([expected], index) => assertMatch(outcomes[index], expected));
}

const OK = /^Ok(\nOk)*$/;

Deno.test("A writer killed at any moment leaves the old or the new content", () =>
  withTree({}, async (root) => {
    const whole = [..."ab"].map((letter) =>
      `${letter.repeat(999)}\n`.repeat(500)
    );
    await Promise.all([0, 5, 13].map(async (delay) => {
      const path = `${root}/${delay}`;
      const isWhole = () => whole.includes(fs.readFileSync(path, "utf8"));
      const writer = startScript(fixture("write_for_ever"), [path], {
        stdio: ["ignore", "pipe", "inherit"],
      });
      await firstOutput(writer);
      // A reader sees what a kill at that moment would have left.
      const seen = Array.from({ length: 20 }, isWhole);
      await setTimeout(delay);
      await kill(writer);
      assert(!seen.includes(false) && isWhole());
    }));
  }));

Deno.test(
  "A write that the system cuts short leaves the original whole",
  posixOnly,
  () =>
    withTree({ a: "old" }, async (cwd) => {
      const calls = ["write", "writeSync"].map((
        method,
      ) => ["File", "a", method, "x".repeat(20_000)]);
      const { stdout } = await promisify(execFile)("sh", [
        "-c",
        'trap "" XFSZ; ulimit -f 8; exec "$@"',
        "sh",
        ...commandFor(fixture("operate")),
        JSON.stringify(calls),
        // The limit would cut a coverage report short too.
      ], { cwd, env: { ...process.env, DENO_COVERAGE_DIR: undefined } });
      assertEquals(JSON.parse(stdout).map((outcome) => outcome.split(":")[0]), [
        "TooLarge",
        "TooLarge",
      ]);
      assertEquals(survey(cwd), { a: "old" });
    }),
);

Deno.test(
  "A write to /dev/stdout keeps what was printed before",
  posixOnly,
  () =>
    withTree({ log: "before\n", out: link("/dev/stdout") }, async (cwd) => {
      const calls = [["File", "/dev/stdout", "write", "one\n"], [
        "File",
        "out",
        "writeLinesSync",
        ["two"],
      ]];
      const command = [
        ...commandFor(fixture("operate")),
        JSON.stringify(calls),
      ];
      await promisify(execFile)("sh", [
        "-c",
        'exec "$@" >> log',
        "sh",
        ...command,
      ], { cwd });
      assertEquals(survey(cwd).log, 'before\none\ntwo\n["Ok","Ok"]\n');
    }),
);

const home = {
  secret: "secret",
  readOnly: "old",
  "shut/open": "old",
  "tree/a/hidden": "",
  "tree/b/seen": "",
  "stiff/e/a": "a",
};

Deno.test(
  "A user who is not root is refused where the system says so",
  posixOnly,
  () =>
    withTree(home, async (cwd) => {
      const at = (path) => `${cwd}/${path}`;
      const modes = {
        secret: 0,
        readOnly: 0o444,
        shut: 0o555,
        "tree/a": 0,
        "stiff/e": 0o555,
      };
      if (isRoot) {
        for (const path of ["", ...fs.readdirSync(cwd, { recursive: true })]) {
          fs.chownSync(at(path), 65_534, 65_534);
        }
      }
      for (const [path, mode] of Object.entries(modes)) {
        fs.chmodSync(at(path), mode);
      }
      const denied = /^PermissionDenied: .*: permission denied( \(at .*\))?$/;
      const cases = [
        [denied, "File", "secret", "read"],
        [denied, "File", "secret", "lines"],
        [denied, "File", "tree/a/hidden", "exists"],
        [denied, "File", "readOnly", "write", "new"],
        [/denied \(at "secret"\)$/, "File", "secret", "copy", "copy"],
        [
          /^PermissionDenied: .*\{ atomic: false \}/,
          "File",
          "shut/open",
          "write",
          "new",
        ],
        [OK, "File", "shut/open", "write", "new", { atomic: false }],
        [denied, "File", "shut/open", "rename", "moved"],
        [denied, "File", "shut/open", "remove"],
        [denied, "File", "shut/open", "tryLock"],
        [denied, "Dir", "shut", "removeAll"],
        [
          /^Ok\nPermissionDenied: .*"tree\/a".*\nOk\nOk$/,
          "Dir",
          "tree",
          "walk",
        ],
        [OK, "Dir", "tree", "glob", "b/*"],
        [denied, "Dir", "tree", "copy", "copy"],
      ];
      const twins = cases.map((call) => call.with(3, `${call[3]}Sync`));
      const readOnlyCopy = [OK, "Dir", "stiff", "copy", "stiff2"];
      try {
        await expectOutcomes(
          [...cases, ...twins, readOnlyCopy],
          { cwd },
          "--as-nobody",
        );
      } finally {
        for (const path of [...Object.keys(modes), "stiff2/e"].map(at)) {
          if (fs.existsSync(path)) fs.chmodSync(path, 0o755);
        }
      }
      assertEquals(survey(cwd), {
        ...home,
        "shut/open": "new",
        "stiff2/e/a": "a",
      });
    }),
);

// These run Deno, whichever runtime runs the test.
const withDeno = { ignore: isWine };
const underDeno = (denoFlags, tree, cases) =>
  withTree(tree, async (cwd) => {
    await expectOutcomes(cases, { on: "deno", denoFlags, cwd });
    return survey(cwd);
  });
const needs = (flag) => new RegExp(`^PermissionDenied: .*--allow-${flag}`);

Deno.test(
  "On Deno, a missing permission is an error that names the flag",
  withDeno,
  () =>
    underDeno(["--allow-read=elsewhere"], { a: "a" }, [
      [needs("read"), "File", "a", "read"],
      [needs("read"), "File", "a", "existsSync"],
      [needs("read"), "Dir", ".", "glob", "*"],
      [needs("write"), "File", "a", "append", "b"],
      [needs("write"), "Dir", null, "temp"],
    ]),
);

Deno.test(
  "On Deno, reading needs --allow-read for that path alone",
  withDeno,
  () =>
    underDeno(["--allow-read=d"], { "d/e/a": "1" }, [
      ...[
        "read",
        "readBytes",
        "readJson",
        "lines",
        "chunks",
        "stat",
        "exists",
        "realPath",
      ]
        .map((method) => [OK, "File", "d/e/a", method]),
      [OK, "Dir", "d", "walk", { followLinks: true }],
      [OK, "Dir", "d", "glob", "**"],
      [needs("write"), "File", "d/e/a", "write", "2"],
    ]),
);

Deno.test(
  "On Deno, changes that read nothing need only --allow-write",
  withDeno,
  async () => {
    const after = await underDeno(["--allow-write=out", "--allow-read=in"], {
      in: "in",
      "out/gone": "",
    }, [
      [/--allow-read.*\{ atomic: false \}/, "File", "out/a", "write", "a"],
      [OK, "File", "out/a", "write", "a", { atomic: false }],
      [OK, "File", "out/a", "append", "b"],
      [OK, "File", "out/a", "chmod", 0o600],
      [/--allow-read.*\{ atomic: false \}/, "File", "in", "copy", "out/b"],
      [OK, "File", "in", "copy", "out/b", { atomic: false }],
      [/^AlreadyExists/, "File", "in", "copy", "out/b", { atomic: false }],
      [OK, "File", "out/gone", "remove"],
      [OK, "Dir", "out/d/e", "createAll"],
      [OK, "File", "out/d/f", "create"],
      [OK, "Dir", "out/d", "removeAll"],
      [/^NotADirectory/, "Dir", "out/a", "remove"],
      [OK, "Dir", null, "temp", { dir: "out" }],
      [OK, "File", null, "temp", { dir: "out" }],
    ]);
    assertEquals(after, { in: "in", "out/a": "ab", "out/b": "in" });
  },
);

Deno.test(
  "On Deno, the rest needs read and write on the paths involved",
  withDeno,
  async () => {
    const flags = ["--allow-read=in,out,lone", "--allow-write=out,lone"];
    const after = await underDeno(flags, { "in/a": "a", lone: "old" }, [
      [OK, "Dir", "in", "copy", "out"],
      [OK, "File", "in/a", "copy", "out/b"],
      [OK, "File", "out/b", "rename", "out/c"],
      [OK, "File", "out/c", "write", "c", { durable: true }],
      [OK, "File", "out/c", "lock"],
      [/--allow-write.*\{ atomic: false \}/, "File", "lone", "write", "new"],
    ]);
    assertEquals(after, {
      "in/a": "a",
      lone: "old",
      "out/a": "a",
      "out/c": "c",
      "out/c.lock": "",
    });
  },
);

Deno.test("In a browser, the module loads and every operation is Unsupported", {
  ignore: isWine,
}, async () => {
  const { outputFiles: [{ text: bundle }] } = await build({
    entryPoints: [fileURLToPath(new URL("../../fs.ts", import.meta.url))],
    bundle: true,
    platform: "browser",
    globalName: "ochre",
    write: false,
  }).finally(stop);
  const outcome = runInNewContext(
    `${bundle}; const file = new ochre.File(new URL("file:///a%20b"));
    [file.name, file.readSync().error.kind, file.parent.globSync("*").tryCollect().error.kind].join()`,
    { URL },
  );
  assertEquals(outcome, "a b,Unsupported,Unsupported");
});
