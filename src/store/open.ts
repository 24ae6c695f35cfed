import { migrate } from "./migrations.js";
import type { Store } from "./store.js";

export const isPostgres = (url: string): boolean => /^postgres(?:ql)?:\/\//i.test(url);

/** Where the store is, without its password. */
export const describeStore = (url: string): string =>
  isPostgres(url) ? url.replace(/\/\/.*@/, "//").replace(/\?.*/, "") : url;

/** Opens a SQLite file or a `postgres://` database, creating and upgrading its tables. */
export async function openStore(url: string): Promise<Store> {
  let store: Store | undefined;
  try {
    store = isPostgres(url)
      ? (await import("./postgres.js")).openPostgres(url)
      : (await import("./sqlite.js")).openSqlite(url);
    await migrate(store.db, store.engine);
    return store;
  } catch (error) {
    await store?.close();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot open the store at ${describeStore(url)}: ${message || code}.`, { cause: error });
  }
}
