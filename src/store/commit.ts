import type { Mail } from "../rules/model/events.js";
import type { Repo, ThreadKey } from "../rules/model/thread.js";
import { complete, type Letter, post } from "./inbox.js";
import { LANE, type Schedule, writeSchedule } from "./lanes.js";
import { glimpseRepo, type RepoRecord, type RepoStatus, saveRepo, updateRepo } from "./repos.js";
import type { Store } from "./store.js";
import type { Database } from "./tables.js";
import { moveLog, type ThreadWrite, taggedThreads, writeThread } from "./threads.js";

/** Mail that may have a key, so that it is taken only once. */
export type KeyedMail = Mail & { key?: string };

/** Whatever must be stored together or not at all. */
export interface Change {
  /** Repositories as webhooks show them, and as GitHub lists them. */
  glimpsed?: { repo: Repo; at: number }[];
  listed?: { repo: Repo; status: RepoStatus }[];
  repo?: { id: number } & Partial<Pick<RepoRecord, "config" | "state" | "sweptAt">>;
  thread?: ThreadWrite & { movedTo?: ThreadKey };
  /** Inbox events that this finishes. */
  done?: number[];
  mail?: KeyedMail[];
  letters?: Letter[];
  schedule?: Schedule & { lane: string };
}

async function addressed(db: Database, mail: KeyedMail[]): Promise<Letter[]> {
  const letters: Letter[] = [];
  for (const item of mail) {
    const { repoId, event, key } = item;
    if (item.to === "repo") letters.push({ lane: LANE.repo(repoId), event, key });
    else if (item.to === "thread") letters.push({ lane: LANE.thread(item), event, key });
    else {
      for (const number of await taggedThreads(db, repoId, item.tag)) {
        letters.push({ lane: LANE.thread({ repoId, number }), event, key: key && `${key}:${number}` });
      }
    }
  }
  return letters;
}

function transact({ db }: Store, change: Change, now: number): Promise<string[]> {
  const { glimpsed = [], listed = [], repo, thread, done = [], mail = [], letters = [], schedule } = change;
  return db.transaction().execute(async (trx) => {
    const doubts: Letter[] = [];
    // In one order everywhere, so that two replicas cannot deadlock.
    for (const { repo: seen, at } of glimpsed.toSorted((a, b) => a.repo.id - b.repo.id)) {
      if (await glimpseRepo(trx, seen, at))
        doubts.push({ lane: LANE.installation(seen.installationId), event: { type: "changed" } });
    }
    for (const item of listed.toSorted((a, b) => a.repo.id - b.repo.id))
      await saveRepo(trx, item.repo, item.status, now);
    if (repo) await updateRepo(trx, repo.id, repo);
    if (thread) await writeThread(trx, thread);
    if (thread?.movedTo) await moveLog(trx, thread.key, thread.movedTo);
    await complete(trx, done);
    if (schedule) await writeSchedule(trx, schedule.lane, schedule);
    return post(trx, [...(await addressed(trx, mail)), ...letters, ...doubts], now);
  });
}

/** Two replicas can store the same events in opposite orders. PostgreSQL then undoes one, and lets the other pass. */
const DEADLOCK = "40P01";
const DEADLOCK_RETRIES = 3;

/** The only way to change what the bot knows. Returns the lanes that got new events. */
export async function commit(store: Store, change: Change, now: number): Promise<string[]> {
  for (let retries = 0; ; retries++) {
    await store.laneGuard()();
    try {
      return await transact(store, change, now);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== DEADLOCK || retries === DEADLOCK_RETRIES) throw error;
    }
  }
}
