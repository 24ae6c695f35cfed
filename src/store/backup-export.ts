import { sql } from "kysely";
import {
  backupEncoder,
  type Counts,
  columnsOf,
  noRows,
  type Row,
  TABLES,
  type Table,
} from "./backup-format.js";
import type { Store } from "./store.js";
import type { Database } from "./tables.js";

const PAGE_SIZE = 500;

const PRIMARY_KEYS: Record<Table, string[]> = {
  notes: ["name"],
  repos: ["id"],
  people: ["repo_id", "written"],
  log: ["id"],
  threads: ["repo_id", "number"],
  inbox: ["id"],
  lanes: ["lane"],
};

/** Neither takes a lock that a writer would wait for. */
const BEGIN_SNAPSHOT = {
  sqlite: sql`begin deferred`,
  postgres: sql`begin isolation level repeatable read read only`,
};

type Cells = Record<string, unknown>;

const listOf = (columns: string[]) => sql.join(columns.map((column) => sql.ref(column)));

async function* pagesOf(db: Database, table: Table): AsyncGenerator<Cells[]> {
  const key = PRIMARY_KEYS[table];
  const columns = columnsOf(table).filter((column) => column !== "tags" && column !== "entries");
  for (let after = sql``; ; ) {
    const { rows } = await sql<Cells>`select ${listOf(columns)} from ${sql.table(table)} ${after}
      order by ${listOf(key)} limit ${PAGE_SIZE}`.execute(db);
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    after = sql`where (${listOf(key)}) > (${sql.join(key.map((column) => last[column]))})`;
  }
}

/** Gives a page of threads the tags and register entries that `writeThread` wants with each. */
async function withIndexes(db: Database, threads: Cells[]): Promise<Cells[]> {
  const keyOf = (thread?: Cells) => sql`(${thread?.repo_id}, ${thread?.number})`;
  const valuesBy = async (table: "tags" | "register", column: string) => {
    const { rows } = await sql<Pick<Row<"threads">, "repo_id" | "number"> & { value: string }>`
      select repo_id, number, ${sql.ref(column)} as value from ${sql.table(table)}
      where (repo_id, number) >= ${keyOf(threads[0])} and (repo_id, number) <= ${keyOf(threads.at(-1))}`.execute(
      db,
    );
    const values = new Map<string, string[]>();
    for (const { repo_id, number, value } of rows) {
      const key = `${repo_id}:${number}`;
      if (!values.get(key)?.push(value)) values.set(key, [value]);
    }
    return (thread: Cells) => values.get(`${thread.repo_id}:${thread.number}`) ?? [];
  };
  const [tagsOf, entriesOf] = [await valuesBy("tags", "tag"), await valuesBy("register", "entry")];
  return threads.map((thread) => ({ ...thread, tags: tagsOf(thread).sort(), entries: entriesOf(thread) }));
}

/** Writes the store as it is at one instant, a page at a time. */
export function exportBackup(
  { db, engine }: Store,
  write: (text: string) => Promise<unknown>,
): Promise<Counts> {
  return db.connection().execute(async (snapshot) => {
    const encoder = backupEncoder();
    const counts = noRows();
    await BEGIN_SNAPSHOT[engine].execute(snapshot);
    try {
      await write(encoder.header);
      for (const table of TABLES) {
        for await (const rows of pagesOf(snapshot, table)) {
          await write(encoder.rows(table, table === "threads" ? await withIndexes(snapshot, rows) : rows));
          counts[table] += rows.length;
        }
      }
      await write(encoder.end());
      return counts;
    } finally {
      await sql`rollback`.execute(snapshot);
    }
  });
}
