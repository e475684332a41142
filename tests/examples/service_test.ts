import { once } from "node:events";
import { request } from "node:http";
import process from "node:process";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { isWindows, isWine, startScript } from "../support/runtime.ts";

/** Starts the service on a free port. `logged` waits for an entry of its log. */
function startService() {
  const child = startScript(
    new URL("../../examples/service.ts", import.meta.url),
    ["0"],
    {
      denoFlags: ["--allow-net=127.0.0.1"],
      env: { NO_PROXY: "127.0.0.1" },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const ended = once(child, "close");
  const log = [];
  const lines = createInterface({ input: child.stdout })
    .on("line", (line) => log.push(JSON.parse(line)));
  async function logged(test) {
    while (!log.some(test)) {
      const hasEnded = ended.then(() => true);
      const next = once(lines, "line").then(() => false);
      assert(!await Promise.race([next, hasEnded]), "The service has ended");
    }
    return log.find(test);
  }
  return { child, ended, log, logged };
}

async function post(url, body) {
  const sent = request(url, { method: "POST", agent: false });
  sent.end(typeof body === "string" ? body : JSON.stringify(body));
  const [response] = await once(sent, "response");
  return { status: response.statusCode, ...await json(response) };
}

Deno.test("examples/service.ts validates, retries, caches, logs and drains", {
  // There, `fetch` cannot connect.
  ignore: isWine,
}, async () => {
  const { child, ended, log, logged } = startService();
  try {
    const { url } = await logged(({ event }) => event === "listening");
    const send = (body) => post(`${url}/quotes`, body);
    const order = (item) => send({ item, quantity: 2 });
    const failures = (item) =>
      log.filter((it) => it.item === item && it.error.kind === "Unavailable");

    // The first fetch is slow on a busy machine, so its retries are not counted.
    assertEquals((await order("milk")).status, 404);
    const tea = { status: 200, item: "tea", quantity: 2, cents: 600 };
    assertEquals(await Promise.all([order("tea"), order("tea")]), [tea, tea]);
    assertEquals((await order("coffee")).cents, 700);

    const refusals = await Promise.all([
      send({ item: "../tea", quantity: 0 }),
      send("{"),
      send(" ".repeat(100_000)),
      post(`${url}/other`, ""),
      ...["mead", "ale"].map(order),
    ]);
    assertEquals(refusals.map(({ status, kind }) => `${status} ${kind}`), [
      "400 BadRequest",
      "400 BadRequest",
      "413 BodyTooLarge",
      "404 NotFound",
      "502 BadAnswer",
      "503 Unavailable",
    ]);
    assertStringIncludes(refusals[0].message, "; quantity: ");
    assertEquals(Object.keys(refusals[4]), ["status", "kind", "message"]);
    const { error } = await logged(({ status }) => status === 502);
    assertEquals(error.cause.issues[0].path, ["cents"]);

    // Windows has no signal that asks a process to stop.
    if (isWindows) return;

    // A request that is under way at the signal still gets its answer.
    const stalled = order("wine");
    await logged(({ item }) => item === "wine");
    // After `child.kill`, Deno reports the signal in place of the exit code.
    process.kill(child.pid, "SIGTERM");
    assertEquals((await stalled).status, 504);
    assertEquals(await ended, [0, null]);
    assertEquals(log.slice(-2).map((it) => it.status ?? it.drained), [
      504,
      true,
    ]);
    const retries = ["tea", "mead", "ale"].map((it) => failures(it).length);
    assertEquals(retries, [1, 0, 2]);
  } finally {
    child.kill("SIGKILL");
    await ended;
  }
});
