import type { ThreadKey } from "../rules/model/thread.js";
import type { Store } from "./store.js";
import { type Database, storable } from "./tables.js";

/** Work on one lane happens in order, and lanes run side by side. */
export type Lane =
  | ({ kind: "thread" } & ThreadKey)
  | { kind: "repo"; repoId: number }
  | { kind: "installation"; installationId: number }
  | { kind: "app" }
  | { kind: "chat"; service: string };

export const LANE = {
  thread: ({ repoId, number }: ThreadKey) => `thread:${repoId}:${number}`,
  repo: (repoId: number) => `repo:${repoId}`,
  installation: (installationId: number) => `installation:${installationId}`,
  app: "app",
  chat: (service: string) => `chat:${service}`,
};

export function parseLane(name: string): Lane {
  const [kind, id = "", number] = name.split(":");
  if (kind === "thread") return { kind, repoId: Number(id), number: Number(number) };
  if (kind === "repo") return { kind, repoId: Number(id) };
  if (kind === "installation") return { kind, installationId: Number(id) };
  return kind === "chat" ? { kind, service: id } : { kind: "app" };
}

export interface Schedule {
  /** When the rules asked to be woken. */
  wakeAt?: number;
  /** When the lane must next be run, for that or for a retry. */
  dueAt?: number;
  /** Until then not even a new event runs it. */
  blockedUntil?: number;
  failures: number;
  error?: string;
}

/** Blocks a lane until its repository is in use again. */
export const INDEFINITELY = Number.MAX_SAFE_INTEGER;

export async function readSchedule({ db }: Store, lane: string): Promise<Schedule> {
  const row = await db.selectFrom("lanes").selectAll().where("lane", "=", lane).executeTakeFirst();
  return {
    wakeAt: row?.wake_at ?? undefined,
    dueAt: row?.due_at ?? undefined,
    blockedUntil: row?.blocked_until ?? undefined,
    failures: row?.failures ?? 0,
    error: row?.error ?? undefined,
  };
}

export async function writeSchedule(db: Database, lane: string, schedule: Schedule): Promise<void> {
  const { wakeAt, dueAt, blockedUntil, failures, error } = schedule;
  if (wakeAt === undefined && dueAt === undefined && blockedUntil === undefined) {
    await db.deleteFrom("lanes").where("lane", "=", lane).execute();
    return;
  }
  const parsed = parseLane(lane);
  const whole = (time?: number) => (time === undefined ? null : Math.ceil(time));
  const row = {
    wake_at: whole(wakeAt),
    due_at: whole(dueAt),
    blocked_until: whole(blockedUntil),
    failures,
    error: error === undefined ? null : storable(error),
  };
  await db
    .insertInto("lanes")
    .values({ lane, repo_id: "repoId" in parsed ? parsed.repoId : null, ...row })
    .onConflict((conflict) => conflict.column("lane").doUpdateSet(row))
    .execute();
}

/** Lanes whose timer has run out. */
export const lanesDue = ({ db }: Store, now: number, among?: string[]) =>
  db
    .selectFrom("lanes")
    .select(["lane", "wake_at as wakeAt", "failures"])
    .where("due_at", "<=", now)
    .$call((query) => (among ? query.where("lane", "in", among) : query))
    .orderBy("due_at")
    .orderBy("lane")
    .execute();

/** The earliest timer later than `after`. */
export async function nextDue({ db }: Store, after = -1): Promise<number | undefined> {
  const row = await db
    .selectFrom("lanes")
    .select("due_at")
    .where("due_at", ">", after)
    .orderBy("due_at")
    .limit(1)
    .executeTakeFirst();
  return row?.due_at ?? undefined;
}

/** Lanes that are waiting to try something again. */
export const failingLanes = ({ db }: Store) =>
  db
    .selectFrom("lanes")
    .select(["lane", "failures", "error", "due_at as dueAt"])
    .where("error", "is not", null)
    .orderBy("lane")
    .execute();
