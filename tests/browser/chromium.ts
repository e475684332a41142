import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { json } from "node:stream/consumers";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium refuses to start as root with its sandbox on.
  ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
];

/**
 * Serves `files`, a map from path to text, and opens `/` in Chromium. Resolves
 * to the JSON that the page posts.
 */
export async function reportOfPage(files, headers) {
  const report = Promise.withResolvers();
  const server = createServer(async (request, response) => {
    if (request.method === "POST") report.resolve(await json(request));
    const text = files.get(request.url);
    response.writeHead(text === undefined ? 404 : 200, {
      ...headers,
      "content-type": request.url === "/" ? "text/html" : "text/javascript",
    }).end(text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const profile = mkdtempSync(join(tmpdir(), "ochre-chromium-"));
  const browser = spawn(process.env.CHROMIUM ?? "chromium", [
    ...FLAGS,
    `--user-data-dir=${profile}`,
    `http://127.0.0.1:${server.address().port}/`,
  ], { stdio: ["ignore", "pipe", "ignore"], timeout: 60_000 });
  // Its helpers outlive it and write to the profile. They share this pipe, so
  // "close" comes only after the last of them.
  browser.stdout.resume();
  const ended = new Promise((resolve) => {
    browser.on("error", resolve).on("close", resolve);
  }).then((cause) => {
    const problem = "Cannot get a report: Chromium did not start, or has ended";
    report.reject(new Error(problem, { cause }));
  });

  try {
    return await report.promise;
  } finally {
    browser.kill();
    await ended;
    server.close().closeAllConnections();
    rmSync(profile, { recursive: true });
  }
}
