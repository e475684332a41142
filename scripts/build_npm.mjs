// Builds the npm package's dist/. It runs as `prepare`, also in an install from
// git, so it needs only Node and npm.
//
//   dist/NAME.js, .d.ts     ES modules: a few chunks, since each file costs time
//   dist/NAME.cjs, .d.cts   CommonJS, for loaders that cannot require those
//   dist/**/*.d.cts         the one set of declarations behind both
import { readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, posix, relative, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { rollup } from "rollup";
import ts from "typescript";

const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const read = (path) => readFileSync(pathOf(path), "utf8");
const config = JSON.parse(read("deno.json"));
const dist = pathOf("dist");

/** Each subpath's file, relative to dist/ and without its extension. */
const stems = Object.values(config.exports)
  .map((file) => file.slice("./".length, -".ts".length));

// What the declarations need, whichever `lib` the user's project names.
const LIBS = ["es2022", "esnext.disposable"];

/** Writes the declarations, and gives each module's JavaScript by its path. */
function compile() {
  const { options } = ts.convertCompilerOptionsFromJson({
    ...config.compilerOptions,
    target: "es2022",
    module: "nodenext",
    // Neither Deno's types nor Node's: the source has to do without.
    lib: ["es2023", "es2024.string", "esnext.disposable", "dom"],
    types: [],
    skipDefaultLibCheck: true,
    declaration: true,
    rewriteRelativeImportExtensions: true,
    rootDir: ".",
    outDir: "dist",
  }, pathOf(""));
  const entries = Object.values(config.exports).map(pathOf);
  const program = ts.createProgram(entries, options);
  const modules = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => {
    if (path.endsWith(".js")) modules.set(join(path), compact(text));
    else ts.sys.writeFile(path.replace(/ts$/, "cts"), asCommonJs(text));
  });
  const problems = [...ts.getPreEmitDiagnostics(program), ...diagnostics];
  if (problems.length > 0) {
    console.error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
    process.exit(1);
  }
  return modules;
}

// Editors read the docs from the declarations, and Node reads less text sooner,
// above all if it is ASCII. Unlike `removeComments`, this keeps the annotations
// that bundlers need.
function compact(code) {
  const withoutDocs = code.replace(/^ *\/\*\*[^]*?\*\/\n/gm, "");
  return transformSync(withoutDocs, { charset: "ascii" }).code;
}

// TypeScript rewrites the extensions in JavaScript only.
function asCommonJs(declarations) {
  return LIBS.map((lib) => `/// <reference lib="${lib}" />\n`).join("") +
    declarations.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.cjs"');
}

/**
 * Bundles `modules`, with a file for each stem in `entries`. `outside` resolves
 * any other import, or gives `false` to leave it as it is.
 */
async function bundle(modules, entries, outside, output) {
  const input = Object.fromEntries(
    entries.map((stem) => [stem, join(dist, `${stem}.js`)]),
  );
  const plugin = {
    name: "ochre",
    resolveId(source, importer) {
      if (importer === undefined) return source;
      if (!source.startsWith(".")) return outside(source);
      return join(dirname(importer), source);
    },
    load: (id) => modules.get(id),
  };
  const build = await rollup({
    input,
    plugins: [plugin],
    // The annotations that it would drop as used up are for the user's bundler.
    treeshake: output.format === "cjs",
    onwarn(warning) {
      // Option and Result refer to each other.
      if (warning.code === "CIRCULAR_DEPENDENCY") return;
      if (!warning.id?.includes("node_modules")) throw warning;
    },
  });
  await build.write({
    dir: dist,
    generatedCode: "es2015",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    ...output,
  });
  await build.close();
}

/**
 * Rollup would turn a namespace such as `Str` into an object, of which no later
 * bundler can drop a part. So each gets a file of its own that lists its names.
 */
function takeOutNamespaces(modules) {
  const namespaces = [];
  const rest = new Map([...modules].map(([path, code]) => [
    path,
    code.replace(/^(export \* as \w+ from )"(.*)"/gm, (_, start, source) => {
      const file = relative(dist, join(dirname(path), source));
      const stem = file.replaceAll(sep, "/").replace(/\.js$/, "");
      namespaces.push(stem);
      return `${start}"namespace:${stem}"`;
    }),
  ]));
  return { namespaces, rest };
}

function linkNamespaces(code, { fileName }) {
  return code.replace(
    /'namespace:(.*)'/g,
    (_, stem) => `'./${posix.relative(posix.dirname(fileName), stem)}.js'`,
  );
}

async function writeEsModules(modules) {
  const { namespaces, rest } = takeOutNamespaces(modules);
  await bundle(rest, [...stems, ...namespaces], () => false, {
    format: "es",
    chunkFileNames: "_chunks/[name].js",
    plugins: [{ name: "namespaces", renderChunk: linkNamespaces }],
  });
  for (const stem of stems) {
    const declarations = `export * from "./${basename(stem)}.cjs";\n`;
    ts.sys.writeFile(join(dist, `${stem}.d.ts`), declarations);
  }
}

// The dependencies are ES modules only, so this form has to include them.
async function writeCommonJs(modules) {
  const locate = (source) => fileURLToPath(import.meta.resolve(source));
  await bundle(modules, stems, locate, {
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "_chunks/[name].cjs",
  });
  const { dependencies } = JSON.parse(read("package.json"));
  const licenses = Object.keys(dependencies).map((name) =>
    `The .cjs files include code of ${name}.\n\n` +
    read(`node_modules/${name}/LICENSE`)
  );
  ts.sys.writeFile(join(dist, "LICENSES.txt"), licenses.join("\n\n"));
}

rmSync(dist, { recursive: true, force: true });
const modules = compile();
await writeEsModules(modules);
await writeCommonJs(modules);
