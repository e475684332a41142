import { build } from "esbuild";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isWine } from "../support/runtime.ts";

/** Bundles a module into a temporary file that lasts as long as the process. */
export async function bundle(url) {
  if (isWine) return url;
  const dir = mkdtempSync(join(tmpdir(), "ochre-pool-"));
  process.on("exit", () => rmSync(dir, { recursive: true }));
  const outfile = join(dir, `${basename(url.pathname)}.mjs`);
  await build({
    entryPoints: [fileURLToPath(url)],
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
  });
  return pathToFileURL(outfile);
}
