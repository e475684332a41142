import { spawn } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const runtime = process.versions.deno
  ? "deno"
  : process.versions.bun
  ? "bun"
  : "node";

export const isWindows = process.platform === "win32";

/** Wine 8 runs Node for Windows, but neither Deno nor esbuild. */
export const isWine = isWindows && process.env.WINEPREFIX !== undefined;

const root = new URL("../../", import.meta.url);

/** The command that runs a TypeScript file, by default on this runtime. */
export function commandFor(script, { on = runtime, denoFlags = ["-A"] } = {}) {
  const flags = {
    // Deno's `spawn` grants everything to a Deno that names no permission.
    deno: [
      "run",
      "--quiet",
      "--no-prompt",
      ...denoFlags.length > 0 ? denoFlags : ["--deny-ffi"],
    ],
    node: ["--import", `${root}tests/runtimes/node_typescript.mjs`],
    bun: ["run"],
  }[on];
  const other = on === "deno" ? process.env.OCHRE_DENO ?? "deno" : on;
  const program = on === runtime ? process.execPath : other;
  return [program, ...flags, fileURLToPath(script)];
}

/** Starts a TypeScript file. It is killed if it still runs after a minute. */
export function startScript(script, args = [], options = {}) {
  const { on, denoFlags, env, ...spawnOptions } = options;
  const [program, ...flags] = commandFor(script, { on, denoFlags });
  return spawn(program, [...flags, ...args], {
    env: { ...process.env, NO_COLOR: "1", ...env },
    timeout: 60_000,
    killSignal: "SIGKILL",
    ...spawnOptions,
  });
}

/** Runs a TypeScript file to its end. */
export function runScript(script, args = [], options = {}) {
  const child = startScript(script, args, {
    stdio: ["ignore", "pipe", "pipe"],
    ...options,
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
