import { sql } from "kysely";
import { type BackupRecord, type Counts, noRows, type Row, TABLES, type Table } from "./backup-format.js";
import type { Store } from "./store.js";
import type { Database } from "./tables.js";
import { writeThread } from "./threads.js";

const BATCH_SIZE = 500;

async function requireEmpty(db: Database): Promise<void> {
  for (const table of TABLES) {
    if (await db.selectFrom(table).select(sql`1`.as("one")).limit(1).executeTakeFirst())
      throw new Error(
        "the store is not empty. Point DATABASE_URL at a new file or database, and import before a server uses it",
      );
  }
}

async function restoreThread(db: Database, row: Row<"threads">): Promise<void> {
  const { repo_id: repoId, number, state, version, tags, entries } = row;
  await writeThread(db, {
    key: { repoId, number },
    state: JSON.parse(state),
    version: version - 1,
    tags,
    entries: entries.map((entry) => JSON.parse(entry)),
  });
}

/** Runs of rows for one table. */
async function* batchesOf(records: AsyncIterable<BackupRecord>): AsyncGenerator<[Table, Row[]]> {
  let batch: [Table, Row[]] | undefined;
  for await (const [table, row] of records) {
    if (batch?.[0] === table && batch[1].length < BATCH_SIZE) batch[1].push(row);
    else {
      if (batch) yield batch;
      batch = [table, [row]];
    }
  }
  if (batch) yield batch;
}

async function restore(db: Database, table: Table, rows: Row[]): Promise<void> {
  if (table !== "threads") await db.insertInto(table).values(rows).execute();
  else for (const row of rows) await restoreThread(db, row as Row<"threads">);
}

/** Fills an empty store, in one transaction. */
export function importBackup({ db, engine }: Store, records: AsyncIterable<BackupRecord>): Promise<Counts> {
  return db.transaction().execute(async (trx) => {
    // Asked before the lock too, so that a mistaken import does not stall a store that is in use.
    await requireEmpty(trx);
    if (engine === "postgres") {
      await sql`lock table ${sql.join(TABLES.map((table) => sql.table(table)))} in exclusive mode`.execute(
        trx,
      );
      await requireEmpty(trx);
    }
    const counts = noRows();
    let failure: { error: unknown } | undefined;
    for await (const [table, rows] of batchesOf(records)) {
      counts[table] += rows.length;
      // Reading goes on after a failure: if the backup turns out to be damaged, that is the cause to name.
      failure ??= await restore(trx, table, rows).then(
        () => undefined,
        (error) => ({ error }),
      );
    }
    if (failure) throw failure.error;
    // SQLite numbers new rows after the highest by itself.
    for (const table of engine === "postgres" ? ["log", "inbox"] : [])
      await sql`select setval(pg_get_serial_sequence(${table}, 'id'), max(id)) from ${sql.table(table)}`.execute(
        trx,
      );
    return counts;
  });
}
