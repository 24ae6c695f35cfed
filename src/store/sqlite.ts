import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect, type SqliteStatement } from "kysely";
import { LRUCache } from "lru-cache";
import { migrate } from "./migrations.js";
import type { Store, Use } from "./store.js";
import type { Tables } from "./tables.js";

/** Milliseconds for a server that has just been killed to be gone. */
const CLAIM_PATIENCE = 1000;

/**
 * Two servers on one file would both post. Each asks for SQLite's own lock on an empty file beside the store, which
 * the operating system frees however the process ends.
 */
function claim(path: string): Sqlite.Database {
  const lock = new Sqlite(`${realpathSync(path)}-lock`, { timeout: CLAIM_PATIENCE });
  try {
    return lock.exec("pragma journal_mode = MEMORY; begin exclusive");
  } catch (error) {
    lock.close();
    if ((error as NodeJS.ErrnoException).code !== "SQLITE_BUSY") throw error;
    throw new Error(
      "another fcpbot server is using it. Stop that one first, or move to PostgreSQL to run several",
    );
  }
}

export function openSqlite(path: string, use: Use): Store {
  if (use !== "visit") mkdirSync(dirname(path), { recursive: true });
  else if (!existsSync(path)) throw new Error("there is no such file. Check DATABASE_URL");
  const file = new Sqlite(path);
  let lock: Sqlite.Database | undefined;
  try {
    if ((use === "serve" || use === "simulate") && !file.memory) lock = claim(path);
    if (use !== "visit") file.pragma("journal_mode = WAL");
    // In WAL mode the default lets a power cut take commits that were already acknowledged.
    file.pragma(`synchronous = ${use === "simulate" ? "OFF" : "FULL"}`);
    // A burst rewrites the same index pages, which a longer log copies back only once.
    file.pragma("wal_autocheckpoint = 8000");
  } catch (error) {
    file.close();
    lock?.close();
    throw error;
  }
  const statements = new LRUCache<string, SqliteStatement>({
    max: 300,
    // A transaction that reads first cannot wait for another process's write; one that locks first can.
    memoMethod: (text) => file.prepare(text === "begin" ? "begin immediate" : text),
  });
  const database = { prepare: (text: string) => statements.memo(text), close: () => file.close() };
  const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database }) });
  return {
    db,
    engine: "sqlite",
    upgrade: () => migrate(db, "sqlite"),
    // One server uses a file, and it never runs a lane twice at once.
    withLane: (_, work) => work().then(() => true),
    laneGuard: () => async () => {},
    close: () => db.destroy().finally(() => lock?.close()),
  };
}
