import type { LogEntry } from "../rules/model/effects.js";
import type { Entry, Register } from "../rules/model/feature.js";
import type { ThreadState } from "../rules/model/state.js";
import type { ThreadKey } from "../rules/model/thread.js";
import { relist } from "./listing.js";
import type { Store } from "./store.js";
import { type Database, inBatches, storable } from "./tables.js";

export interface StoredThread {
  state: ThreadState;
  version: number;
}

export interface ThreadWrite extends StoredThread {
  key: ThreadKey;
  log?: LogEntry[];
  /** Left as they are unless given. */
  tags?: string[];
  entries?: Entry[];
}

export async function readThread(
  { db }: Store,
  { repoId, number }: ThreadKey,
): Promise<StoredThread | undefined> {
  const row = await db
    .selectFrom("threads")
    .select(["state", "version"])
    .where("repo_id", "=", repoId)
    .where("number", "=", number)
    .executeTakeFirst();
  return row && { state: JSON.parse(row.state), version: row.version };
}

/** `version` is the one that was read, or 0. If another process has written since, nothing is overwritten. */
export async function writeThread(
  db: Database,
  { key, state, version, log = [], tags, entries }: ThreadWrite,
): Promise<void> {
  const thread = { repo_id: key.repoId, number: key.number };
  const row = { state: JSON.stringify(state), version: version + 1 };
  const written = await db
    .insertInto("threads")
    .values({ ...thread, ...row })
    .onConflict((conflict) =>
      conflict.columns(["repo_id", "number"]).doUpdateSet(row).where("threads.version", "=", version),
    )
    .returning("listed")
    .executeTakeFirst();
  if (!written) throw new Error("Another process changed this thread at the same time.");
  await relist(db, key, state, written.listed);

  for (const batch of inBatches(log)) {
    await db
      .insertInto("log")
      .values(batch.map((entry) => ({ ...thread, entry: JSON.stringify(entry) })))
      .execute();
  }
  if (tags)
    await db
      .deleteFrom("tags")
      .where((eb) => eb.and(thread))
      .execute();
  for (const batch of inBatches([...new Set(tags?.map(storable))])) {
    await db
      .insertInto("tags")
      .values(batch.map((tag) => ({ ...thread, tag })))
      .execute();
  }
  if (entries)
    await db
      .deleteFrom("register")
      .where((eb) => eb.and(thread))
      .execute();
  for (const batch of inBatches(entries ?? [])) {
    const rows = batch.map((entry) => ({
      ...thread,
      kind: entry.kind,
      from_at: Math.ceil(entry.from),
      entry: JSON.stringify(entry),
    }));
    await db.insertInto("register").values(rows).execute();
  }
}

/** The audit trail follows a transferred issue. */
export async function moveLog(db: Database, from: ThreadKey, to: ThreadKey): Promise<void> {
  await db
    .updateTable("log")
    .set({ repo_id: to.repoId, number: to.number })
    .where("repo_id", "=", from.repoId)
    .where("number", "=", from.number)
    .execute();
}

export async function readLog({ db }: Store, { repoId, number }: ThreadKey): Promise<LogEntry[]> {
  const rows = await db
    .selectFrom("log")
    .select("entry")
    .where("repo_id", "=", repoId)
    .where("number", "=", number)
    .orderBy("id")
    .execute();
  return rows.map(({ entry }) => JSON.parse(entry));
}

export async function taggedThreads(db: Database, repoId: number, tag: string): Promise<number[]> {
  const rows = await db
    .selectFrom("tags")
    .select("number")
    .where("repo_id", "=", repoId)
    .where("tag", "=", storable(tag))
    .orderBy("number")
    .execute();
  return rows.map(({ number }) => number);
}

export async function hasTag({ db }: Store, { repoId, number }: ThreadKey, tag: string): Promise<boolean> {
  const row = await db
    .selectFrom("tags")
    .select("tag")
    .where("repo_id", "=", repoId)
    .where("number", "=", number)
    .where("tag", "=", tag)
    .executeTakeFirst();
  return row !== undefined;
}

/** The entries that have begun, without decisions up to `decidedAfter`, and when the next one begins. */
export async function readRegister(
  { db }: Store,
  repoId: number,
  decidedAfter: number,
  now: number,
): Promise<Register> {
  const rows = await db
    .selectFrom("register")
    .select("entry")
    .where("repo_id", "=", repoId)
    .where((eb) => eb.or([eb("kind", "<>", "decision"), eb("from_at", ">", decidedAfter)]))
    .execute();
  const all: Entry[] = rows.map(({ entry }) => JSON.parse(entry));
  const nextAt = all.reduce(
    (earliest, { from }) => (from > now ? Math.min(earliest, from) : earliest),
    Infinity,
  );
  return { entries: all.filter(({ from }) => from <= now), nextAt: nextAt === Infinity ? undefined : nextAt };
}
