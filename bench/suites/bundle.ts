// What typical imports cost in a bundle. The source is bundled as it comes from
// JSR: with no `sideEffects` flag to help.
import { build, type Plugin, stop } from "esbuild";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { report } from "../harness.ts";

// A path that a plugin resolves gets nothing from its package.json.
const asFromJsr: Plugin = {
  name: "as from JSR",
  setup(build) {
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ resolveDir, path }) => ({
      path: resolve(resolveDir, path),
    }));
  },
};

async function gzippedBytes(contents: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: {
      contents,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    plugins: [asFromJsr],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

function sizeOf(use: string): Promise<number> {
  const [name] = use.match(/\b(?!new\b)\w+/) ?? [];
  return gzippedBytes(`import { ${name} } from "../mod.ts"; f(${use});`);
}

const ours = await sizeOf("Ok(1).map(f)");
report({ work: "`Ok(1).map(f)`", unit: "bytes", ours, atMost: 3000 });
report({
  work: "the same, beside a peer",
  unit: "bytes",
  ours,
  peer: {
    name: "neverthrow",
    value: await gzippedBytes(
      'import { ok } from "neverthrow"; f(ok(1).map(f));',
    ),
  },
});

const USES = [
  "Result.fn",
  "AsyncResult.retry",
  "Str.words",
  "Iter.from",
  "new HashMap()",
  "Bytes.concat",
  "serveTasks",
  "Pool.serve",
  "new File(path)",
];
for (const use of USES) {
  report({ work: `\`${use}\``, unit: "bytes", ours: await sizeOf(use) });
}
report({
  work: "everything",
  unit: "bytes",
  ours: await gzippedBytes('export * from "../mod.ts";'),
});
await stop();
