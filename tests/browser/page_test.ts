import { build, stop } from "esbuild";
import { deepStrictEqual } from "node:assert";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { reportOfPage } from "./chromium.ts";

const { outputFiles } = await build({
  entryPoints: ["page.ts", "tasks.ts"].map((name) =>
    fileURLToPath(new URL(`./fixtures/${name}`, import.meta.url))
  ),
  alias: {
    "@ochre/std": fileURLToPath(new URL("../../mod.ts", import.meta.url)),
  },
  bundle: true,
  minify: true,
  format: "esm",
  platform: "browser",
  outdir: "unwritten",
  write: false,
});
await stop();

const files = new Map([
  ["/", '<!doctype html><script type="module" src="page.js"></script>'],
  ...outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]),
]);

const PAGES = {
  "a plain page": { headers: {}, canGenerateCode: true, isIsolated: false },
  "a page whose policy forbids eval": {
    headers: { "content-security-policy": "default-src 'self'" },
    canGenerateCode: false,
    isIsolated: false,
  },
  "a cross-origin isolated page": {
    headers: {
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    },
    canGenerateCode: true,
    isIsolated: true,
  },
};

const pool = {
  isWorker: "Ok(true)",
  roots: ["Ok(2)", 'Err("negative")', "Ok(3)"],
  failure: "Threw",
};

const streams = {
  joined: 4_999_950_000 + 1_000_000 + 1,
  whole: 2_000_002,
  byteByByte: 2,
  cuts: ["Invalid"],
  damaged: ["Invalid", "Invalid"],
  inflated: "Ok(97)",
  page: "<!doctype html>",
  korean: 'Ok("똠")',
  hash: "cdc76e5c",
};

for (const [name, { headers, ...page }] of Object.entries(PAGES)) {
  Deno.test(`A bundle runs Option, Iter, Mutex, Pool and streams in ${name}`, async () => {
    deepStrictEqual(await reportOfPage(files, headers), {
      ...page,
      option: ["Some(4)", "Some(1)"],
      iter: { sum: 50_000_000, wasFused: page.canGenerateCode },
      mutex: [1, 2, 3],
      poolFromUrl: pool,
      poolFromWorker: pool,
      streams,
      file: "Unsupported",
    });
  });
}
