import { assertEquals, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { withTree } from "../fs/support.ts";
import { runScript, startScript } from "../support/runtime.ts";

const script = new URL("../../examples/log_report.ts", import.meta.url);

const LOG = [
  '{"path":"/a","status":200}',
  '{"path":"/b","status":200}',
  "",
  "<html>",
  '{"path":"/b","status":"200"}',
  '{"path":"/b","status":404}',
].join("\r\n");

const REPORT = {
  topPaths: [{ path: "/b", count: 2 }, { path: "/a", count: 1 }],
  badLines: [4, 5],
};

/** Runs it on a file, where there is already a report. */
const reportOn = (name, content) =>
  withTree({ [name]: content, out: '"old"' }, async (cwd) => ({
    ...await runScript(script, [name, "out"], { cwd }),
    report: JSON.parse(readFileSync(join(cwd, "out"), "utf8")),
  }));

Deno.test("log_report reads a gzipped log", async () => {
  const { code, report } = await reportOn("log.gz", gzipSync(LOG));
  assertEquals([code, report], [0, REPORT]);
});

Deno.test("log_report reads a pipe, gzipped or not, and writes to one", async () => {
  await Promise.all([LOG, gzipSync(LOG)].map(async (log) => {
    const child = startScript(script, ["-"]);
    child.stdin.end(log);
    const [report] = await Promise.all([
      json(child.stdout),
      once(child, "close"),
    ]);
    assertEquals(report, REPORT);
  }));
});

Deno.test("log_report keeps the old report if the log cannot be read to its end", async () => {
  const rows = [
    ["log.gz", gzipSync(LOG).subarray(0, -3), /cut short/],
    ["log", Buffer.from(`${LOG}\n"\xe9"\n${LOG}`, "latin1"), /on line 7/],
  ];
  await Promise.all(rows.map(async ([name, content, why]) => {
    const { code, stderr, report } = await reportOn(name, content);
    assertEquals([code, report], [1, "old"]);
    assertMatch(stderr, why);
  }));
});
