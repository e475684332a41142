// Builds the npm package with dnt, into npm/. It needs JSR.
import { build, emptyDir } from "@deno/dnt";
import { copyFileSync } from "node:fs";
import { config, pathOf, readJson } from "./_project.ts";

const { description, sideEffects, engines } = readJson<{
  description: string;
  sideEffects: boolean;
  engines: Record<string, string>;
}>("package.json");

await emptyDir(pathOf("npm"));
await build({
  cwd: pathOf(""),
  entryPoints: Object.entries(config.exports)
    .map(([name, path]) => ({ name, path })),
  outDir: "npm",
  // The source finds out by itself which runtime it is on.
  shims: {},
  polyfills: false,
  scriptModule: false,
  // `deno task test:node` runs the tests on Node.
  test: false,
  compilerOptions: { target: "ES2022", lib: ["ESNext", "DOM"] },
  package: {
    name: config.name,
    version: config.version,
    license: config.license,
    description,
    sideEffects,
    engines,
  },
  postBuild() {
    for (const name of ["LICENSE", "README.md"]) {
      copyFileSync(pathOf(name), pathOf(`npm/${name}`));
    }
  },
});
