import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { dashboard } from "../web/app.js";
import { watchHealth } from "./health.js";
import { describeError, type Services } from "./services.js";

/** Everything that is served besides the webhook. */
export function routes(services: Services): RequestListener {
  const { store, metrics, log, clock } = services;
  const { publicUrl, dashboardToken } = services.settings;
  const findTrouble = watchHealth(services);
  const app = new Hono({ strict: false })
    .get("/healthz", async (context) => {
      const trouble = services.stopping ? "stopping" : await findTrouble();
      return context.text(`${trouble ?? "ok"}\n`, trouble ? 503 : 200, { "cache-control": "no-store" });
    })
    .get("/ping", (context) => context.text("PONG"))
    .get("/metrics", async (context) =>
      context.body(await metrics.registry.metrics(), 200, { "content-type": metrics.registry.contentType }),
    )
    .route("/", dashboard({ store, clock, publicUrl, dashboardToken }))
    .onError((error, context) => {
      log.error(`${context.req.path}: ${describeError(error)}`);
      return context.text("The store cannot be read.\n", 503);
    });
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}
