// Copies what deno.json says about the package into package.json.
import { writeFileSync } from "node:fs";
import { config, pathOf, readJson } from "./_project.ts";

/** The fields of package.json that follow from deno.json. */
export function derivedFields() {
  const { name, version, license, exports, imports } = config;
  return {
    name,
    version,
    license,
    exports: Object.fromEntries(
      Object.entries(exports).map(([subpath, file]) => {
        const stem = `./dist/${file.slice("./".length, -".ts".length)}`;
        return [subpath, { types: `${stem}.d.ts`, default: `${stem}.js` }];
      }),
    ),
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
