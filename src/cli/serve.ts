import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import { startServer } from "../runtime/server.js";
import { readSettings } from "../runtime/settings.js";
import { SECOND } from "../text/duration.js";
import { environment } from "./environment.js";

/** Whatever is cut short after this is picked up at the next start. */
const SHUTDOWN_LIMIT = 20 * SECOND;

export const command = new Command("serve")
  .description("Run the bot. Its settings are environment variables, also read from .env.")
  .action(async () => {
    // On a large machine V8 lets the heap grow to four times what is in use, and a server then keeps it.
    setFlagsFromString("--heap-growing-percent=30");
    const env = environment();
    const server = await startServer(readSettings(env));
    const signal = new Promise((resolve) => process.once("SIGTERM", resolve).once("SIGINT", resolve));
    const { log } = server.bot.services;
    log.info(`Listening on ${server.url}; webhooks go to ${server.webhookUrl}`);
    if (env.WEBHOOK_PROXY_URL)
      log.warn(
        `To use WEBHOOK_PROXY_URL, also run: npx smee-client --url "$WEBHOOK_PROXY_URL" --target ${server.webhookUrl}`,
      );

    log.info(`${await signal}: stopping`);
    setTimeout(() => process.exit(), SHUTDOWN_LIMIT).unref();
    await server.stop();
  });
