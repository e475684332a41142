import { build, stop } from "esbuild";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { report } from "../harness.ts";

async function gzippedBytes(contents: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: {
      contents,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const ours = await gzippedBytes(
  'import { Ok } from "../mod.ts"; console.log(Ok(1).map((x) => x + 1));',
);
const theirs = await gzippedBytes(
  'import { ok } from "neverthrow"; console.log(ok(1).map((x) => x + 1));',
);
await stop();

const work = "a bundle that uses only `Ok(1).map(f)`, minified and gzipped";
report({ work, unit: "bytes", ours, atMost: 1500 });
report({
  work: "the same, beside a peer",
  unit: "bytes",
  ours,
  peer: { name: "neverthrow", value: theirs },
});
