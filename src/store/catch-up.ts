import { EVERYONE, type List } from "./listing.js";
import type { Store } from "./store.js";
import { inBatches } from "./tables.js";

const TAKING_VOTES: List[] = ["proposed", "running", "poll"];

/** Those of the repositories that have a proposal or a poll open. */
export async function takingVotes({ db }: Store, repoIds: number[]): Promise<Set<number>> {
  const found = new Set<number>();
  for (const batch of inBatches(repoIds)) {
    const rows = await db
      .selectFrom("listings")
      .select("repo_id")
      .distinct()
      .where("list", "in", TAKING_VOTES)
      .where("subject", "=", EVERYONE)
      .where("repo_id", "in", batch)
      .execute();
    for (const { repo_id } of rows) found.add(repo_id);
  }
  return found;
}

/** When the inbox took in each of these keys, for those that it has. */
export async function receivedTimes({ db }: Store, keys: string[]): Promise<Map<string | null, number>> {
  const times = new Map<string | null, number>();
  for (const batch of inBatches(keys)) {
    const rows = await db
      .selectFrom("inbox")
      .select(["key", "received_at"])
      .where("key", "in", batch)
      .execute();
    for (const { key, received_at } of rows) times.set(key, received_at);
  }
  return times;
}
