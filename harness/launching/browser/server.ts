// Serves this run's pages on loopback. Each page has a secret path, and nothing else is served or accepted.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

const HEADERS = {
  // With these two a browser gives the page a fine clock, and a process of its own.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
};

/** Answers the request for one name under a page's path. */
export type Route = (name: string, request: IncomingMessage, response: ServerResponse) => void;

export interface Server {
  /** Gives the page's URL, and the function that withdraws it. */
  add: (route: Route) => { url: string; remove: () => void };
  close: () => void;
}

export async function startServer(): Promise<Server> {
  const routes = new Map<string, Route>();
  let host = "";
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0, noDelay: true }, (request, response) => {
    const [, secret = "", name = ""] = /^\/([\w-]+)\/([\w.-]*)$/.exec(request.url ?? "") ?? [];
    const { host: asked, origin = `http://${host}` } = request.headers;
    const route = asked === host && origin === `http://${host}` ? routes.get(secret) : undefined;
    for (const [header, value] of Object.entries(HEADERS)) response.setHeader(header, value);
    if (route) route(name, request, response);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    add(route): ReturnType<Server["add"]> {
      const secret = randomUUID();
      routes.set(secret, route);
      return { url: `http://${host}/${secret}/`, remove: () => routes.delete(secret) };
    },
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
