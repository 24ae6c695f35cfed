import { type News, newsOf } from "../../messages/chat.js";
import type { Repo } from "../../rules/model/thread.js";
import type { Decision } from "../../rules/thread/decide.js";
import type { LaneEvent } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { type ChatSettings, mayBeTold } from "./settings.js";

export interface ChatEvent {
  type: "news";
  repoId: number;
  news: News;
}

/** Each service has a lane of its own, so its outage delays neither GitHub nor the other. */
export function chatEvents(
  chat: ChatSettings | undefined,
  repo: Repo,
  { state, log }: Decision,
): LaneEvent[] {
  if (!chat || !mayBeTold(chat, repo)) return [];
  const { number, title, url } = state.thread;
  const about = { thread: `${repo.owner}/${repo.name}#${number}`, title, url };
  const events = log
    .flatMap((entry) => newsOf(entry, state) ?? [])
    .map((news): ChatEvent => ({ type: "news", repoId: repo.id, news: { ...about, ...news } }));
  return (["slack", "zulip"] as const)
    .filter((service) => chat[service])
    .flatMap((service) => events.map((event) => ({ lane: LANE.chat(service), event })));
}
