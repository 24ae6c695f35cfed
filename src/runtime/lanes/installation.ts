import { isDeepStrictEqual } from "node:util";
import { listRepos } from "../../github/app.js";
import { GitHubError } from "../../github/errors.js";
import type { KeyedEvent, Transaction } from "../../store/commit.js";
import { isPending } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { type RepoRecord, reposOf } from "../../store/repos.js";
import { SECOND } from "../../text/duration.js";
import { logStatusChanges } from "../activity.js";
import { quietRepos } from "../catch-up/quiet.js";
import { commitStep, type LaneRun, type Worker } from "../lane-run.js";
import { githubTime, type Services } from "../services.js";

type Listing = (NonNullable<Transaction["listed"]>[number] & { pushedAt?: number })[];

/** What has become of each repository that the installation has, or had. */
async function survey(services: Services, installationId: number, known: RepoRecord[]): Promise<Listing> {
  const present = known.filter(({ status }) => status !== "removed");
  try {
    const listed = await listRepos(services.api(installationId), installationId);
    const ids = new Set(listed.map(({ repo }) => repo.id));
    return [
      ...listed.map(
        ({ archived, ...rest }) => ({ ...rest, status: archived ? "archived" : "active" }) as const,
      ),
      ...present
        .filter(({ repo }) => !ids.has(repo.id))
        .map(({ repo }) => ({ repo, status: "removed" }) as const),
    ];
  } catch (error) {
    if (!(error instanceof GitHubError) || error.kind !== "refused") throw error;
    if (error.status === 403 && /suspended/i.test(error.message))
      return present.map(({ repo }) => ({ repo, status: "suspended" }));
    if (error.status !== 404) throw error;
    // Without the list, the repositories that webhooks have named are all that is known.
    return error.details.forToken ? present.map(({ repo }) => ({ repo, status: "removed" })) : [];
  }
}

/** The search goes by name, so a repository that has just got another is not taken for quiet. */
function quietAmong(services: Services, installationId: number, swept: RepoRecord[], listed: Listing) {
  const now = new Map(listed.map(({ repo }) => [repo.id, repo]));
  const unchanged = swept.filter(({ repo }) => isDeepStrictEqual(now.get(repo.id), repo));
  return quietRepos(services, installationId, unchanged);
}

/** A push whose webhook never came may have changed the config, or made a tag. */
function pushesSinceLastRead(services: Services, swept: RepoRecord[], listed: Listing): KeyedEvent[] {
  const pushes = new Map(listed.map(({ repo, pushedAt }) => [repo.id, pushedAt]));
  return swept.flatMap(({ repo: { id }, config }): KeyedEvent[] => {
    const pushedAt = pushes.get(id) ?? 0;
    return config && pushedAt + SECOND > githubTime(services, config.loadedAt)
      ? [
          {
            to: "repo",
            repoId: id,
            event: { type: "config-pushed" },
            key: `${id}:pushed:${pushedAt}`,
            priority: "sweep",
          },
        ]
      : [];
  });
}

/** Follows renames, transfers, archiving, privacy, suspension and removal by asking how things stand now. */
export const installationWorker = (
  laneRun: LaneRun,
  installationId: number,
): Worker<{ type: "changed" | "catch-up" }> => ({
  async handle(_, ready) {
    const { services } = laneRun;
    const known = await reposOf(services.store, installationId);
    const listed = await survey(services, installationId, known);
    const everything = ready.some(({ event }) => event.type === "catch-up");
    const swept = known.filter(({ status, sweptAt }) => status === "active" && sweptAt !== undefined);
    const passedOver = everything
      ? await quietAmong(services, installationId, swept, listed)
      : new Set(swept.map(({ repo }) => repo.id));
    const events = everything ? pushesSinceLastRead(services, swept, listed) : [];
    for (const { repo, status } of listed.length > 0 ? listed : known) {
      if (status !== "active" || passedOver.has(repo.id)) continue;
      if (!(await isPending(services.store, LANE.repo(repo.id), "catch-up")))
        events.push({ to: "repo", repoId: repo.id, event: { type: "catch-up" } });
    }
    await commitStep(laneRun, { listed, events, done: ready.map(({ id }) => id) });
    logStatusChanges(services.log, known, listed);
  },
});
