import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { html } from "hono/html";
import { secureHeaders } from "hono/secure-headers";
import { type Manifest, type NewApp, redeemManifestCode } from "../../github/registration.js";
import { describeError } from "../../runtime/services.js";

export interface Plan {
  apiUrl: string;
  /** GitHub's page for a new App. */
  formUrl: string;
  manifest: Manifest & { hook_attributes: { url: string } };
  /** Called once, before the browser is sent on. */
  keep(app: NewApp): void;
}

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

const page = ({ formUrl, manifest }: Plan, origin: string, state: string) => html`<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width">
  <meta name="color-scheme" content="light dark">
  <title>Set up fcpbot</title>
  <body style="font: 1rem/1.5 system-ui; max-width: 36rem; margin: 3rem auto; padding: 0 1rem">
    <h1>Set up fcpbot</h1>
    <p>This registers a private GitHub App that sends its webhooks to <code>${manifest.hook_attributes.url}</code>. It asks for:</p>
    <ul>${Object.entries(manifest.default_permissions).map(([name, level]) => html`<li>${name}: ${level}</li>`)}</ul>
    <p>On the next page you can change its name, which must be unique on GitHub.</p>
    <form method="post" action="${formUrl}?state=${state}">
      <input type="hidden" name="manifest" value="${JSON.stringify({ ...manifest, redirect_url: `${origin}/probot/setup` })}">
      <button style="font: inherit; padding: 0.5rem 1rem">Register the GitHub App</button>
    </form>
  </body>
</html>`;

function pages(plan: Plan, finish: (outcome: NewApp | Error) => void): Hono {
  // Without it, any web page could hand this server the code of an App that someone else controls.
  const state = randomUUID();
  return new Hono()
    .use(secureHeaders())
    .use(async (c, next) =>
      LOOPBACK.includes(new URL(c.req.url).hostname) ? next() : c.text("Open this page as localhost.", 403),
    )
    .on("GET", ["/", "/probot"], (c) => c.html(page(plan, new URL(c.req.url).origin, state)))
    .get("/probot/setup", async (c) => {
      const code = c.req.query("code");
      if (!code || c.req.query("state") !== state)
        return c.text("This link is not from the setup that is running. Start again at /.", 400);
      const app = await redeemManifestCode(plan.apiUrl, code).catch(describeError);
      if (typeof app === "string")
        return c.text(`GitHub gave no credentials (${app}). Reload to try again, or start again at /.`, 502);
      c.header("connection", "close");
      try {
        plan.keep(app);
        finish(app);
        return c.redirect(`${app.html_url}/installations/new`);
      } catch (error) {
        const message = `${app.html_url} was registered, but its credentials were not saved: ${describeError(error)}. Make a new private key and webhook secret in its settings.`;
        finish(new Error(message));
        return c.text(message, 500);
      }
    });
}

/**
 * The manifest flow, at Probot's paths. Probot's own pages cannot be given a manifest or a hook URL, and take
 * credentials from whoever can reach them.
 */
export async function register(plan: Plan, port: number, onReady: (url: string) => void): Promise<NewApp> {
  const server = createServer();
  await once(server.listen(port, "localhost"), "listening").catch(({ code }) => {
    throw new Error(`Cannot listen on localhost:${port} (${code}). Choose another with --port.`);
  });
  const outcome = await new Promise<NewApp | Error>((finish) => {
    server.on("request", getRequestListener(pages(plan, finish).fetch, { overrideGlobalObjects: false }));
    onReady(`http://localhost:${(server.address() as AddressInfo).port}`);
  });
  server.close();
  // A browser opens spare connections, which would keep the process alive.
  setTimeout(() => server.closeAllConnections(), 1000).unref();
  if (outcome instanceof Error) throw outcome;
  return outcome;
}
