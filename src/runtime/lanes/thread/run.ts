import type { Thread, ThreadKey } from "../../../rules/model/thread.js";
import { isPending } from "../../../store/inbox.js";
import { LANE } from "../../../store/lanes.js";
import { type RepoRecord, readRepo, type StoredConfig } from "../../../store/repos.js";
import type { StoredThread } from "../../../store/threads.js";
import { recoverDeliveries } from "../../catch-up/deliveries.js";
import { rereadThread } from "../../catch-up/reread.js";
import { reloadConfig } from "../../facts/config.js";
import { commitStep, type LaneRun } from "../../lane-run.js";
import type { Publisher } from "../../publish/publisher.js";
import { recoverUnclear } from "../../publish/recover.js";
import { remoteOf } from "../../services.js";

/** One run of an issue's or a pull request's lane. */
export interface ThreadRun {
  laneRun: LaneRun;
  key: ThreadKey;
  record: RepoRecord;
  stored?: StoredThread;
  /** What needs doing at most once, and has been done. */
  did: Set<"recover" | "reread" | "decide" | "wake" | `wait for ${number}`>;
}

/** The stored config, unless `anew` or a push that is still in the inbox calls for reading it again. */
export async function currentConfig(run: ThreadRun, anew = false): Promise<StoredConfig> {
  const { services } = run.laneRun;
  const isStale = anew || (await isPending(services.store, LANE.repo(run.key.repoId), "config-pushed"));
  run.record = (await readRepo(services.store, run.key.repoId)) ?? run.record;
  if (isStale || !run.record.config) run.record.config = await reloadConfig(services, run.record.repo);
  return run.record.config;
}

/** The publisher's view of the thread. The first call settles what an earlier run left unclear. */
export async function publisherOf(run: ThreadRun): Promise<Publisher | undefined> {
  const { laneRun, key, stored, did } = run;
  const isFirst = !did.has("recover");
  did.add("recover");
  if (!stored || stored.state.gone) return undefined;
  const { services } = laneRun;
  const { config } = run.record.config ?? (await currentConfig(run));
  const publisher: Publisher = {
    services,
    remote: remoteOf(services, run.record.repo),
    repo: run.record.repo,
    publicUrl: services.settings.publicUrl,
    config,
    state: stored.state,
    failures: laneRun.schedule.failures,
    async save({ log, ...transaction } = {}) {
      await commitStep(laneRun, { ...transaction, thread: { key, ...stored, log } });
      stored.version += 1;
    },
  };
  if (isFirst) await recoverUnclear(publisher);
  return publisher;
}

/** Fills the lane with whatever it has missed: failed deliveries first, then the thread's comments. */
export async function reread(run: ThreadRun, thread: Omit<Thread, "body">): Promise<void> {
  const { services, schedule } = run.laneRun;
  run.did.add("reread");
  await recoverDeliveries(services, schedule.failures);
  await rereadThread(services, run.record, { proposals: [], statusAt: 0, ...run.stored?.state, thread });
}
