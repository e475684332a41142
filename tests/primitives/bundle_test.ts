import { assertEquals } from "@std/assert";
import { build, stop } from "esbuild";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../", import.meta.url));

/** The packages that add code to a bundle of each name from mod.ts. */
async function packagesBundledWith(names) {
  const { metafile } = await build({
    stdin: {
      contents: `import { ${names} } from "./mod.ts"; console.log(${names});`,
      resolveDir: root,
    },
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const packages = Object.entries(inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) =>
      path.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []
    );
  return [...new Set(packages)];
}

Deno.test("Code that uses Int or Str bundles none of the dependencies", async () => {
  try {
    assertEquals(await packagesBundledWith("Int, Str, Float, Bytes"), []);
    assertEquals(await packagesBundledWith("Hash"), ["@noble/hashes"]);
    assertEquals(await packagesBundledWith("Hex"), ["@scure/base"]);
  } finally {
    await stop();
  }
});
