import type { Config } from "../../config/schema.js";
import { absentOn } from "../../github/errors.js";
import { listLabels } from "../../github/repo.js";
import type { RoutedEvent } from "../../rules/model/events.js";
import type { RepoState } from "../../rules/model/repo.js";
import { nominatedTeams } from "../../rules/nominations.js";
import { TAG } from "../../rules/tags.js";
import type { RepoRecord } from "../../store/repos.js";
import { digest } from "../../text/digest.js";
import { remoteOf, type Services } from "../services.js";
import { nudgeLabelled } from "./concerned.js";

/** Finds the threads that were nominated before the bot looked for that label. It asks once for each set of labels. */
export async function findNominated(
  services: Services,
  { repo, state }: RepoRecord,
  config: Config,
): Promise<{ state: RepoState; events: RoutedEvent[] }> {
  const nominationKey = digest(Object.values(config.teams).flatMap(({ nominated }) => nominated ?? []));
  if (state.nominationKey === nominationKey) return { state, events: [] };
  const remote = remoteOf(services, repo);
  const news = { repoId: repo.id, event: { type: "changed" } } as const;
  // In a store from before the reports, goals and pending changes have yet to keep what those read.
  const tags = state.nominationKey ? [] : [TAG.goal, TAG.calendar];
  const events = tags.map((tag): RoutedEvent => ({ ...news, to: "tagged", tag }));
  for (const label of (await listLabels(remote).catch(absentOn(404))) ?? []) {
    if (nominatedTeams(config, [label]).length > 0)
      events.push(...(await nudgeLabelled(services, repo, label, true)));
  }
  return { state: { ...state, nominationKey }, events };
}
