import { DEFAULT_CONFIG } from "../../../config/schema.js";
import type { View } from "../../../messages/view.js";
import type { LogEntry } from "../../../rules/model/effects.js";
import type { Facts, Lookups } from "../../../rules/model/facts.js";
import type { ThreadState } from "../../../rules/model/state.js";
import type { Comment, Thread, ThreadKey } from "../../../rules/model/thread.js";
import type { Decision } from "../../../rules/thread/decide.js";
import type { Transaction } from "../../../store/commit.js";
import { isPending } from "../../../store/inbox.js";
import { LANE } from "../../../store/lanes.js";
import { type RepoRecord, readRepo, type StoredConfig } from "../../../store/repos.js";
import type { StoredThread } from "../../../store/threads.js";
import { recoverDeliveries } from "../../catch-up/deliveries.js";
import { rereadThread } from "../../catch-up/reread.js";
import { chatEvents } from "../../chat/news.js";
import { reloadConfig } from "../../facts/config.js";
import type { Loaders } from "../../facts/lookups.js";
import { commitStep, type LaneRun } from "../../lane-run.js";
import { remoteOf } from "../../services.js";

/** One run of an issue's or a pull request's lane. */
export interface ThreadRun {
  laneRun: LaneRun;
  key: ThreadKey;
  record: RepoRecord;
  stored?: StoredThread;
  /** What needs doing at most once, and has been done. */
  did: Set<
    "look" | "replay" | "reread" | "decide" | "wake" | "give way" | `${"wait" | "history"} for ${number}`
  >;
  /** The status comment, if it was read together with the thread. */
  status?: { comment: Comment; readAt: number };
}

/** What the rules need for one decision. */
export interface Gathered {
  facts: Omit<Facts, "lookup">;
  loaders: Loaders<Lookups>;
  now: number;
}

/** The stored config, unless `anew` or a push that is still in the inbox calls for reading it again. */
export async function currentConfig(run: ThreadRun, anew = false): Promise<StoredConfig> {
  const { services } = run.laneRun;
  const isStale = anew || (await isPending(services.store, LANE.repo(run.key.repoId), "config-pushed"));
  run.record = (await readRepo(services.store, run.key.repoId)) ?? run.record;
  if (isStale || !run.record.config) run.record.config = await reloadConfig(services, run.record.repo);
  return run.record.config;
}

export const configOf = ({ config }: RepoRecord) => config?.config ?? DEFAULT_CONFIG;

/** After so many failures in a row, the lane goes on without the edit history. */
const HISTORY_PATIENCE = 3;

export const historyRemote = ({ laneRun: { services, schedule }, record }: ThreadRun) => ({
  ...remoteOf(services, record.repo),
  hasWaited: schedule.failures >= HISTORY_PATIENCE,
});

/** What the bot's comments for this state are written from. */
export const viewOf = ({ laneRun, record }: ThreadRun, state: ThreadState): View => ({
  repo: record.repo,
  publicUrl: laneRun.services.settings.publicUrl,
  config: configOf(record),
  state,
});

/** Saves what has been changed in the stored state. */
export async function saveState(
  { laneRun, key, stored }: ThreadRun,
  { log, ...transaction }: Pick<Transaction, "events" | "seenRepos" | "done"> & { log?: LogEntry[] } = {},
): Promise<void> {
  if (!stored) return;
  await commitStep(laneRun, { ...transaction, thread: { key, ...stored, log } });
  stored.version += 1;
}

/** Commits a decision together with the end of the events `done`. Chat hears of the lines in `news`. */
export async function commitDecision(
  run: ThreadRun,
  decision: Decision,
  done: number[],
  news = decision.log,
) {
  const { laneRun, key, record } = run;
  const { state, log, tags, entries, events, wakeAt } = decision;
  const version = run.stored?.version ?? 0;
  const laneEvents = chatEvents(laneRun.services.settings.chat, record.repo, { ...decision, log: news });
  await commitStep(
    laneRun,
    { thread: { key, state, version, log, tags, entries }, events, laneEvents, done },
    { wakeAt },
  );
  run.stored = { state, version: version + 1 };
  run.did.add("decide");
}

/** Fills the lane with whatever it has missed: failed deliveries first, then the thread's comments. */
export async function reread(run: ThreadRun, thread: Omit<Thread, "body">): Promise<void> {
  const { services, schedule } = run.laneRun;
  run.did.add("reread");
  await recoverDeliveries(services, schedule.failures);
  await rereadThread(services, run.record, { proposals: [], statusAt: 0, ...run.stored?.state, thread });
}
