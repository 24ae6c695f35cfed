import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type Options, Probot, ProbotOctokit } from "probot";
import { SECOND } from "../text/duration.js";
import { type Bot, startBot } from "./bot.js";
import { routes } from "./routes.js";
import { type Settings, WEBHOOK_PATH } from "./settings.js";
import { webhookRoute } from "./webhook-route.js";

export { WEBHOOK_PATH };

export interface Server {
  url: string;
  webhookUrl: string;
  bot: Bot;
  /** Answers the requests that have begun, lets work reach the end of its step, and closes the store. */
  stop(): Promise<void>;
}

const SLOW_CLIENT_GRACE = 5 * SECOND;
/** No GitHub waits longer for a delivery to be answered. */
const UPLOAD_LIMIT = 30 * SECOND;

/** The bot has its own throttle, which lets answers go first. Retrying is left to the inbox, which survives a restart. */
export async function createProbot(settings: Settings): Promise<Probot> {
  const Octokit = ProbotOctokit.defaults((options: object) => ({
    ...options,
    retry: { enabled: false },
    throttle: { enabled: false },
  }));
  const { appId, privateKey, webhookSecret: secret, apiUrl: baseUrl, logFormat } = settings;
  const probot = new Probot({
    appId,
    privateKey,
    secret,
    baseUrl,
    Octokit,
    logFormat,
    logLevel: settings.logLevel as Options["logLevel"],
  });
  await probot.ready();
  return probot;
}

export async function startServer(settings: Settings): Promise<Server> {
  const { host, port, webhookPath = WEBHOOK_PATH } = settings;
  const probot = await createProbot(settings);
  // The port is taken first: a second server started by mistake must not work on the first one's store.
  const server = createServer({ requestTimeout: UPLOAD_LIMIT, connectionsCheckingInterval: 5 * SECOND });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new Error(
      `Cannot listen on ${host}:${port} (${(error as NodeJS.ErrnoException).code}). Set PORT or HOST to another.`,
    );
  }
  const starting = startBot(probot, settings).then((bot) => ({
    bot,
    pages: routes(bot.services),
    webhooks: webhookRoute(bot, settings.webhookSecret),
  }));
  server.on("request", async (request, response) => {
    const started = await starting.catch(() => undefined);
    if (!started) response.writeHead(503).end();
    else if (request.method === "POST" && request.url?.split("?")[0] === webhookPath)
      await started.webhooks(request, response);
    else started.pages(request, response);
  });
  const { bot } = await starting.catch((error) => {
    server.close();
    throw error;
  });

  const url = `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return {
    url,
    webhookUrl: url + webhookPath,
    bot,
    async stop() {
      bot.services.stopping = true;
      const idle = setInterval(() => server.closeIdleConnections(), 20);
      const slow = setTimeout(() => server.closeAllConnections(), SLOW_CLIENT_GRACE);
      await once(server.close(), "close");
      clearInterval(idle);
      clearTimeout(slow);
      await bot.stop();
    },
  };
}
