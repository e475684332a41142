import { assertEquals, assertStringIncludes } from "@std/assert";
import { link, native, withTree } from "../fs/support.ts";
import { runScript } from "../support/runtime.ts";

const script = new URL("../../examples/find_duplicates.ts", import.meta.url);
const denoFlags = ["--allow-read"];

Deno.test("find_duplicates groups equal files, and goes on past a failure", () => {
  const long = "x".repeat(100_000);
  const tree = {
    a: "same",
    "d/a": "same",
    "d/b": "diff",
    big1: `${long}1`,
    big2: `${long}2`,
    big3: `${long}1`,
    empty1: "",
    empty2: "",
    soft: link("a"),
  };
  return withTree(tree, async (cwd) => {
    const args = [".", "missing", "d"];
    assertEquals(await runScript(script, args, { cwd, denoFlags }), {
      code: 1,
      stdout: native(
        `2 files of 100001 bytes:\n  ${cwd}/big1\n  ${cwd}/big3\n` +
          `2 files of 4 bytes:\n  ${cwd}/a\n  ${cwd}/d/a\n`,
      ),
      stderr: 'Cannot resolve "missing": no such file or folder\n',
    });
  });
});

Deno.test("find_duplicates asks for a folder", async () => {
  const { code, stderr } = await runScript(script, [], { denoFlags });
  assertEquals(code, 2);
  assertStringIncludes(stderr, "Usage: ");
});
