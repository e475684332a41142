// Module hooks that resolve the names Deno resolves, and strip types.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { aliases } from "./aliases.mjs";

const cache = new URL("../../node_modules/.cache/ochre/", import.meta.url);

export function resolve(specifier, context, nextResolve) {
  // Spares Node a look at the disk for each of the library's many imports.
  if (/^\.\.?\/.*\.ts$/.test(specifier)) {
    const url = new URL(specifier, context.parentURL).href;
    return { url, format: "module", shortCircuit: true };
  }
  return nextResolve(aliases.get(specifier)?.href ?? specifier, context);
}

export function load(url, context, nextLoad) {
  const file = new URL(url);
  if (!file.pathname.endsWith(".ts")) return nextLoad(url, context);
  const source = toJavaScript(readFileSync(file, "utf8"), url);
  return { format: "module", source, shortCircuit: true };
}

// Cached on disk, because every child process and worker loads the library.
// The path is no part of the key, so that Linux can fill the cache for Wine.
function toJavaScript(typescript, url) {
  const hash = createHash("sha1").update(typescript).digest("hex");
  const cached = new URL(hash, cache);
  try {
    return readFileSync(cached, "utf8");
  } catch {
    const code = compile(typescript, url);
    store(cached, code);
    return code;
  }
}

function compile(typescript, url) {
  const require = createRequire(import.meta.url);
  const options = { loader: "ts", target: "node20", sourcefile: url };
  return require("esbuild").transformSync(typescript, options).code;
}

function store(cached, code) {
  const partial = new URL(randomUUID(), cache);
  try {
    mkdirSync(cache, { recursive: true });
    writeFileSync(partial, code);
    renameSync(partial, cached);
  } catch {
    // A user who cannot write the cache only loses time.
  }
}
