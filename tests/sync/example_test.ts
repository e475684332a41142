import { assertEquals } from "@std/assert";
import { runScript } from "../support/runtime.ts";

Deno.test("examples/fetch_all.ts retries, reports and cancels", async () => {
  const { code, stdout, stderr } = await runScript(
    new URL("../../examples/fetch_all.ts", import.meta.url),
    [],
    { denoFlags: ["--allow-net=127.0.0.1"], env: { NO_PROXY: "127.0.0.1" } },
  );
  assertEquals(code, 0, stderr);
  assertEquals(stdout.trimEnd().split("\n"), [
    '/user: {"id":1}',
    '/flaky: {"calls":3}',
    "/down: status 500",
    "/missing: status 404",
    "/html: the body is not JSON",
    "/dropped: the connection failed",
    "/stalled: cancelled",
    "/stalled: cancelled",
    "/user: cancelled",
  ]);
});
