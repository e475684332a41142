import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import {
  isLibraryFile,
  pathOf,
  scratchFolder,
} from "../../scripts/_project.ts";

export const CASES = fs.readFileSync(
  pathOf("lint/tests/fixtures/cases.ts"),
  "utf8",
);

/** The source files of `@ochre/std`, relative to the checkout. */
export const libraryFiles = () =>
  fs.globSync("**/*.ts", { cwd: pathOf(""), exclude: ["**/node_modules"] })
    .filter(isLibraryFile);

/** A file with one finding, at 2:1. */
export const dropping = (specifier = "@ochre/std/result") =>
  `import { Err } from "${specifier}";\nErr("lost");\n`;

/** Writes files, objects as JSON, by default outside the checkout. */
export function project(files, dir = scratchFolder()) {
  for (const [path, content] of Object.entries(files)) {
    const isData = typeof content === "string" || content instanceof Uint8Array;
    fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
    fs.writeFileSync(
      join(dir, path),
      isData ? content : JSON.stringify(content),
    );
  }
  return dir;
}

export function run([program, ...args], cwd, env = {}) {
  const PATH = dirname(process.execPath) + delimiter + process.env.PATH;
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, PATH, NO_COLOR: "1", ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => output[name] += text);
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code) => resolve({ code, ...output }));
  });
}

export async function succeed(command, cwd) {
  const { code, stdout, stderr } = await run(command, cwd);
  assert.equal(code, 0, stdout + stderr);
  return stdout + stderr;
}

/** Asserts that the findings are those that the comments in `CASES` announce. */
export function assertFindsCases(findings) {
  const expected = CASES.split("\n").flatMap((text, index) => {
    const [, rule, advice = ""] = /\/\/ finds ([\w-]+)(?:: (.*))?/.exec(text) ??
      [];
    return rule ? [{ line: index + 2, rule, advice }] : [];
  });
  const brief = ({ line, rule }) => `${line} ${rule}`;
  assert.deepEqual(findings.map(brief), expected.map(brief));
  expected.forEach(({ advice }, index) => {
    const { line, message } = findings[index];
    assert(message.includes(advice), `${line}: ${message}`);
  });
}

/** Asserts where the command found something, as `path:line:column`. */
export function assertFinds({ code, stdout, stderr }, places) {
  assert.equal(code, places.length > 0 ? 1 : 0, stdout + stderr);
  assert.deepEqual(stdout.match(/^\S+/gm)?.sort() ?? [], places);
}

export function assertCannotCheck({ code, stdout, stderr }, reason) {
  assert.deepEqual({ code, stdout }, { code: 2, stdout: "" }, stderr);
  assert.match(stderr, /^Cannot check: /m);
  assert.match(stderr, reason);
}
