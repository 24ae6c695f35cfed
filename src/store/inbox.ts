import { type SqlBool, sql } from "kysely";
import type { Store } from "./store.js";
import { type Database, inBatches, storable } from "./tables.js";

/** An event on its way in. One with a `key` is taken only once. */
export interface LaneEvent {
  lane: string;
  key?: string;
  event: { type: string };
}

export interface Item<Event> {
  id: number;
  event: Event;
  attempts: number;
  notBefore: number;
}

/** Written out, because SQLite uses a partial index only for a literal. */
export const OPEN_EVENTS = sql<SqlBool>`status <> 'done'`;

const READ_LIMIT = 200;

/** Stores events, and names the lane of each that was new. */
export async function post(db: Database, laneEvents: LaneEvent[], now: number): Promise<string[]> {
  const lanes: string[] = [];
  for (const batch of inBatches(laneEvents)) {
    const rows = batch.map(({ lane, key = null, event }) => ({
      key,
      lane,
      type: event.type,
      event: JSON.stringify(event),
      status: "pending" as const,
      not_before: 0,
      attempts: 0,
      received_at: now,
    }));
    const added = await db
      .insertInto("inbox")
      .values(rows)
      .onConflict((conflict) => conflict.column("key").doNothing())
      .returning("lane")
      .execute();
    lanes.push(...added.map(({ lane }) => lane));
  }
  return lanes;
}

const openIn = (db: Database, lane: string) =>
  db.selectFrom("inbox").where("lane", "=", lane).where(OPEN_EVENTS);

/** The lane's waiting events, in order of arrival. */
export async function pendingEvents<Event>({ db }: Store, lane: string): Promise<Item<Event>[]> {
  const rows = await openIn(db, lane)
    .select(["id", "event", "attempts", "not_before as notBefore"])
    .where("status", "=", "pending")
    .orderBy("id")
    .limit(READ_LIMIT)
    .execute();
  return rows.map((row) => ({ ...row, event: JSON.parse(row.event) }));
}

/** Whether the lane has an event that is waiting or parked. */
export const hasOpenEvent = async ({ db }: Store, lane: string): Promise<boolean> =>
  (await openIn(db, lane).select("id").limit(1).executeTakeFirst()) !== undefined;

/** Whether an event of this type, other than `except`, is waiting in the lane. */
export async function isPending({ db }: Store, lane: string, type: string, except = 0): Promise<boolean> {
  const waiting = openIn(db, lane)
    .where("status", "=", "pending")
    .where("type", "=", type)
    .where("id", "<>", except);
  return (await waiting.select("id").limit(1).executeTakeFirst()) !== undefined;
}

/** Only the key is kept, to know a redelivery by. */
export async function complete(db: Database, ids: number[]): Promise<void> {
  if (ids.length > 0)
    await db
      .updateTable("inbox")
      .set({ status: "done", event: "", error: null })
      .where("id", "in", ids)
      .execute();
}

export async function postpone({ db }: Store, id: number, until: number): Promise<void> {
  await db.updateTable("inbox").set({ not_before: until }).where("id", "=", id).execute();
}

export async function noteFailure(
  { db }: Store,
  id: number,
  attempts: number,
  error: string,
  parked: boolean,
): Promise<void> {
  await db
    .updateTable("inbox")
    .set({ attempts, error: storable(error), status: parked ? "parked" : "pending" })
    .where("id", "=", id)
    .where("status", "=", "pending")
    .execute();
}

export const parkedEvents = ({ db }: Store) =>
  db
    .selectFrom("inbox")
    .select(["id", "lane", "type", "attempts", "error", "received_at as receivedAt"])
    .where(OPEN_EVENTS)
    .where("status", "=", "parked")
    .orderBy("id")
    .execute();

/** Puts a parked event back in its lane, or gives it up. Tells whether there was one. */
export async function unpark(
  { db }: Store,
  id: number,
  outcome: "retry" | "drop",
  now: number,
): Promise<boolean> {
  return db.transaction().execute(async (trx) => {
    const row = await trx
      .updateTable("inbox")
      .set(outcome === "retry" ? { status: "pending", attempts: 0 } : { status: "done", event: "" })
      .where("id", "=", id)
      .where("status", "=", "parked")
      .returning("lane")
      .executeTakeFirst();
    if (row)
      await trx
        .updateTable("lanes")
        .set({ due_at: now, blocked_until: null })
        .where("lane", "=", row.lane)
        .execute();
    return row !== undefined;
  });
}

export async function countOpenEvents({ db }: Store): Promise<{ pending: number; parked: number }> {
  const rows = await db
    .selectFrom("inbox")
    .select(["status", (eb) => eb.fn.countAll<number>().as("count")])
    .where(OPEN_EVENTS)
    .groupBy("status")
    .execute();
  const of = (status: string) => rows.find((row) => row.status === status)?.count ?? 0;
  return { pending: of("pending"), parked: of("parked") };
}

/** Forgets finished events: those without a key at once, the others once they are too old to be redelivered. */
export async function prune({ db }: Store, receivedBefore: number): Promise<void> {
  await db
    .deleteFrom("inbox")
    .where("status", "=", "done")
    .where((eb) => eb.or([eb("key", "is", null), eb("received_at", "<", receivedBefore)]))
    .execute();
}
