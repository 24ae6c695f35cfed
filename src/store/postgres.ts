import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import type { Store } from "./store.js";
import type { Tables } from "./tables.js";

/** Ids and times are 64-bit columns, but far below 2^53. */
const types: pg.CustomTypesConfig = {
  getTypeParser: (id: number) => (id === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(id)),
};

const ignore = () => {};

/** All of a process's advisory locks live on one connection, so they go when the process does. */
function laneLocks(connectionString: string): Pick<Store, "withLane" | "close"> {
  let session: Promise<pg.Client> | undefined;
  const connect = async () => {
    const client = new pg.Client({ connectionString, keepAlive: true });
    client.on("error", ignore).on("end", () => {
      session = undefined;
    });
    await client.connect();
    return client;
  };
  return {
    async withLane(lane, work) {
      session ??= connect().catch((error) => {
        session = undefined;
        throw error;
      });
      const client = await session;
      const { rows } = await client.query("select pg_try_advisory_lock(hashtextextended($1, 0)) as held", [
        lane,
      ]);
      if (!rows[0].held) return false;
      try {
        await work();
      } finally {
        await client.query("select pg_advisory_unlock(hashtextextended($1, 0))", [lane]).catch(ignore);
      }
      return true;
    },
    close: async () => void (await session?.then((client) => client.end(), ignore)),
  };
}

export function openPostgres(connectionString: string): Store {
  const pool = new pg.Pool({ connectionString, types, connectionTimeoutMillis: 5000 });
  // A connection that breaks fails its next query, which is where that is handled.
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  const locks = laneLocks(connectionString);
  return {
    db,
    engine: "postgres",
    withLane: locks.withLane,
    close: async () => void (await Promise.all([locks.close(), db.destroy()])),
  };
}
