import { readWebhook, type Webhook } from "../github/webhooks.js";
import { looksLikeImpactReport } from "../rules/breaking/impact.js";
import { isOwn } from "../rules/commands/fresh.js";
import { parseCommands } from "../rules/commands/parse.js";
import type { RoutedEvent, ThreadEvent } from "../rules/model/events.js";
import type { Person } from "../rules/model/people.js";
import type { ThreadKey } from "../rules/model/thread.js";
import { TAG } from "../rules/tags.js";
import type { KeyedEvent, Transaction } from "../store/commit.js";
import { hasOpenEvent } from "../store/inbox.js";
import { LANE } from "../store/lanes.js";
import { hasTag } from "../store/threads.js";
import { digest } from "../text/digest.js";
import { githubTime, type Services } from "./services.js";

/** When it happened by GitHub's clock, where GitHub says. */
export function timeOf(event: ThreadEvent): number | undefined {
  if (event.type === "opened" || event.type === "commented") return event.comment.createdAt;
  if (event.type === "edited" || event.type === "board-edited") return event.comment.updatedAt;
  if (event.type === "reviewed") return event.review.createdAt;
  if (event.type === "pushed" || event.type === "review-dismissed" || event.type === "reviewer-requested")
    return event.at;
  return event.type === "labeled" || event.type === "status-changed" ? event.at : undefined;
}

/** A first look, without the config: any name may turn out to be a handle. */
const maySaySomething = ({ slug }: Services, body = ""): boolean =>
  (slug === undefined && body.includes("@")) ||
  parseCommands(body, { appSlug: slug ?? "bot" }).length > 0 ||
  looksLikeImpactReport(body);

/** The inbox is asked first: an `f?` that it has finished with has left its tag by then. */
const isListening = async ({ store }: Services, thread: ThreadKey): Promise<boolean> =>
  (await hasOpenEvent(store, LANE.thread(thread))) || hasTag(store, thread, TAG.listening);

/** Whether an event is worth a write. */
export async function mayMatter(services: Services, events: RoutedEvent): Promise<boolean> {
  if (events.to !== "thread") return true;
  const { event } = events;
  const isEcho = (person: Person) => services.slug !== undefined && isOwn(person, services.slug);
  switch (event.type) {
    case "commented":
      return (
        !isEcho(event.comment.author) &&
        (maySaySomething(services, event.comment.body) || isListening(services, events))
      );
    case "edited":
      return (
        !isEcho(event.comment.author) &&
        [event.comment.body, event.previous].some((body) => maySaySomething(services, body))
      );
    case "opened":
      return !isEcho(event.comment.author);
    case "labeled":
      return !isEcho(event.by);
    default:
      return true;
  }
}

/** The key of what can happen only once, whether a webhook or a re-read reports it. */
export function actionKey(events: RoutedEvent): string | undefined {
  if (events.to !== "thread") return undefined;
  const { repoId, number, event } = events;
  if (event.type === "opened" || event.type === "transferred-in") return `${repoId}:opened:${number}`;
  return event.type === "commented"
    ? `${repoId}:${event.comment.source.kind}:${event.comment.source.id}`
    : undefined;
}

export type Intake = Required<Pick<Transaction, "seenRepos" | "events" | "laneEvents">>;

/** What a webhook adds to the store, if anything. It makes no request. */
export async function intakeOf(services: Services, webhook: Webhook): Promise<Intake | undefined> {
  const report = readWebhook(webhook);
  if (!report) return undefined;
  const events: KeyedEvent[] = [];
  let at = githubTime(services);
  for (const item of report.events) {
    if (!(await mayMatter(services, item))) continue;
    events.push({ ...item, key: actionKey(item) ?? `${webhook.id}:${digest(item)}` });
    // If this is the first that is heard of the repository, its history ends before this event.
    if (item.to === "thread") at = Math.min(at, timeOf(item.event) ?? at);
  }
  if (events.length === 0 && !report.installationChanged) return undefined;
  const lane = LANE.installation(report.installationId);
  return {
    seenRepos: report.repo ? [{ repo: report.repo, at }] : [],
    events,
    laneEvents: report.installationChanged
      ? [{ lane, key: `${webhook.id}:${lane}`, event: { type: "changed" } }]
      : [],
  };
}

export function combine(intakes: Intake[]): Intake {
  const repos = new Map<number, Intake["seenRepos"][number]>();
  for (const { repo, at } of intakes.flatMap(({ seenRepos }) => seenRepos)) {
    const earlier = repos.get(repo.id);
    repos.set(repo.id, {
      repo: earlier?.repo.private ? { ...repo, private: true } : repo,
      at: Math.min(at, earlier?.at ?? at),
    });
  }
  return {
    seenRepos: [...repos.values()],
    events: intakes.flatMap(({ events }) => events),
    laneEvents: intakes.flatMap(({ laneEvents }) => laneEvents),
  };
}
