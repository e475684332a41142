import { once } from "node:events";
import * as fs from "node:fs";
import { assertEquals, assertFalse } from "@std/assert";
import { File } from "@ochre/std";
import { startScript } from "../support/runtime.ts";
import {
  assertFails,
  firstOutput,
  isWindows,
  link,
  survey,
  testBoth,
  withTree,
} from "./support.ts";

/** Starts the fixture with no permission, unless `options` gives some. */
function start(args, options = {}) {
  const fixture = new URL("fixtures/use_stdio.ts", import.meta.url);
  const child = startScript(fixture, args, { denoFlags: [], ...options });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => output[name] += text);
  }
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  return { child, ended };
}

const inBothForms = (body) => Promise.all([[], ["--sync"]].map(body));

function framed(rows) {
  const text = "row\n".repeat(rows);
  return `header\n${text}middle\n${text}${text}footer\n`;
}

Deno.test("Lines go out when their source pauses, and up to its error", () =>
  inBothForms(async (flags) => {
    const { child, ended } = start(["echo", ...flags]);
    for (const line of ["\ufeffé\r\n", "two\n"]) {
      child.stdin.write(line);
      await firstOutput(child);
    }
    child.stdin.end("three\nmuch too long\n");
    assertEquals(await ended, {
      code: 0,
      stdout: "é\ntwo\nthree\n",
      stderr: "TooLarge",
    });
  }));

Deno.test("A sync write sends a whole burst before it waits for input", async () => {
  const { child, ended } = start(["cat"]);
  const burst = "line\n".repeat(500);
  child.stdin.write(burst);
  let received = 0;
  child.stdout.on("data", (text) => {
    if ((received += text.length) === burst.length) child.stdin.end();
  });
  assertEquals(await ended, { code: 0, stdout: burst, stderr: "" });
});

Deno.test("Output keeps its place among console.log's, in a full pipe", async () => {
  const { child, ended } = start(["frame"]);
  child.stdin.end('{ "rows": 200000 }');
  const { code, stdout, stderr } = await ended;
  assertEquals([code, stderr, stdout === framed(200_000)], [0, "", true]);
});

Deno.test("Output keeps its place among console.log's, in a file", () =>
  withTree({
    in: '{ "rows": 2 }',
    ...!isWindows && { log: link("/dev/stdout") },
  }, async (cwd) => {
    const fds = [fs.openSync(`${cwd}/in`), fs.openSync(`${cwd}/out`, "w")];
    const options = { cwd, stdio: [...fds, "pipe"], denoFlags: ["-A"] };
    const { stderr } = await start(
      ["frame", ...isWindows ? [] : ["log"]],
      options,
    ).ended;
    fds.forEach((fd) => fs.closeSync(fd));
    assertEquals([stderr, survey(cwd).out], ["", framed(2)]);
  }));

Deno.test("A reader that goes away ends the write, as a broken pipe", () =>
  inBothForms(async (flags) => {
    const { child, ended } = start(["flood", ...flags]);
    await firstOutput(child);
    child.stdout.destroy();
    const { code, stderr } = await ended;
    assertEquals([code, stderr], [0, "Other true"]);
  }));

testBoth(
  "A standard stream goes one way, and is no file to manage",
  { a: "a" },
  async (t) => {
    const error = assertFails(
      await t.twins(File.stdin).write("a"),
      "InvalidInput",
    );
    assertFalse(error.isBrokenPipe);
    assertFails(
      await t.twins(File.stdout).read(),
      "InvalidInput",
      "for writing",
    );
    // Under this name, the system would refuse as well.
    const stream = t.twins(new File("/dev/fd/1"));
    assertFails(await stream.remove(), "InvalidInput", "standard stream");
    const copied = await t.file("a").copy(stream.path, { overwrite: true });
    assertFails(copied, "InvalidInput", "standard stream");
  },
);
