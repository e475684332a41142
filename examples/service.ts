// An HTTP service that quotes prices, which it gets from an unreliable upstream.
// It listens on loopback, logs JSON lines, and stops cleanly at Ctrl-C.
//
//   deno run --allow-net=127.0.0.1 examples/service.ts [PORT]
//   curl -d '{"item":"tea","quantity":2}' http://127.0.0.1:8000/quotes
import {
  createServer,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import process from "node:process";
import { finished } from "node:stream/promises";
import {
  type AsyncErrOf,
  AsyncResult,
  Bytes,
  Cache,
  Err,
  errorClass,
  Int,
  match,
  Ok,
  serializeError,
  Str,
  TaskGroup,
} from "@ochre/std";
import { z } from "zod";
import { listen, makeUpstream } from "./service_upstream.ts";

const MAX_BODY_BYTES = 10_000;
const GRACE_MS = 5000;

const Order = z.object({
  item: z.string().regex(/^[a-z]{1,40}$/),
  quantity: z.int().min(1).max(1000),
});
const Price = z.object({ cents: z.int().min(0) });

class BadRequest extends errorClass("BadRequest") {}
class BodyTooLarge extends errorClass("BodyTooLarge") {}
class NotFound extends errorClass("NotFound") {}
/** The upstream may do better next time, after so many milliseconds. */
class Unavailable extends errorClass("Unavailable")<{ retryAfter?: number }> {}
/** The upstream's answer makes no sense, and would make none next time. */
class BadAnswer extends errorClass("BadAnswer") {}

function log(event: string, fields: object = {}): void {
  console.log(JSON.stringify({ event, ...fields }));
}

const askPrice = AsyncResult.fn(
  async function* (item: string, signal: AbortSignal) {
    const { status, headers, text } = yield* AsyncResult.try(async () => {
      const reply = await fetch(`${upstreamUrl}/prices/${item}`, { signal });
      const { status, headers } = reply;
      return { status, headers, text: await reply.text() };
    }).mapErr((cause) => new Unavailable("Cannot get a price", { cause }));

    if (status === 404) return Err(new NotFound(`There is no ${item}`));
    if (status >= 500) {
      const seconds = Int.parse(headers.get("retry-after") ?? "").unwrapOr(0);
      const message = `Cannot get a price: status ${status}`;
      return Err(new Unavailable(message, { retryAfter: seconds * 1000 }));
    }
    return Str.parseJson(text, { schema: Price })
      .mapErr((cause) => new BadAnswer("Cannot read a price", { cause }));
  },
);

const prices = new Cache<string, z.infer<typeof Price>>({
  maxSize: 1000,
  ttl: 60_000,
});

/** Requests for one item share a load, so it takes none of their signals. */
function loadPrice(item: string) {
  return AsyncResult.retry((_, signal) => askPrice(item, signal), {
    attempts: 3,
    timeout: 500,
    when: ({ kind }) => kind === "Unavailable" || kind === "TimedOut",
    delay: (error, attempt) => {
      const asked = error.kind === "Unavailable" ? error.retryAfter : undefined;
      return Math.max(asked ?? 0, 10 * 2 ** attempt);
    },
    jitter: 0.5,
    maxDelay: 1000,
    onRetry: (error, attempt) =>
      log("retry", { item, attempt, error: serializeError(error) }),
  });
}

/** Reads to the end, so that the client hears the answer, but keeps little. */
async function readBody(request: IncomingMessage) {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request) {
    if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES
    ? Ok(Bytes.concat(chunks))
    : Err(new BodyTooLarge(`The limit is ${MAX_BODY_BYTES} bytes`));
}

const quote = AsyncResult.fn(async function* (request: IncomingMessage) {
  if (request.method !== "POST" || request.url !== "/quotes") {
    return Err(new NotFound("The only route is POST /quotes"));
  }
  const body = yield* await readBody(request);
  const { item, quantity } = yield* Bytes.toText(body)
    .andThen((text) => Str.parseJson(text, { schema: Order }))
    .mapErr((cause) => new BadRequest(cause.message, { cause }));
  const { cents } = yield* prices.getOrLoad(item, loadPrice);
  return Ok({ item, quantity, cents: cents * quantity });
});

// When `quote` gains a way to fail, this does not compile until it has an arm.
function statusOf(error: AsyncErrOf<ReturnType<typeof quote>>): number {
  return match(error, {
    BadRequest: () => 400,
    NotFound: () => 404,
    BodyTooLarge: () => 413,
    BadAnswer: () => 502,
    Unavailable: () => 503,
    TimedOut: () => 504,
  });
}

async function answer(request: IncomingMessage, response: ServerResponse) {
  function reply(status: number, body: object, error?: unknown): void {
    response.writeHead(status, { "content-type": "application/json" })
      .end(JSON.stringify(body));
    // The log has the causes. The client is told only the kind and the message.
    const details = error && serializeError(error, { stack: status === 500 });
    log("request", { path: request.url, status, error: details });
  }

  try {
    await quote(request).match({
      Ok: (body) => reply(200, body),
      Err: (error) => {
        const { kind, message } = error;
        reply(statusOf(error), { kind, message }, error);
      },
    });
  } catch (thrown) {
    // A bug, or a client that has hung up in the middle of its body.
    reply(500, { kind: "Internal" }, thrown);
  }
  await finished(response);
}

const upstream = makeUpstream();
const upstreamUrl = await listen(upstream, 0);

const requests = new TaskGroup({ keepResults: false });
const server = createServer((request, response) => {
  void requests.go(() => answer(request, response));
});
const stop = new Promise((resolve) => {
  process.once("SIGINT", resolve).once("SIGTERM", resolve);
});
const port = Int.parse(process.argv[2] ?? "8000").expect("Cannot read PORT");
log("listening", { url: await listen(server, port) });

await stop;
log("stopping");
server.close();
const drained = await AsyncResult.timeout(
  (signal) => requests.wait({ signal }),
  GRACE_MS,
);
server.closeAllConnections();
upstream.close().closeAllConnections();
log("stopped", { drained: drained.isOk() });
