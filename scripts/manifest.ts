// Copies what deno.json says about the package into package.json.
import { writeFileSync } from "node:fs";
import { config, pathOf, readJson } from "./_project.ts";

// Whatever can `require` an ES module gets that, so that a program which both
// imports and requires the package has one copy of each class.
function formsOf(stem: string) {
  return {
    import: { types: `${stem}.d.ts`, default: `${stem}.js` },
    require: {
      types: `${stem}.d.cts`,
      "module": `${stem}.js`,
      "module-sync": `${stem}.js`,
      default: `${stem}.cjs`,
    },
    default: `${stem}.js`,
  };
}

/** The fields of package.json that follow from deno.json. */
export function derivedFields() {
  const { name, version, license, exports, imports } = config;
  const stems = Object.entries(exports).map(([subpath, file]) => [
    subpath,
    `./dist/${file.slice("./".length, -".ts".length)}`,
  ]);
  return {
    name,
    version,
    license,
    exports: {
      ...Object.fromEntries(stems.map(([name, stem]) => [name, formsOf(stem)])),
      "./package.json": "./package.json",
    },
    // These three are for tools that do not read `exports`.
    main: "./dist/mod.cjs",
    types: "./dist/mod.d.cts",
    typesVersions: {
      "*": Object.fromEntries(
        stems.filter(([name]) => name !== ".")
          .map(([name, stem]) => [name.slice("./".length), [`${stem}.d.cts`]]),
      ),
    },
    dependencies: Object.fromEntries(
      Object.entries(imports)
        .filter(([, specifier]) => specifier.startsWith("npm:"))
        .map(([name, specifier]) => [name, specifier.split("@").at(-1)]),
    ),
  };
}

if (import.meta.main) {
  const manifest = { ...readJson<object>("package.json"), ...derivedFields() };
  writeFileSync(
    pathOf("package.json"),
    JSON.stringify(manifest, null, 2) + "\n",
  );
}
