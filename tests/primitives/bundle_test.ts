import { assertEquals } from "@std/assert";
import process from "node:process";
import { fileURLToPath } from "node:url";

// So it leaves no process running, which older Denos report as a leak.
process.env.ESBUILD_WORKER_THREADS = "0";
const { buildSync } = await import("esbuild");

const root = fileURLToPath(new URL("../../", import.meta.url));

/** The packages that add code to a bundle of each name from mod.ts. */
function packagesBundledWith(names) {
  const { metafile } = buildSync({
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

Deno.test("Code that uses Int or Str bundles none of the dependencies", () => {
  assertEquals(packagesBundledWith("Int, Str, Float, Bytes"), []);
  assertEquals(packagesBundledWith("Hash"), ["@noble/hashes"]);
  assertEquals(packagesBundledWith("Hex"), ["@scure/base"]);
});
