import { type SqlBool, sql } from "kysely";
import { PRIORITY, type Priority, type PriorityName, usualPriority } from "../rules/priority.js";
import type { Store } from "./store.js";
import { type Database, inBatches, storable } from "./tables.js";

/** An event on its way in. One with a `key` is taken only once. */
export interface LaneEvent {
  lane: string;
  key?: string;
  event: { type: string };
  priority?: PriorityName;
}

export interface Item<Event> {
  id: number;
  event: Event;
  attempts: number;
  notBefore: number;
  priority: Priority;
}

/** Written out, because SQLite uses a partial index only for a literal. */
export const OPEN_EVENTS = sql<SqlBool>`status <> 'done'`;

/** The `type` column names a priority too, as in `changed:scan`, where that is not the usual one for the type. */
const typeWith = (type: string, priority?: PriorityName): string =>
  priority && priority !== usualPriority(type) ? `${type}:${priority}` : type;

export function priorityIn(column: string): Priority {
  const [type = "", name = usualPriority(type)] = column.split(":");
  return PRIORITY[name as PriorityName] ?? PRIORITY.news;
}

const IN_BACKGROUND = sql<SqlBool>`(type like '%:sweep' or type like '%:scan')`;

const READ_LIMIT = 200;

/** Stores events, and names the lane of each that was new. */
export async function post(db: Database, laneEvents: LaneEvent[], now: number): Promise<string[]> {
  const lanes: string[] = [];
  for (const batch of inBatches(laneEvents)) {
    const rows = batch.map(({ lane, key = null, event, priority }) => ({
      key,
      lane,
      type: typeWith(event.type, priority),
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

/** The lane's waiting events in order of arrival, with those of the background last. */
export async function pendingEvents<Event>({ db }: Store, lane: string): Promise<Item<Event>[]> {
  const rows = await openIn(db, lane)
    .select(["id", "type", "event", "attempts", "not_before as notBefore"])
    .where("status", "=", "pending")
    .orderBy(IN_BACKGROUND)
    .orderBy("id")
    .limit(READ_LIMIT)
    .execute();
  return rows.map(({ type, event, ...row }) => ({
    ...row,
    event: JSON.parse(event),
    priority: priorityIn(type),
  }));
}

/** Whether the lane has an event that is waiting or parked. Background events bring no news, and do not count. */
export const hasOpenEvent = async ({ db }: Store, lane: string): Promise<boolean> =>
  (await openIn(db, lane)
    .where((eb) => eb.not(IN_BACKGROUND))
    .select("id")
    .limit(1)
    .executeTakeFirst()) !== undefined;

/** Whether an event of this type, other than `except`, is waiting in the lane. */
export async function isPending({ db }: Store, lane: string, type: string, except = 0): Promise<boolean> {
  const waiting = openIn(db, lane)
    .where("status", "=", "pending")
    .where((eb) => eb.or([eb("type", "=", type), eb("type", "like", `${type}:%`)]))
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

export async function postponeBackground({ db }: Store, lane: string, until: number): Promise<void> {
  await db
    .updateTable("inbox")
    .set({ not_before: Math.ceil(until) })
    .where("lane", "=", lane)
    .where(OPEN_EVENTS)
    .where(IN_BACKGROUND)
    .execute();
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
