import type { ApplicationFunction } from "probot";
import { startBot } from "./runtime/bot.js";
import { routes } from "./runtime/routes.js";
import { readBotSettings } from "./runtime/settings.js";

/** fcpbot as a Probot app, for `probot run`. `fcpbot serve` runs the same bot behind a stricter webhook route. */
const fcpbot: ApplicationFunction = async (app, { addHandler }) => {
  // Probot would fall back on a secret that everyone knows.
  if (!process.env.WEBHOOK_SECRET)
    throw new Error("WEBHOOK_SECRET is not set, so anyone could forge a vote.");
  const bot = await startBot(app, readBotSettings(process.env));
  app.onAny(bot.receive);
  const pages = routes(bot.services);
  addHandler((request, response) => {
    pages(request, response);
    return true;
  });
};

export default fcpbot;
