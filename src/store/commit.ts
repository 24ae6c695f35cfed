import type { RoutedEvent } from "../rules/model/events.js";
import type { Repo, ThreadKey } from "../rules/model/thread.js";
import { complete, type LaneEvent, post } from "./inbox.js";
import { LANE, type Schedule, writeSchedule } from "./lanes.js";
import { noteSeenRepo, type RepoRecord, type RepoStatus, saveRepo, updateRepo } from "./repos.js";
import type { Store } from "./store.js";
import type { Database } from "./tables.js";
import { moveLog, type ThreadWrite, taggedThreads, writeThread } from "./threads.js";

/** An event that may have a key, so that it is taken only once. */
export type KeyedEvent = RoutedEvent & Pick<LaneEvent, "key" | "priority">;

/** Whatever must be stored together or not at all. */
export interface Transaction {
  /** Repositories as webhooks show them, and as GitHub lists them. */
  seenRepos?: { repo: Repo; at: number }[];
  listed?: { repo: Repo; status: RepoStatus }[];
  repo?: { id: number } & Partial<Pick<RepoRecord, "config" | "state" | "sweptAt" | "installedAt">>;
  thread?: ThreadWrite & { movedTo?: ThreadKey };
  /** Inbox events that this finishes. */
  done?: number[];
  events?: KeyedEvent[];
  laneEvents?: LaneEvent[];
  schedule?: Schedule & { lane: string };
}

async function addressed(db: Database, events: KeyedEvent[]): Promise<LaneEvent[]> {
  const laneEvents: LaneEvent[] = [];
  for (const item of events) {
    const { repoId, event, key, priority } = item;
    if (item.to === "repo") laneEvents.push({ lane: LANE.repo(repoId), event, key, priority });
    else if (item.to === "thread") laneEvents.push({ lane: LANE.thread(item), event, key, priority });
    else {
      for (const number of await taggedThreads(db, repoId, item.tag)) {
        laneEvents.push({
          lane: LANE.thread({ repoId, number }),
          event,
          key: key && `${key}:${number}`,
          priority,
        });
      }
    }
  }
  return laneEvents;
}

function transact(
  { db }: Store,
  transaction: Transaction,
  now: number,
  githubNow: number,
): Promise<string[]> {
  const {
    seenRepos = [],
    listed = [],
    repo,
    thread,
    done = [],
    events = [],
    laneEvents = [],
    schedule,
  } = transaction;
  return db.transaction().execute(async (trx) => {
    const doubts: LaneEvent[] = [];
    // In one order everywhere, so that two replicas cannot deadlock.
    for (const { repo: seen, at } of seenRepos.toSorted((a, b) => a.repo.id - b.repo.id)) {
      if (await noteSeenRepo(trx, seen, at))
        doubts.push({ lane: LANE.installation(seen.installationId), event: { type: "changed" } });
    }
    for (const item of listed.toSorted((a, b) => a.repo.id - b.repo.id))
      await saveRepo(trx, item.repo, item.status, now, githubNow);
    if (repo) await updateRepo(trx, repo.id, repo);
    if (thread) await writeThread(trx, thread);
    if (thread?.movedTo) await moveLog(trx, thread.key, thread.movedTo);
    await complete(trx, done);
    if (schedule) await writeSchedule(trx, schedule.lane, schedule);
    return post(trx, [...(await addressed(trx, events)), ...laneEvents, ...doubts], now);
  });
}

/** Two replicas can store the same events in opposite orders. PostgreSQL then undoes one, and lets the other pass. */
const DEADLOCK = "40P01";
const DEADLOCK_RETRIES = 3;

/** The only way to change what the bot knows. Returns the lanes that got new events. */
export async function commit(
  store: Store,
  transaction: Transaction,
  now: number,
  githubNow = now,
): Promise<string[]> {
  for (let retries = 0; ; retries++) {
    await store.laneGuard()();
    try {
      return await transact(store, transaction, now, githubNow);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== DEADLOCK || retries === DEADLOCK_RETRIES) throw error;
    }
  }
}
