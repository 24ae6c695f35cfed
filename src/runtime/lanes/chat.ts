import { type News, slackText, zulipMessage } from "../../messages/chat.js";
import { readRepo } from "../../store/repos.js";
import type { ChatEvent } from "../chat/news.js";
import { type ChatSettings, mayBeTold } from "../chat/settings.js";
import type { LaneRun, Worker } from "../lane-run.js";
import { requestOutside } from "../outside.js";
import { save } from "../services.js";

function send(
  { slack, zulip }: ChatSettings,
  service: string,
  news: News,
  now: number,
): Promise<Response> | undefined {
  if (service === "slack" && slack) {
    const body = JSON.stringify({ text: slackText(news), unfurl_links: false });
    return requestOutside("Slack", slack.url, now, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
  }
  if (service !== "zulip" || !zulip) return undefined;
  return requestOutside("Zulip", `${zulip.url}/api/v1/messages`, now, {
    method: "POST",
    headers: { authorization: `Basic ${Buffer.from(`${zulip.email}:${zulip.apiKey}`).toString("base64")}` },
    body: new URLSearchParams({ type: "stream", to: zulip.channel, ...zulipMessage(news) }),
  });
}

export const chatWorker = ({ services }: LaneRun, service: string): Worker<ChatEvent> => ({
  async handle({ id, event }) {
    const { chat } = services.settings;
    // The repository may have turned private while this waited.
    const record = await readRepo(services.store, event.repoId);
    await services.store.laneGuard()();
    const response =
      chat && record && mayBeTold(chat, record.repo)
        ? await send(chat, service, event.news, services.clock())
        : undefined;
    await save(services, { done: [id] });
    await response?.body?.cancel();
  },
});
