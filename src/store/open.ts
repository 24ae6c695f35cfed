import { sql } from "kysely";
import { relistOutdated } from "./listing.js";
import { FORMAT_VERSION } from "./migrations.js";
import type { Store, Use } from "./store.js";

export const isPostgres = (url: string): boolean => /^postgres(?:ql)?:\/\//i.test(url);

/** Where the store is, without its password. */
export const describeStore = (url: string): string =>
  isPostgres(url) ? url.replace(/\/\/.*@/, "//").replace(/\?.*/, "") : url;

const TLS_ADVICE: [symptom: RegExp, advice: string][] = [
  [
    /certificate/,
    "Name the server's authority with sslrootcert=FILE in DATABASE_URL, or use sslmode=require alone, which encrypts without checking who answers",
  ],
  [/does not support SSL/, "Turn TLS on in PostgreSQL, or take sslmode out of DATABASE_URL"],
  [/no encryption|SSL off/, "If the server wants TLS, add ?sslmode=require to DATABASE_URL"],
];

/** A running server may be using the tables, so a visitor does not upgrade them. */
async function requireCurrent({ db }: Store): Promise<void> {
  const { rows } = await sql`select name from kysely_migration`.execute(db).catch((error) => {
    if (error.code === "42P01" || /no such table/.test(error.message)) return { rows: [] };
    throw error;
  });
  if (rows.length === 0) throw new Error("it holds no fcpbot store. Check DATABASE_URL");
  if (rows.length > FORMAT_VERSION)
    throw new Error(
      `it was written by a newer fcpbot (version ${rows.length}; this one reads ${FORMAT_VERSION}). Upgrade fcpbot`,
    );
  if (rows.length < FORMAT_VERSION)
    throw new Error(
      "it was written by an older fcpbot. Use that one, or start this one's server to upgrade it",
    );
}

/** Opens a SQLite file or a `postgres://` database. */
export async function openStore(url: string, use: Use = "create"): Promise<Store> {
  let store: Store | undefined;
  try {
    store = isPostgres(url)
      ? await (await import("./postgres.js")).openPostgres(url)
      : (await import("./sqlite.js")).openSqlite(url, use);
    await (use === "visit" ? requireCurrent(store) : store.upgrade());
    if (use !== "visit") await relistOutdated(store.db);
    return store;
  } catch (error) {
    await store?.close();
    const { message, code } = error as NodeJS.ErrnoException;
    const advice = TLS_ADVICE.find(([symptom]) => isPostgres(url) && symptom.test(message))?.[1];
    const reason = [message || code, advice].filter(Boolean).join(". ");
    throw new Error(`Cannot open the store at ${describeStore(url)}: ${reason}.`, { cause: error });
  }
}

export async function withStore<T>(url: string, use: Use, work: (store: Store) => Promise<T>): Promise<T> {
  const store = await openStore(url, use);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
