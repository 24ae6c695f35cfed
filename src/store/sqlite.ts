import { existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { Kysely, type SqliteDatabase, SqliteDialect, type SqliteStatement } from "kysely";
import { LRUCache } from "lru-cache";
import { migrate } from "./migrations.js";
import { type Connection, connect } from "./sqlite-drivers.js";
import type { Store, Use } from "./store.js";
import type { Tables } from "./tables.js";

const IN_MEMORY = ":memory:";
/** Milliseconds for a server that has just been killed to be gone, and for another process to finish a write. */
const CLAIM_PATIENCE = 1000;
const WRITE_PATIENCE = 5000;

const lockFileOf = (path: string): string => `${realpathSync(path)}-lock`;
const isLocked = (error: unknown): boolean => /database is locked/.test(String(error));

/**
 * Two servers on one file would both post. Each asks for SQLite's own lock on an empty file beside the store, which
 * the operating system frees however the process ends.
 */
function claim(path: string): Connection {
  const lock = connect(lockFileOf(path));
  try {
    lock.exec(`pragma busy_timeout = ${CLAIM_PATIENCE}; pragma journal_mode = MEMORY; begin exclusive`);
    return lock;
  } catch (error) {
    lock.close();
    if (!isLocked(error)) throw error;
    throw new Error(
      "another fcpbot server is using it. Stop that one first, or move to PostgreSQL to run several",
    );
  }
}

function isClaimed(path: string): boolean | undefined {
  if (path === IN_MEMORY || !existsSync(lockFileOf(path))) return undefined;
  const lock = connect(lockFileOf(path));
  try {
    lock.exec("pragma busy_timeout = 0; select * from sqlite_master");
    return false;
  } catch (error) {
    if (isLocked(error)) return true;
    throw error;
  } finally {
    lock.close();
  }
}

/**
 * A prepared statement of libsql's that meets another process's lock is left half run, and later writes then seem to
 * succeed but are never committed. So only `exec` waits for locks, and every write is inside a transaction.
 */
function statementsOf(file: Connection): (text: string) => SqliteStatement {
  function control(text: string): void {
    // On a full disk SQLite has rolled back already, and a second error would hide the first.
    if (text === "rollback" && !file.inTransaction()) return;
    // A transaction that reads first cannot wait for another process's write; one that locks first can.
    file.exec(text === "begin" ? "begin immediate" : text);
  }

  function inTransaction<T>(write: () => T): T {
    if (file.inTransaction()) return write();
    control("begin");
    try {
      const result = write();
      control("commit");
      return result;
    } catch (error) {
      control("rollback");
      throw error;
    }
  }

  function prepare(text: string): Omit<SqliteStatement, "iterate"> {
    if (/^(?:begin|commit|rollback|vacuum)\b/.test(text)) {
      const run = () => {
        control(text);
        return { changes: 0, lastInsertRowid: 0 };
      };
      return { reader: false, all: () => [], run };
    }
    const statement = file.prepare(text);
    if (/^(?:select|pragma|explain)\b/.test(text)) return statement;
    return {
      reader: statement.reader,
      all: (parameters) => inTransaction(() => statement.all(parameters)),
      run: (parameters) => inTransaction(() => statement.run(parameters)),
    };
  }

  return (text) => {
    const statement = prepare(text);
    return { ...statement, iterate: (parameters) => statement.all(parameters).values() };
  };
}

export function openSqlite(path: string, use: Use): Store {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new Error("it is a folder. Set DATABASE_URL to a file in it");
  if (use !== "visit") mkdirSync(dirname(path), { recursive: true });
  else if (!existsSync(path)) throw new Error("there is no such file. Check DATABASE_URL");
  const file = connect(path, { ownsLog: use !== "visit" });
  let lock: Connection | undefined;
  try {
    if ((use === "serve" || use === "simulate") && path !== IN_MEMORY) lock = claim(path);
    file.exec(`pragma busy_timeout = ${WRITE_PATIENCE}`);
    // In WAL mode the default lets a power cut take commits that were already acknowledged.
    file.exec(`pragma synchronous = ${use === "simulate" ? "OFF" : "FULL"}`);
    if (use !== "visit") file.exec("pragma journal_mode = WAL");
    // A burst rewrites the same index pages, which a longer log copies back only once.
    file.exec("pragma wal_autocheckpoint = 8000");
  } catch (error) {
    file.close();
    lock?.close();
    throw error;
  }
  const statements = new LRUCache<string, SqliteStatement>({ max: 300, memoMethod: statementsOf(file) });
  const database: SqliteDatabase = {
    prepare: (text) => statements.memo(text),
    close() {
      statements.clear();
      file.close();
    },
  };
  const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database }) });
  return {
    db,
    engine: "sqlite",
    upgrade: () => migrate(db, "sqlite"),
    // One server uses a file, and it never runs a lane twice at once.
    withLane: (_, work) => work().then(() => true),
    laneGuard: () => async () => {},
    isServed: async () => isClaimed(path),
    close: () => db.destroy().finally(() => lock?.close()),
  };
}
