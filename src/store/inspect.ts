import { existsSync } from "node:fs";
import { sql } from "kysely";
import { isPostgres } from "./open.js";
import type { Store } from "./store.js";

/** Opens a store as it is, with the number of migrations it has had. Nothing is created or upgraded. */
export async function inspectStore(url: string): Promise<{ store: Store; version: number } | undefined> {
  if (!isPostgres(url) && !existsSync(url)) return undefined;
  const store = isPostgres(url)
    ? (await import("./postgres.js")).openPostgres(url)
    : (await import("./sqlite.js")).openSqlite(url);
  try {
    const tables = await store.db.introspection.getTables({ withInternalKyselyTables: true });
    if (!tables.some(({ name }) => name === "kysely_migration")) return { store, version: 0 };
    const { rows } = await sql`select name from kysely_migration`.execute(store.db);
    return { store, version: rows.length };
  } catch (error) {
    await store.close();
    throw error;
  }
}
