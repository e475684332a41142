import { assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { withTree } from "../fs/support.ts";
import { runScript } from "../support/runtime.ts";

const script = new URL("../../examples/parallel_stats.ts", import.meta.url);
const denoFlags = ["--allow-read"];

const summarise = (tree) =>
  withTree(tree, (cwd) => runScript(script, ["numbers"], { cwd, denoFlags }));

// More than one chunk.
const count = 60_001;
const numbers = Array.from({ length: count }, (_, n) => `${n + 1}\n`).join("");

Deno.test("parallel_stats merges the summaries of its chunks", async () => {
  const { code, stdout, stderr } = await summarise({ numbers: `\n${numbers}` });
  assertEquals([code, stderr], [0, ""]);
  const { variance, ...rest } = Object.fromEntries(
    stdout.trim().split("\n").map((line) => line.split("\t"))
      .map(([name, value]) => [name, Number(value)]),
  );
  const mean = (count + 1) / 2;
  assertEquals(rest, { count, sum: count * mean, min: 1, max: count, mean });
  assertAlmostEquals(variance, (count ** 2 - 1) / 12);
});

Deno.test("parallel_stats says why it has no summary", async () => {
  const cases = [
    [{ numbers: `${numbers}12px\n` }, /^Line 60002: .*"12px"/],
    [{ numbers: "" }, /^There are no numbers/],
    [{}, /^Cannot read "numbers"/],
  ];
  await Promise.all(cases.map(async ([tree, says]) => {
    const { code, stdout, stderr } = await summarise(tree);
    assertEquals([code, stdout], [1, ""]);
    assertMatch(stderr, says);
  }));
});
