import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import { TABLES } from "./backup-format.js";
import type { Store } from "./store.js";

/** More than a delivery takes, so that a disk with no room for one has none for this. */
const PROBE = "x".repeat(64 * 1024);

/** Throws unless a commit reaches the disk. It leaves nothing behind. */
export async function tryWriting({ db }: Store): Promise<void> {
  const name = `probe ${randomUUID()}`;
  await db.transaction().execute(async (trx) => {
    await trx.insertInto("notes").values({ name, value: PROBE }).execute();
    await trx.deleteFrom("notes").where("name", "=", name).execute();
  });
}

const isDamage = (error: unknown): error is Error =>
  error instanceof Error &&
  (/malformed|not a database/.test(error.message) || ("code" in error && /^XX00[12]$/.test(`${error.code}`)));

async function checkSqlite({ db }: Store, check: string, table?: string): Promise<string | undefined> {
  const scope = table ? sql`(${sql.lit(table)})` : sql``;
  const { rows } = await sql<Record<string, string>>`pragma ${sql.raw(check)}${scope}`.execute(db);
  const verdict = Object.values(rows[0] ?? {})[0];
  return verdict === "ok" ? undefined : verdict?.replace(/^\*\*\*.*\n/, "").split("\n")[0];
}

async function firstDamage(store: Store, depth: "quick" | "thorough"): Promise<string | undefined> {
  const { db, engine } = store;
  // PostgreSQL has no quick check, and is too far away to read whole every so often.
  if (engine === "postgres" && depth === "quick") return undefined;
  if (engine === "sqlite") {
    // It is the file that is in doubt, not the pages that SQLite remembers.
    await sql`pragma shrink_memory`.execute(db);
    if (depth === "thorough") return checkSqlite(store, "integrity_check");
  }
  for (const table of [...TABLES, "listings"]) {
    // A table at a time, so that deliveries are answered in between.
    await nextTurn();
    if (engine === "postgres")
      await sql`select sum(length(whole::text)) from ${sql.table(table)} whole`.execute(db);
    else {
      const damage = await checkSqlite(store, "quick_check", table);
      if (damage) return damage;
    }
  }
  return undefined;
}

/** Reads the store's pages, and gives the database's own words for the first damage found. */
export const findDamage = (store: Store, depth: "quick" | "thorough"): Promise<string | undefined> =>
  firstDamage(store, depth).catch((error: unknown) => {
    if (isDamage(error)) return error.message;
    throw error;
  });
