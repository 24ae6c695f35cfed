import { OPEN_EVENTS, parkedEvents } from "./inbox.js";
import { failingLanes, parseLane } from "./lanes.js";
import type { Store } from "./store.js";

/** What waits, what is parked and what fails, each with the name that people know its lane by. */
export async function readBacklog(store: Store) {
  const rows = await store.db.selectFrom("repos").select(["id", "owner", "name", "status"]).execute();
  const repos = new Map(rows.map((repo) => [repo.id, repo]));

  function placeOf(name: string): string {
    const lane = parseLane(name);
    const repo = "repoId" in lane ? repos.get(lane.repoId) : undefined;
    if (!repo) return name;
    const number = lane.kind === "thread" ? `#${lane.number}` : "";
    return `${repo.owner}/${repo.name}${number}${repo.status === "active" ? "" : ` (${repo.status})`}`;
  }
  const placed = <Row extends { lane: string }>(list: Row[]) =>
    list.map((row) => ({ where: placeOf(row.lane), ...row }));

  const pending = await store.db
    .selectFrom("inbox")
    .select(({ fn }) => [
      "lane",
      fn.countAll<number>().as("count"),
      fn.min<number>("received_at").as("since"),
    ])
    .where(OPEN_EVENTS)
    .where("status", "=", "pending")
    .groupBy("lane")
    .orderBy(({ fn }) => fn.min("id"))
    .execute();
  return {
    pending: placed(pending),
    parked: placed(await parkedEvents(store)),
    failing: placed(await failingLanes(store)),
  };
}

export type Backlog = Awaited<ReturnType<typeof readBacklog>>;

/** Ends the wait of every lane that is backing off, and tells how many there were. */
export async function hurryFailingLanes({ db }: Store, now: number): Promise<number> {
  const { numUpdatedRows } = await db
    .updateTable("lanes")
    .set({ due_at: now, blocked_until: null })
    .where("error", "is not", null)
    .where("due_at", ">", now)
    .executeTakeFirstOrThrow();
  return Number(numUpdatedRows);
}
