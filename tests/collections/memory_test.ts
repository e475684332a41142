import { assertEquals } from "@std/assert";
import { runScript } from "../support/runtime.ts";

Deno.test("A removed item is no longer reachable from its collection", async () => {
  const script = new URL("./fixtures/reachable.ts", import.meta.url);
  const { stdout, stderr } = await runScript(script);
  assertEquals({ stdout, stderr }, { stdout: "nothing removed\n", stderr: "" });
});
