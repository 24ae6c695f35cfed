import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect, type SqliteStatement } from "kysely";
import { LRUCache } from "lru-cache";
import type { Store } from "./store.js";
import type { Tables } from "./tables.js";

export function openSqlite(path: string): Store {
  mkdirSync(dirname(path), { recursive: true });
  const file = new Sqlite(path);
  file.pragma("journal_mode = WAL");
  // In WAL mode the default lets a power cut take commits that were already acknowledged.
  file.pragma("synchronous = FULL");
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
    // One server uses a file, and it never runs a lane twice at once.
    withLane: (_, work) => work().then(() => true),
    close: () => db.destroy(),
  };
}
