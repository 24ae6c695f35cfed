import type { Config } from "../../config/schema.js";
import type { RepoEvent, RoutedEvent } from "../../rules/model/events.js";
import { decideForRepo } from "../../rules/repo/decide.js";
import type { RepoFacts } from "../../rules/repo/turn.js";
import { type RepoRecord, readRepo, reposOf } from "../../store/repos.js";
import { readRegister } from "../../store/threads.js";
import { HOUR } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import { nudgeConcerned } from "../catch-up/concerned.js";
import { findNominated } from "../catch-up/nominated.js";
import { sweepRepo } from "../catch-up/sweep.js";
import { reloadConfig } from "../facts/config.js";
import { withLookups } from "../facts/lookups.js";
import { loadReleases } from "../facts/releases.js";
import { commitStep, isWakeDue, type LaneRun, type Worker } from "../lane-run.js";
import { publishReview, recoverReview } from "../publish/review.js";
import { surveyRepo } from "../recovery/survey.js";
import { remoteOf, type Services } from "../services.js";

/** A 404 cannot be asked for conditionally, so a sweep looks for the config files only this often. */
const CONFIG_TRUSTED_FOR = HOUR;

/** The repositories that fall back on, or extend, a file in this one. */
async function heirs({ store }: Services, { repo }: RepoRecord): Promise<RoutedEvent[]> {
  return (await reposOf(store, repo.installationId))
    .filter(
      (other) =>
        other.repo.id !== repo.id && other.config?.sources.some((source) => sameName(source.repo, repo.name)),
    )
    .map((heir) => ({ to: "repo", repoId: heir.repo.id, event: { type: "config-pushed", inherited: true } }));
}

export function repoWorker(laneRun: LaneRun, record: RepoRecord): Worker<RepoEvent> {
  const { services } = laneRun;
  const { repo } = record;
  let recovered = false;
  let woken = false;

  async function configFor(event: RepoEvent): Promise<Config> {
    const stored = (await readRepo(services.store, repo.id))?.config;
    const isOld =
      stored && stored.loadedAt < Math.max(services.startedAt, services.clock() - CONFIG_TRUSTED_FOR);
    const isStale = event.type === "config-pushed" || (event.type === "catch-up" && isOld);
    record.config = stored && !isStale ? stored : await reloadConfig(services, repo);
    return record.config.config;
  }

  async function recover(): Promise<void> {
    if (!recovered) await recoverReview(laneRun, record);
    recovered = true;
  }

  async function decideOn(event: RepoEvent, done: number[]): Promise<void> {
    await recover();
    const config = await configFor(event);
    if (event.type === "catch-up") await surveyRepo(services, record);
    if (event.type === "catch-up")
      await sweepRepo(services, (await readRepo(services.store, repo.id)) ?? record);
    const nominated = await findNominated(services, record, config);
    const forwarded = [
      ...nominated.events,
      ...(event.type === "config-changed" ? await nudgeConcerned(services, repo, config) : []),
      ...(event.type === "config-pushed" && !event.inherited ? await heirs(services, record) : []),
    ];
    const now = services.clock();
    const { state, events, wakeAt } = await withLookups(
      {
        releases: () => loadReleases(remoteOf(services, repo), config, record.state.releases),
        register: (decidedAfter: number) => readRegister(services.store, repo.id, decidedAfter, now),
      },
      (lookup: RepoFacts["lookup"]) =>
        decideForRepo(nominated.state, event, { repoId: repo.id, config, lookup }, now),
    );
    await commitStep(
      laneRun,
      { repo: { id: repo.id, state }, events: [...events, ...forwarded], done },
      { wakeAt },
    );
    record.state = state;
  }

  return {
    handle: ({ id, event }) => decideOn(event, [id]),
    async idle() {
      if (woken || !isWakeDue(laneRun)) return false;
      woken = true;
      await decideOn({ type: "wake" }, []);
      return true;
    },
    async publish() {
      await recover();
      await publishReview(laneRun, record);
    },
  };
}
