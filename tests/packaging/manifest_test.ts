import { assertEquals, assertFalse } from "@std/assert";
import { readFileSync } from "node:fs";
import { pathOf, readJson } from "../../scripts/_project.ts";
import { derivedFields } from "../../scripts/manifest.ts";

Deno.test("package.json and its lock follow deno.json (if not: deno task manifest)", () => {
  const manifest = readJson("package.json");
  assertEquals(manifest, { ...manifest, ...derivedFields() });

  const locked = readJson("package-lock.json").packages[""];
  for (const field of ["version", "dependencies", "devDependencies"]) {
    assertEquals(locked[field], manifest[field]);
  }
});

Deno.test("The lock file works with any registry", () => {
  const lock = readFileSync(pathOf("package-lock.json"), "utf8");
  assertFalse(lock.includes('"resolved"'));
});
