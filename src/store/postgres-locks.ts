import pLimit from "p-limit";
import pg from "pg";
import { SECOND } from "../text/duration.js";

export interface Locks {
  /** Runs `work` unless another connection has the lock, and tells whether it ran and said yes. */
  withLock(name: string, work: () => Promise<boolean>): Promise<boolean>;
  close(): Promise<void>;
}

/** Without this, PostgreSQL takes two hours to notice that a replica's machine has gone, and keeps its locks. */
export const NOTICE_DEAD_PEER =
  "set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3";

const ignore = () => {};

/** Replicas that start together take turns, since `if not exists` does not survive a race. */
export async function whileSettingUp<T>(pool: pg.Pool, work: () => Promise<T>): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query("select pg_advisory_lock(hashtextextended('setting up', 0))");
    return await work();
  } finally {
    // Ending the connection frees the lock.
    client.release(true);
  }
}

/** All of a process's advisory locks live on one connection, so they go when the process does. */
export function advisoryLocks(config: pg.ClientConfig): Locks {
  const inTurn = pLimit(1);
  /** PostgreSQL would grant a connection the same lock twice. */
  const held = new Set<string>();
  let current: pg.Client | undefined;

  /** After any failure nobody knows which locks the connection has, so it goes, and they with it. */
  function discard(client: pg.Client): Promise<void> {
    if (current === client) current = undefined;
    return client.end().catch(ignore);
  }

  const query = (client: pg.Client, text: string, values?: string[]) =>
    client.query(text, values).catch((error) => {
      void discard(client);
      throw error;
    });

  async function connect(): Promise<pg.Client> {
    const client = new pg.Client({ ...config, query_timeout: 10 * SECOND });
    client.on("error", () => discard(client));
    await client.connect();
    await query(client, NOTICE_DEAD_PEER);
    return client;
  }

  async function lock(name: string): Promise<pg.Client | undefined> {
    if (held.has(name)) return undefined;
    current ??= await connect();
    const client = current;
    const { rows } = await query(client, "select pg_try_advisory_lock(hashtextextended($1, 0)) as got", [
      name,
    ]);
    if (!rows[0].got) return undefined;
    held.add(name);
    return client;
  }

  async function unlock(client: pg.Client, name: string): Promise<void> {
    held.delete(name);
    await query(client, "select pg_advisory_unlock(hashtextextended($1, 0))", [name]).catch(ignore);
  }

  return {
    async withLock(name, work) {
      const client = await inTurn(lock, name);
      return client ? work().finally(() => inTurn(unlock, client, name)) : false;
    },
    close: () => inTurn(() => current && discard(current)),
  };
}
