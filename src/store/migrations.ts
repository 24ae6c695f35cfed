import { type ColumnDefinitionBuilder, type Kysely, type Migration, Migrator, sql } from "kysely";
import type { Database } from "./tables.js";

export type Engine = "sqlite" | "postgres";

const required = (column: ColumnDefinitionBuilder) => column.notNull();

function numbered(db: Kysely<unknown>, engine: Engine, table: string) {
  return db.schema
    .createTable(table)
    .addColumn("id", engine === "sqlite" ? "integer" : "bigserial", (column) =>
      engine === "sqlite" ? column.primaryKey().autoIncrement() : column.primaryKey(),
    );
}

const ofThread = (db: Kysely<unknown>, table: string) =>
  db.schema
    .createTable(table)
    .addColumn("repo_id", "bigint", required)
    .addColumn("number", "bigint", required);

async function createTables(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const index = (table: string, ...columns: string[]) =>
    db.schema
      .createIndex(`${table}_by_${columns.join("_")}`)
      .on(table)
      .columns(columns);
  const statements = [
    db.schema
      .createTable("repos")
      .addColumn("id", "bigint", (column) => column.primaryKey())
      .addColumn("installation_id", "bigint", required)
      .addColumn("owner", "text", required)
      .addColumn("name", "text", required)
      .addColumn("url", "text", required)
      .addColumn("private", "integer", required)
      .addColumn("default_branch", "text", required)
      .addColumn("status", "text", required)
      .addColumn("installed_at", "bigint", required)
      .addColumn("swept_at", "bigint")
      .addColumn("config", "text")
      .addColumn("state", "text"),
    index("repos", "installation_id"),
    ofThread(db, "threads")
      .addColumn("version", "integer", required)
      .addColumn("state", "text", required)
      .addColumn("listed", "text")
      .addPrimaryKeyConstraint("threads_key", ["repo_id", "number"]),
    ofThread(db, "listings")
      .addColumn("list", "text", required)
      .addColumn("subject", "text", required)
      .addColumn("item", "integer", required)
      .addColumn("rank", "bigint", required),
    index("listings", "repo_id", "number"),
    index("listings", "list", "subject", "rank", "repo_id", "number", "item"),
    numbered(db, engine, "log")
      .addColumn("repo_id", "bigint", required)
      .addColumn("number", "bigint", required)
      .addColumn("entry", "text", required),
    index("log", "repo_id", "number", "id"),
    ofThread(db, "tags")
      .addColumn("tag", "text", required)
      .addPrimaryKeyConstraint("tags_key", ["repo_id", "number", "tag"]),
    index("tags", "repo_id", "tag", "number"),
    ofThread(db, "register")
      .addColumn("kind", "text", required)
      .addColumn("from_at", "bigint", required)
      .addColumn("entry", "text", required),
    index("register", "repo_id", "number"),
    db.schema
      .createTable("people")
      .addColumn("repo_id", "bigint", required)
      .addColumn("written", "text", required)
      .addColumn("id", "bigint", required)
      .addColumn("login", "text", required)
      .addPrimaryKeyConstraint("people_key", ["repo_id", "written"]),
    numbered(db, engine, "inbox")
      .addColumn("key", "text", (column) => column.unique())
      .addColumn("lane", "text", required)
      .addColumn("type", "text", required)
      .addColumn("event", "text", required)
      .addColumn("status", "text", required)
      .addColumn("not_before", "bigint", required)
      .addColumn("attempts", "integer", required)
      .addColumn("error", "text")
      .addColumn("received_at", "bigint", required),
    index("inbox", "lane", "id").where(sql.ref("status"), "<>", "done"),
    db.schema
      .createTable("lanes")
      .addColumn("lane", "text", (column) => column.primaryKey())
      .addColumn("repo_id", "bigint")
      .addColumn("wake_at", "bigint")
      .addColumn("due_at", "bigint")
      .addColumn("blocked_until", "bigint")
      .addColumn("failures", "integer", required)
      .addColumn("error", "text"),
    index("lanes", "due_at"),
    db.schema
      .createTable("notes")
      .addColumn("name", "text", (column) => column.primaryKey())
      .addColumn("value", "text", required),
  ];
  for (const statement of statements) await statement.execute();
}

/** A released migration is never edited. A change to a table, or to a JSON document in one, gets a new entry. */
const migrations = (engine: Engine): Record<string, Migration> => ({
  "0001-tables": { up: (db) => createTables(db, engine) },
});

export const FORMAT_VERSION = Object.keys(migrations("sqlite")).length;

/** Creates or upgrades the tables, and refuses those of a newer program. */
export async function migrate(db: Database, engine: Engine): Promise<void> {
  const migrator = new Migrator({ db, provider: { getMigrations: async () => migrations(engine) } });
  // Kysely runs SQLite's migrations outside a transaction, where a crash would leave half a schema.
  const own = engine === "sqlite";
  if (own) await sql`begin immediate`.execute(db);
  const { error } = await migrator.migrateToLatest();
  if (own) await (error ? sql`rollback` : sql`commit`).execute(db);
  if (!error) return;
  const unknown = /previously executed migration (\S+) is missing/.exec(String(error))?.[1];
  if (!unknown) throw error;
  throw new Error(
    `it was written by a newer fcpbot (it has migration ${unknown}). Upgrade fcpbot, or restore an older backup`,
  );
}
