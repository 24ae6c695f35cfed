import type { Config } from "../../config/schema.js";
import { absentOn } from "../../github/errors.js";
import { listOpenPulls } from "../../github/open-pulls.js";
import { listThreads } from "../../github/threads.js";
import type { RoutedEvent } from "../../rules/model/events.js";
import type { Repo } from "../../rules/model/thread.js";
import { TAG } from "../../rules/tags.js";
import { followedLabels } from "../../rules/thread/relevance.js";
import { remoteOf, type Services } from "../services.js";
import { keepListed } from "./listed.js";

/** Sends word to the open issues with this label, and if asked, to the pull requests too. */
export async function nudgeLabelled(
  services: Services,
  repo: Repo,
  label: string,
  withPulls = false,
): Promise<RoutedEvent[]> {
  const listed =
    (await listThreads(remoteOf(services, repo), { state: "open", label }).catch(absentOn(404, 410))) ?? [];
  const issues = listed.filter(({ glimpse }) => !glimpse.isPull);
  keepListed(
    services,
    repo.id,
    issues.map(({ thread }) => thread),
  );
  return (withPulls ? listed : issues).map(({ number, glimpse }) => ({
    to: "thread",
    repoId: repo.id,
    number,
    event: { type: "changed", glimpse },
  }));
}

/**
 * Sends word to the threads that a new config concerns, including those older than the installation. Issues go first,
 * while their list is fresh and they cost nothing. Then come the pull requests, those last worked on first.
 */
export async function nudgeConcerned(services: Services, repo: Repo, config: Config): Promise<RoutedEvent[]> {
  const pulls = config.check ? await listOpenPulls(remoteOf(services, repo)).catch(absentOn(404, 410)) : [];
  const events: RoutedEvent[] = [];
  for (const label of followedLabels(config)) events.push(...(await nudgeLabelled(services, repo, label)));
  for (const { number, glimpse } of pulls ?? [])
    events.push({ to: "thread", repoId: repo.id, number, event: { type: "changed", glimpse } });
  return [...events, { to: "tagged", repoId: repo.id, tag: TAG.configured, event: { type: "changed" } }];
}
