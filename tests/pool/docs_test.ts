import { assertStringIncludes } from "@std/assert";
import { readFileSync } from "node:fs";

const read = (name) =>
  readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");

Deno.test("The guide to Pool shows the very module that its example runs", () => {
  assertStringIncludes(read("pool.md"), "```ts\n" + read("pool_tasks.ts"));
});
