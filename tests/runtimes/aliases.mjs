// The bare names that Deno resolves through deno.json and the import map.
import { readFileSync } from "node:fs";

const root = new URL("../../", import.meta.url);
const offline = new URL("tests/offline/", root);
const readJson = (url) => JSON.parse(readFileSync(url, "utf8"));

const { name, exports } = readJson(new URL("deno.json", root));
const { imports } = readJson(new URL("import_map.json", offline));

export const aliases = new Map([
  ...Object.entries(exports).map((
    [subpath, file],
  ) => [name + subpath.slice(1), new URL(file, root)]),
  ...Object.entries(imports).map((
    [bare, file],
  ) => [bare, new URL(file, offline)]),
]);
