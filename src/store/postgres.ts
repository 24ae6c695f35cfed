import { CompiledQuery, Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import { SECOND } from "../text/duration.js";
import { migrate } from "./migrations.js";
import { createLeaseTable, leasedLanes } from "./postgres-leases.js";
import { advisoryLocks, NOTICE_DEAD_PEER, whileSettingUp } from "./postgres-locks.js";
import { withLibpqTls } from "./postgres-tls.js";
import type { Store } from "./store.js";
import type { Tables } from "./tables.js";

/** Ids and times are 64-bit columns, but far below 2^53. */
const types: pg.CustomTypesConfig = {
  getTypeParser: (id: number) => (id === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(id)),
};

const CONNECT_LIMIT = 5 * SECOND;
const BORROW_LIMIT = 30 * SECOND;

const ignore = () => {};

/** A database that vanishes without a word, as in a failover, would keep the whole pool waiting for many minutes. */
function endStuckConnections(pool: pg.Pool): void {
  const timers = new WeakMap<pg.PoolClient, NodeJS.Timeout>();
  pool.on("acquire", (client) => timers.set(client, setTimeout(() => client.end(), BORROW_LIMIT).unref()));
  pool.on("release", (_, client) => clearTimeout(timers.get(client)));
}

/** A server asks for work every few seconds, so it is always connected. The first one made pg-boss's schema. */
const IS_SERVED = `select to_regnamespace('fcpbot_jobs') is not null as ever, exists (
  select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()
    and application_name = current_setting('application_name')) as now`;

export async function openPostgres(url: string): Promise<Store> {
  const config = {
    connectionString: await withLibpqTls(url, CONNECT_LIMIT),
    fallback_application_name: "fcpbot",
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_LIMIT,
  };
  const pool = new pg.Pool({ ...config, types });
  // A connection that breaks fails its next query, which is where that is handled.
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  const db = new Kysely<Tables>({
    dialect: new PostgresDialect({
      pool,
      // Kysely would never return a connection on which this threw.
      onCreateConnection: (connection) =>
        connection.executeQuery(CompiledQuery.raw(NOTICE_DEAD_PEER)).then(ignore, ignore),
    }),
  });
  const locks = advisoryLocks(config);
  return {
    db,
    engine: "postgres",
    upgrade: () =>
      whileSettingUp(pool, async () => {
        await migrate(db, "postgres");
        await createLeaseTable(pool);
      }),
    ...leasedLanes(pool, locks),
    async isServed() {
      const [{ ever, now }] = (await pool.query(IS_SERVED)).rows;
      return ever ? now : undefined;
    },
    async join(onError) {
      const { startJobs } = await import("./postgres-jobs.js");
      const jobs = await whileSettingUp(pool, () => startJobs(pool, onError));
      endStuckConnections(pool);
      return jobs;
    },
    close: async () => void (await Promise.all([locks.close(), db.destroy()])),
  };
}
