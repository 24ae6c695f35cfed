import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { EXCHANGES } from "../channels.js";
import type { Hub } from "../hub.js";
import { apiOf } from "./router.js";
import { type ApiRequest, failureResponse, type Traffic } from "./traffic.js";

const ON_ENTERPRISE = /^\/api(?:(\/graphql)|\/v3(?!\/graphql)(\/.*))$/;

async function published(request: ApiRequest, response: Response): Promise<Response> {
  if (!EXCHANGES.hasSubscribers) return response;
  const { status, headers } = response;
  const type = headers.get("content-type");
  const body = response.body && type?.startsWith("application/json") ? await response.text() : undefined;
  EXCHANGES.publish({ request, answer: { status, body } });
  return body === undefined ? response : new Response(body, { status, headers });
}

/** Serves the API on a free loopback port, which it writes to `hub.apiUrl`. Returns a function that stops it. */
export async function serveApi(hub: Hub, traffic: Traffic): Promise<() => Promise<void>> {
  const api = apiOf(hub);

  async function answer(request: Request, cut: () => void): Promise<Response> {
    const { method, headers } = request;
    const url = new URL(request.url);
    if (hub.options.enterprise) {
      const path = ON_ENTERPRISE.exec(url.pathname)?.slice(1).join("");
      if (!path) return failureResponse(404, { status: 404 });
      url.pathname = path;
    }
    const body = await request.text();
    const query = Object.fromEntries(url.searchParams);
    const logged: ApiRequest = { method, path: url.pathname, query, body, at: hub.now() };
    const failure = await traffic.admit(logged);
    const apply = async () => {
      const forApi = new Request(url, { method, headers, body: body || undefined });
      return published(logged, await traffic.conditions.serve(hub, forApi, api.fetch));
    };
    if (failure) await (failure.applied ? apply() : EXCHANGES.publish({ request: logged }));
    if (failure?.status === "reset") {
      cut();
      return new Response();
    }
    const response = failure ? failureResponse(failure.status, failure) : await apply();
    logged.status = response.status;
    response.headers.set("date", new Date(hub.now()).toUTCString());
    return response;
  }

  const listener = getRequestListener(
    (request, { incoming }) => answer(request, () => incoming.socket.destroy()),
    {
      // The bot runs in this process and must keep Node's own Request and Response.
      overrideGlobalObjects: false,
    },
  );
  // An idle connection that is closed just as the bot reuses it would be a failure nobody asked for.
  const server = createServer({ keepAliveTimeout: 0 }, listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  hub.apiUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}${hub.options.enterprise ? "/api/v3" : ""}`;

  return async () => {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  };
}
