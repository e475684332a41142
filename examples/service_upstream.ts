// The upstream of service.ts: a price list that fails in each of the usual ways.
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";

export function makeUpstream(): Server {
  const asked = new Set<string | undefined>();
  return createServer((request, response) => {
    const isFirst = !asked.has(request.url);
    const price = (cents: unknown) => response.end(JSON.stringify({ cents }));
    const busy = () => response.writeHead(503, { "retry-after": "0" }).end();
    switch (request.url) {
      case "/prices/tea":
        asked.add(request.url);
        return isFirst ? busy() : price(300);
      case "/prices/coffee":
        asked.add(request.url);
        return isFirst ? request.socket.destroy() : price(350);
      case "/prices/ale":
        return busy();
      case "/prices/mead":
        return price("ask at the bar");
      case "/prices/wine":
        return undefined; // It never answers.
      default:
        return response.writeHead(404).end();
    }
  });
}

/** Starts `server` on loopback, and gives its URL. Port 0 is any free one. */
export async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  // A server that listens on a port has an address of this shape.
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
