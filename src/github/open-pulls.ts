import type { ThreadOutline } from "../rules/model/events.js";
import { type Remote, repoPath } from "./repo.js";
import { toOutline, toTime } from "./shapes.js";
import type { Query, Schema } from "./types.js";

/** The open pull requests, those last updated first. Among the issues they would take ten times as many pages. */
export async function listOpenPulls(remote: Remote): Promise<{ number: number; glimpse: ThreadOutline }[]> {
  const read = (raw: Schema<"pull-request-simple">) => ({
    number: raw.number,
    glimpse: toOutline(raw),
    updatedAt: toTime(raw.updated_at),
  });
  // Newest first, one that is opened meanwhile only repeats another, and an update moves none past the reader.
  const query = { state: "open", sort: "created", direction: "desc" } satisfies Query<"pulls/list">;
  const pulls = await remote.api.list(`${repoPath(remote)}/pulls`, read, query);
  return pulls.sort((a, b) => b.updatedAt - a.updatedAt);
}
