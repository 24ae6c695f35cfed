import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import type pg from "pg";
import { SECOND } from "../text/duration.js";
import type { Locks } from "./postgres-locks.js";
import type { Store } from "./store.js";

/** GitHub gives up on a request after ten seconds. By the database's clock, which all replicas share. */
const LEASE_END = "now() + interval '15 seconds'";
/** A lease this young cannot have been taken over, and has time left for a request. */
const FRESH_FOR = SECOND;

/** Like pg-boss's tables, this holds nothing that outlives the work, and is no part of the store's format. */
export async function createLeaseTable(pool: pg.Pool): Promise<void> {
  await pool.query(
    "create table if not exists leases (lane text primary key, holder uuid not null, ends_at timestamptz not null)",
  );
}

/**
 * A lock goes the instant its connection does, when its holder may still be at work, or have a request on its way
 * that GitHub does not show yet. So the holder also takes a lease, renews it before it writes, and returns it when
 * it is done. A lease that was not returned keeps the others out until it ends.
 */
export function leasedLanes(pool: pg.Pool, locks: Locks): Pick<Store, "withLane" | "laneGuard"> {
  const holder = randomUUID();
  const guards = new AsyncLocalStorage<() => Promise<void>>();
  const changes = async (text: string, lane: string) =>
    (await pool.query(text, [lane, holder])).rowCount === 1;

  const take = (lane: string) =>
    changes(
      `insert into leases values ($1, $2, ${LEASE_END}) on conflict (lane) do update
        set holder = $2, ends_at = excluded.ends_at where leases.holder = $2 or leases.ends_at < now()`,
      lane,
    );
  const renew = (lane: string) =>
    changes(`update leases set ends_at = ${LEASE_END} where lane = $1 and holder = $2`, lane);
  const giveBack = (lane: string) => changes("delete from leases where lane = $1 and holder = $2", lane);

  async function withLease(lane: string, work: () => Promise<void>): Promise<boolean> {
    let renewedAt = performance.now();
    if (!(await take(lane))) return false;
    const guard = async () => {
      const now = performance.now();
      if (now - renewedAt < FRESH_FOR) return;
      if (!(await renew(lane))) throw new Error(`Another replica has taken over ${lane}`);
      renewedAt = now;
    };
    try {
      await guards.run(guard, work);
    } finally {
      // If this fails, the lease ends by itself.
      await giveBack(lane).catch(() => {});
    }
    return true;
  }

  return {
    withLane: (lane, work) => locks.withLock(lane, () => withLease(lane, work)),
    laneGuard: () => guards.getStore() ?? (async () => {}),
  };
}
