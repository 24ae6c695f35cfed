import { isBackground, moreUrgent, PRIORITY, type Priority } from "../rules/priority.js";
import { OPEN_EVENTS, priorityIn } from "./inbox.js";
import { lanesDue, nextDue, parseLane } from "./lanes.js";
import type { Store } from "./store.js";
import { inBatches } from "./tables.js";

export interface ReadyLane {
  lane: string;
  priority: Priority;
}

/** After so many failures in a row, retrying is background work: a scan's worth of retries would use up the quota. */
const URGENT_RETRIES = 3;

const readyEvents = ({ db }: Store, now: number, among?: string[]) =>
  db
    .selectFrom("inbox")
    .leftJoin("lanes", "lanes.lane", "inbox.lane")
    .select(({ fn }) => ["inbox.lane", "type", fn.max<number>("attempts").as("attempts")])
    .where(OPEN_EVENTS)
    .where("status", "=", "pending")
    .where("not_before", "<=", now)
    .where((eb) => eb.or([eb("blocked_until", "is", null), eb("blocked_until", "<=", now)]))
    .$call((query) => (among ? query.where("inbox.lane", "in", among) : query))
    .groupBy(["inbox.lane", "type"])
    .orderBy((eb) => eb.fn.min("inbox.id"))
    .execute();

/** Commands depend on two lanes: the App's fetches failed deliveries, and an installation's lets repositories in. */
function leadsToCommands(lane: string, priority: Priority): boolean {
  const { kind } = parseLane(lane);
  return kind === "app" || (kind === "installation" && !isBackground(priority));
}

/** The lanes that have work now: the most urgent first, and among equals the longest waiting. */
export async function readyLanes(store: Store, now: number, among?: string[]): Promise<ReadyLane[]> {
  const priorities = new Map<string, Priority>();
  const note = (lane: string, priority: Priority) =>
    priorities.set(
      lane,
      leadsToCommands(lane, priority) ? PRIORITY.command : moreUrgent(priority, priorities.get(lane)),
    );
  for (const batch of among ? inBatches(among) : [undefined]) {
    const retried = new Set<string>();
    for (const { lane, type, attempts } of await readyEvents(store, now, batch)) {
      note(lane, priorityIn(type));
      if (attempts > 0) retried.add(lane);
    }
    for (const { lane, wakeAt, failures } of await lanesDue(store, now, batch)) {
      if (wakeAt !== null && wakeAt <= now) note(lane, PRIORITY.deadline);
      // Otherwise it is due to try an event again, or to finish what a run has left unsent.
      else if (!retried.has(lane)) note(lane, failures < URGENT_RETRIES ? PRIORITY.news : PRIORITY.sweep);
    }
  }
  return [...priorities]
    .map(([lane, priority]) => ({ lane, priority }))
    .sort((a, b) => a.priority - b.priority);
}

/** The earliest timer later than `after`, or the time at which postponed work goes on. */
export async function nextWork(store: Store, now: number, after?: number): Promise<number | undefined> {
  const { postponed } = await store.db
    .selectFrom("inbox")
    .select(({ fn }) => fn.min<number | null>("not_before").as("postponed"))
    .where(OPEN_EVENTS)
    .where("status", "=", "pending")
    .where("not_before", ">", now)
    .executeTakeFirstOrThrow();
  const timer = await nextDue(store, after);
  return postponed === null ? timer : Math.min(postponed, timer ?? postponed);
}
