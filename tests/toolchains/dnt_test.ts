// dnt compiles a user's project together with our source. It needs JSR, so this
// makes its one change that matters: with `shims: { deno: true }`, `globalThis`
// becomes a view whose `Deno` is the shim.
import { assertEquals } from "@std/assert";
import * as fs from "node:fs";
import { dirname, join, relative } from "node:path";
import process from "node:process";
import { pathOf } from "../../scripts/_project.ts";
import { installed } from "../../scripts/_tools.ts";
import { libraryFiles } from "../packaging/source.ts";
import { compile, emptyProject, run } from "../packaging/support.ts";

const project = emptyProject();

function write(path, text) {
  fs.mkdirSync(dirname(join(project, path)), { recursive: true });
  fs.writeFileSync(join(project, path), text);
}

function link(name, modules) {
  const path = join(project, "node_modules", name);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.symlinkSync(join(modules, name), path, "junction");
}

link("@deno/shim-deno", installed("@deno/shim-deno"));
const { dependencies } = JSON.parse(fs.readFileSync(pathOf("package.json")));
for (const name in dependencies) link(name, pathOf("node_modules"));

write(
  "src/shims.ts",
  `import { Deno } from "@deno/shim-deno";
  export const shimmed = new Proxy(globalThis, {
    get: (real, key) => key === "Deno" ? Deno : Reflect.get(real, key),
  }) as unknown as Omit<typeof globalThis, "Deno"> & { Deno: typeof Deno };`,
);
for (const path of libraryFiles) {
  const source = fs.readFileSync(pathOf(path), "utf8")
    .replace(/(from "\.[^"]*)\.ts"/g, '$1.js"');
  // dnt leaves a plain read of any other global alone.
  const changed = source.replace(
    /(?<!\.)\bglobalThis\b(?!\.(?!Deno\b))/g,
    "shimmed",
  );
  const shims = `./${relative(dirname(path), "shims.js")}`;
  const head = `import { shimmed } from ${JSON.stringify(shims)};\n`;
  write(`src/${path}`, changed === source ? source : head + changed);
}

// The manual's recipe, and what dnt sets by itself.
const built = compile(project, ["src/mod.ts"], {
  lib: ["esnext", "dom"],
  module: "esnext",
  moduleResolution: "bundler",
  types: ["node"],
  skipLibCheck: true,
  isolatedModules: true,
  useUnknownInCatchVariables: false,
  noEmit: false,
  declaration: true,
  rootDir: "src",
  outDir: "esm",
});

Deno.test("The source compiles beside dnt's Deno shim", () => built);

for (
  const [name, command] of [["Deno", [process.execPath, "run", "-A"]], [
    "Node",
    ["node"],
  ]]
) {
  Deno.test(`With the shim, a file can be locked and written on ${name}`, async () => {
    await built;
    write(
      "lock.js",
      `import { File } from "./esm/mod.js";
      const file = new File("${name}.txt");
      const lock = await file.lock().unwrap();
      await file.write("held").unwrap();
      await lock.unlock();
      console.log(await file.read().unwrap());`,
    );
    assertEquals(await run([...command, "lock.js"], project), "held\n");
  });
}

Deno.test("Declarations as dnt and JSR write them need only the lib esnext.disposable", async () => {
  await built;
  write("user.ts", 'export * from "./esm/mod.js";');
  const lib = ["es2022", "dom", "esnext.disposable"];
  await compile(project, ["user.ts"], { module: "nodenext", lib });
});
