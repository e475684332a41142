// Fetches many pages: a few at a time, again after a passing failure, and no
// more once it is cancelled. Every failure is a value with a known type.
//
//   deno run --allow-net=127.0.0.1 examples/fetch_all.ts
import { AsyncResult, Err, Str, type TaskError, TaskGroup } from "@ochre/std";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";

type FetchError =
  | { kind: "Network"; cause: Error }
  | { kind: "Status"; status: number }
  | { kind: "NotJson" };

const fetchJson = AsyncResult.fn(
  async function* (url: URL, signal: AbortSignal) {
    // `fetch` reports a network failure as a TypeError. An abort passes through.
    const { ok, status, text } = yield* AsyncResult.try(async () => {
      const response = await fetch(url, { signal });
      const { ok, status } = response;
      return { ok, status, text: await response.text() };
    }, TypeError).mapErr((cause) => ({ kind: "Network", cause }));

    if (!ok) return Err({ kind: "Status", status });
    return Str.parseJson(text).mapErr(() => ({ kind: "NotJson" }));
  },
);

function mayPass(error: FetchError): boolean {
  return error.kind === "Network" ||
    error.kind === "Status" && error.status >= 500;
}

function describe(error: FetchError | TaskError): string {
  switch (error.kind) {
    case "Network":
      return "the connection failed";
    case "Status":
      return `status ${error.status}`;
    case "NotJson":
      return "the body is not JSON";
    case "Aborted":
      return "cancelled";
    default:
      return error.message;
  }
}

async function fetchAll(base: URL, paths: string[], signal?: AbortSignal) {
  const group = new TaskGroup<unknown, FetchError>({
    limit: 2,
    rate: 100,
    signal,
  });
  for (const path of paths) {
    group.go((signal) =>
      AsyncResult.retry(() => fetchJson(new URL(path, base), signal), {
        attempts: 3,
        delay: 10,
        when: mayPass,
        signal,
      })
    );
  }
  for (const [index, result] of (await group.wait()).entries()) {
    const outcome = result.match({ Ok: JSON.stringify, Err: describe });
    console.log(`${paths[index]}: ${outcome}`);
  }
}

/** A server that fails in each of the usual ways. */
function makeServer(onStalled: () => void): Server {
  let flakyCalls = 0;
  let stalledCalls = 0;
  return createServer((request, response) => {
    const reply = (status: number, body = "") =>
      response.writeHead(status).end(body);
    switch (request.url) {
      case "/user":
        return reply(200, '{"id":1}');
      case "/flaky":
        return reply(++flakyCalls < 3 ? 503 : 200, `{"calls":${flakyCalls}}`);
      case "/down":
        return reply(500);
      case "/html":
        return reply(200, "<html>");
      case "/dropped":
        return request.socket.destroy();
      case "/stalled":
        return ++stalledCalls === 2 && onStalled();
      default:
        return reply(404);
    }
  });
}

const impatience = new AbortController();
const server = makeServer(() => impatience.abort()).listen(0, "127.0.0.1");
await once(server, "listening");
// A server that listens on a port has an address of this shape.
const { port } = server.address() as AddressInfo;
const base = new URL(`http://127.0.0.1:${port}`);

try {
  const paths = ["/user", "/flaky", "/down", "/missing", "/html", "/dropped"];
  await fetchAll(base, paths);
  // Two requests stall and fill the limit, so the third never starts.
  await fetchAll(base, ["/stalled", "/stalled", "/user"], impatience.signal);
} finally {
  server.close();
  server.closeAllConnections();
}
