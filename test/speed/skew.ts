import { startServer } from "../../src/runtime/server.js";

/** For a world's `startBot`: the bot's clock is so many milliseconds ahead of GitHub's, or if negative, behind. */
export const skewedBy = (skew) => async (settings) => {
  const server = await startServer({ ...settings, clock: () => settings.clock() + skew });
  const nextDue = async () => ((await server.bot.nextDue()) ?? Infinity) - skew;
  return { ...server, bot: { ...server.bot, nextDue } };
};
