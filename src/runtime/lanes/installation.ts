import { listRepos } from "../../github/app.js";
import { GitHubError } from "../../github/errors.js";
import type { KeyedEvent, Transaction } from "../../store/commit.js";
import { isPending } from "../../store/inbox.js";
import { LANE } from "../../store/lanes.js";
import { type RepoRecord, reposOf } from "../../store/repos.js";
import { logStatusChanges } from "../activity.js";
import { commitStep, type LaneRun, type Worker } from "../lane-run.js";
import type { Services } from "../services.js";

type Listing = NonNullable<Transaction["listed"]>;

/** What has become of each repository that the installation has, or had. */
async function survey(services: Services, installationId: number, known: RepoRecord[]): Promise<Listing> {
  const present = known.filter(({ status }) => status !== "removed");
  try {
    const listed = await listRepos(services.api(installationId), installationId);
    const ids = new Set(listed.map(({ repo }) => repo.id));
    return [
      ...listed.map(({ repo, archived }) => ({ repo, status: archived ? "archived" : "active" }) as const),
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
    const swept = new Set(
      known
        .filter(({ status, sweptAt }) => status === "active" && sweptAt !== undefined)
        .map(({ repo }) => repo.id),
    );
    const events: KeyedEvent[] = [];
    for (const { repo, status } of listed.length > 0 ? listed : known) {
      if (status !== "active" || (swept.has(repo.id) && !everything)) continue;
      if (!(await isPending(services.store, LANE.repo(repo.id), "catch-up")))
        events.push({ to: "repo", repoId: repo.id, event: { type: "catch-up" } });
    }
    await commitStep(laneRun, { listed, events, done: ready.map(({ id }) => id) });
    logStatusChanges(services.log, known, listed);
  },
});
